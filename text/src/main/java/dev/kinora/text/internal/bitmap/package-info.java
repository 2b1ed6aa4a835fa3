/** What the painter must know of bitmap subtitles: PGS, DVB and VobSub. */
@NullMarked
package dev.kinora.text.internal.bitmap;

import org.jspecify.annotations.NullMarked;

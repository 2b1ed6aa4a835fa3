/** PNG (ISO/IEC 15948) without AWT, for the images that subtitles carry. */
@NullMarked
package dev.kinora.text.internal.png;

import org.jspecify.annotations.NullMarked;

/** 3GPP timed text (TS 26.245), the subtitles of MP4 and QuickTime files. */
@NullMarked
package dev.kinora.text.internal.tx3g;

import org.jspecify.annotations.NullMarked;

/** WebVTT (W3C), as files and as the samples of containers. Clause numbers are the standard's. */
@NullMarked
package dev.kinora.text.internal.webvtt;

import org.jspecify.annotations.NullMarked;

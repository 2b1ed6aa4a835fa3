/** The cues on show, and what turns one into pixels. Not part of the API. */
@NullMarked
package dev.kinora.paint.internal;

import org.jspecify.annotations.NullMarked;

/** Subtitles on their way from a source to an index of cues. */
@NullMarked
package dev.kinora.engine.internal.text;

import org.jspecify.annotations.NullMarked;

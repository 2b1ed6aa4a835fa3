/** Subtitle cues. */
@NullMarked
package dev.kinora.text;

import org.jspecify.annotations.NullMarked;

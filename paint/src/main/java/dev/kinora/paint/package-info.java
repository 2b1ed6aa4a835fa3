/** Draws subtitle cues over a picture. */
@NullMarked
package dev.kinora.paint;

import org.jspecify.annotations.NullMarked;

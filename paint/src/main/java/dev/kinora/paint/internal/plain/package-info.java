/** Draws a cue from its plain fields. */
@NullMarked
package dev.kinora.paint.internal.plain;

import org.jspecify.annotations.NullMarked;

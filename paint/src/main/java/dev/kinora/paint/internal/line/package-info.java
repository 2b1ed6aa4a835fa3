/**
 * Sets and paints rows of text, for plain cues and for IMSC. A {@code Passage} is shaped into
 * {@code Piece}s, {@code Breaks} deals them out to {@code Row}s, and a {@code Drawing} paints
 * those. Where the rows go is left to the caller.
 */
@NullMarked
package dev.kinora.paint.internal.line;

import org.jspecify.annotations.NullMarked;

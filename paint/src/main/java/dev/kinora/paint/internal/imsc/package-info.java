/**
 * Draws a region of a TTML document, as IMSC 1.1 lays it out. {@code Frame} places the region,
 * {@code Flow} stacks its blocks, {@code Inlines} flattens a paragraph's spans, and {@code Lines}
 * sets them. {@code Styling} weighs the document against the viewer.
 */
@NullMarked
package dev.kinora.paint.internal.imsc;

import org.jspecify.annotations.NullMarked;

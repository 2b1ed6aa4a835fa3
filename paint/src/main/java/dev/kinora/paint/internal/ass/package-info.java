/**
 * Draws ASS and SSA as libass does. An event is read at one moment into runs, which are shaped into
 * cells, wrapped into rows and placed. Each glyph is then stamped into masks, and the masks of a
 * run are blurred and coloured together.
 */
@NullMarked
package dev.kinora.paint.internal.ass;

import org.jspecify.annotations.NullMarked;

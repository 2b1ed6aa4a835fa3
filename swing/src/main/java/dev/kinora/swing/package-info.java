/** A Swing component that shows a player. */
@NullMarked
package dev.kinora.swing;

import org.jspecify.annotations.NullMarked;

/** A JavaFX node that shows a player. */
@NullMarked
package dev.kinora.javafx;

import org.jspecify.annotations.NullMarked;

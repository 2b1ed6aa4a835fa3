/** Works the player from the keyboard of a terminal. */
@NullMarked
package dev.kinora.app.internal.terminal;

import org.jspecify.annotations.NullMarked;

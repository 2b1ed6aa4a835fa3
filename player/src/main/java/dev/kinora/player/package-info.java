/** The player with its default parts, ready to use. */
@NullMarked
package dev.kinora.player;

import org.jspecify.annotations.NullMarked;

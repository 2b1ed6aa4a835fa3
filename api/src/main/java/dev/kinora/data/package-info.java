/** How the player reads bytes. */
@NullMarked
package dev.kinora.data;

import org.jspecify.annotations.NullMarked;

/** The player and the immutable values that it takes and reports. */
@NullMarked
package dev.kinora;

import org.jspecify.annotations.NullMarked;

/** The real clock and the virtual one. */
@NullMarked
package dev.kinora.time;

import org.jspecify.annotations.NullMarked;

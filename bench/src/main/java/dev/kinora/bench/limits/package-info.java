/** Tries content at and past each limit, at full size, in a small heap. */
@NullMarked
package dev.kinora.bench.limits;

import org.jspecify.annotations.NullMarked;

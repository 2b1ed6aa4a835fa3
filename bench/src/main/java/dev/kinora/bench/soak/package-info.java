/** Uses players at random for a long time, to see whether anything grows. */
@NullMarked
package dev.kinora.bench.soak;

import org.jspecify.annotations.NullMarked;

/** How soon streams start. */
@NullMarked
package dev.kinora.bench.stream;

import org.jspecify.annotations.NullMarked;

/** Measures Kinora beside its peers. Whatever is measured runs in a process of its own. */
@NullMarked
package dev.kinora.bench.speed;

import org.jspecify.annotations.NullMarked;

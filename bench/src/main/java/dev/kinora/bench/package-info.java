/** Benchmarks, and programs that comparisons with other software need. */
@NullMarked
package dev.kinora.bench;

import org.jspecify.annotations.NullMarked;

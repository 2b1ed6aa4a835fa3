/** Runs the fuzz targets under Jazzer, and judges what they do. */
@NullMarked
package dev.kinora.fuzz;

import org.jspecify.annotations.NullMarked;

/** The fuzz targets. Each public class here whose name ends in {@code Target} is one. */
@NullMarked
package dev.kinora.fuzz.target;

import org.jspecify.annotations.NullMarked;

/** Splitting a container's bytes into tracks of samples. */
@NullMarked
package dev.kinora.engine.extractor;

import org.jspecify.annotations.NullMarked;

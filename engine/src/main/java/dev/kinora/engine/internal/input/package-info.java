/** A resource as the input of an extractor. */
@NullMarked
package dev.kinora.engine.internal.input;

import org.jspecify.annotations.NullMarked;

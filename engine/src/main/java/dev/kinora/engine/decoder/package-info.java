/** Turning samples into pictures and sound. */
@NullMarked
package dev.kinora.engine.decoder;

import org.jspecify.annotations.NullMarked;

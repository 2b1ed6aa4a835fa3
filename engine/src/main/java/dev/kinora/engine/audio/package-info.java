/** Sound, from the decoder to the sink. */
@NullMarked
package dev.kinora.engine.audio;

import org.jspecify.annotations.NullMarked;

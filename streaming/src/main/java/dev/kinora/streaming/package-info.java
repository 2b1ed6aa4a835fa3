/** Adaptive streaming, and the rule that chooses its bitrate. */
@NullMarked
package dev.kinora.streaming;

import org.jspecify.annotations.NullMarked;

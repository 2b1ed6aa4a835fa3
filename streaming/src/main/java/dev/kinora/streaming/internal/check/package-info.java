/** Runs every rendition through the extractors and decoders, and lists what is wrong. */
@NullMarked
package dev.kinora.streaming.internal.check;

import org.jspecify.annotations.NullMarked;

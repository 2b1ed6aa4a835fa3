/** Metadata that belongs to a moment of the media. */
@NullMarked
package dev.kinora.metadata;

import org.jspecify.annotations.NullMarked;

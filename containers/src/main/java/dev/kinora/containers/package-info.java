/** What the streaming module sees of the segment extractors. It is not part of the API. */
@NullMarked
package dev.kinora.containers;

import org.jspecify.annotations.NullMarked;

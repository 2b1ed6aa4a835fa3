/** What the readers of live streams share: keeping a document fresh, and finding the edge. */
@NullMarked
package dev.kinora.streaming.internal.live;

import org.jspecify.annotations.NullMarked;

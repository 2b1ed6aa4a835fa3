/** Live streams that have no manifest: a list of URLs, each of which serves segments by number. */
@NullMarked
package dev.kinora.streaming.internal.manifestless;

import org.jspecify.annotations.NullMarked;

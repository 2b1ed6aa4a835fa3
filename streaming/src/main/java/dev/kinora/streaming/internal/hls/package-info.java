/** Not part of the API: anything here may change. Reads HLS playlists (RFC 8216). */
@NullMarked
package dev.kinora.streaming.internal.hls;

import org.jspecify.annotations.NullMarked;

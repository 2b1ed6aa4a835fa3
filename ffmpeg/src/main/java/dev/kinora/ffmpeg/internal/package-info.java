/** Not part of the API: anything here may change. All native memory is handled here. */
@NullMarked
package dev.kinora.ffmpeg.internal;

import org.jspecify.annotations.NullMarked;

/**
 * Not part of the API: anything here may change. Reads SmoothStreaming client manifests (MS-SSTR).
 */
@NullMarked
package dev.kinora.streaming.internal.smooth;

import org.jspecify.annotations.NullMarked;

/** Not part of the API: anything here may change. */
@NullMarked
package dev.kinora.streaming.internal;

import org.jspecify.annotations.NullMarked;

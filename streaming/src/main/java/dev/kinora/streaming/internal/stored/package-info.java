/** Not part of the API: anything here may change. The index of a download's folder. */
@NullMarked
package dev.kinora.streaming.internal.stored;

import org.jspecify.annotations.NullMarked;

/** Not part of the API: anything here may change. The one loader that plays every protocol. */
@NullMarked
package dev.kinora.streaming.internal.source;

import org.jspecify.annotations.NullMarked;

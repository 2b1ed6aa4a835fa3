/** Not part of the API: anything here may change. Readers of timed metadata. */
@NullMarked
package dev.kinora.engine.internal.metadata;

import org.jspecify.annotations.NullMarked;

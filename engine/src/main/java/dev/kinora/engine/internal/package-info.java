/** Not part of the API: anything here may change. The playback thread and what it owns. */
@NullMarked
package dev.kinora.engine.internal;

import org.jspecify.annotations.NullMarked;

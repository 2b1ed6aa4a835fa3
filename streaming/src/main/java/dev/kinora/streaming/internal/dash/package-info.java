/** Not part of the API: anything here may change. Reads DASH manifests (ISO/IEC 23009-1). */
@NullMarked
package dev.kinora.streaming.internal.dash;

import org.jspecify.annotations.NullMarked;

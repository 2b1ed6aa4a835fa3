/** Fills, outlines, blurs and scales pixels. It knows nothing of cues. */
@NullMarked
package dev.kinora.paint.internal.raster;

import org.jspecify.annotations.NullMarked;

package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Mask;
import java.awt.Rectangle;

/** A colour laid on through a mask, within an area. */
record Coat(Mask mask, int argb, Rectangle area) {}

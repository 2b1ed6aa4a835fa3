package dev.kinora.paint.internal;

import dev.kinora.paint.internal.raster.Raster;
import java.awt.Rectangle;

/**
 * A cue's pixels, placed in the viewport.
 *
 * @param box the space that other cues keep out of; a shadow may reach beyond it
 * @param escape the way that the cue moves if its place is taken
 */
public record Sprite(Raster raster, Rectangle box, Escape escape) {}

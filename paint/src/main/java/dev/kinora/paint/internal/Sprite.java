package dev.kinora.paint.internal;

import dev.kinora.paint.internal.raster.Raster;
import java.awt.Rectangle;

/**
 * A cue's pixels, placed in the viewport.
 *
 * @param box the space that other cues keep out of; a shadow may reach beyond it
 * @param escape the way that the cue moves if its place is taken
 * @param layered whether it follows the rule of ASS: it makes way only for what also makes way, and
 *     not for such sprites on other levels, and may leave the screen to do so
 */
public record Sprite(Raster raster, Rectangle box, Escape escape, boolean layered) {
  public Sprite(Raster raster, Rectangle box, Escape escape) {
    this(raster, box, escape, false);
  }
}

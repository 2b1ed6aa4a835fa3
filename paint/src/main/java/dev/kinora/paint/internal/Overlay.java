package dev.kinora.paint.internal;

import dev.kinora.paint.internal.raster.Raster;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.util.List;

/**
 * Cues as pixels for a viewport of some size. Nothing changes them, so any thread may draw them.
 *
 * @param rasters from the lowest to the topmost
 */
public record Overlay(int width, int height, List<Raster> rasters) {
  public static final Overlay EMPTY = new Overlay(1, 1, List.of());

  /** Returns what {@link #draw} may touch of a viewport that is given in device pixels. */
  public Rectangle bounds(Rectangle viewport) {
    Rectangle bounds = new Rectangle(-1, -1);
    rasters.forEach(raster -> bounds.add(raster.bounds()));
    bounds.translate(viewport.x, viewport.y);
    return rasters.isEmpty() || (viewport.width == width && viewport.height == height)
        ? bounds
        : viewport;
  }

  /** Fills a viewport. That is a plain copy if it has as many device pixels as the overlay. */
  public void draw(Graphics2D graphics, Rectangle viewport) {
    if (rasters.isEmpty()) {
      return;
    }
    AffineTransform transform = graphics.getTransform();
    transform.translate(viewport.x, viewport.y);
    Graphics2D device = (Graphics2D) graphics.create();
    try {
      if (transform.getShearX() == 0
          && transform.getShearY() == 0
          && Math.round(viewport.width * transform.getScaleX()) == width
          && Math.round(viewport.height * transform.getScaleY()) == height) {
        // An origin between two pixels would blur the text.
        transform.setToTranslation(
            Math.rint(transform.getTranslateX()), Math.rint(transform.getTranslateY()));
      } else {
        transform.scale(viewport.getWidth() / width, viewport.getHeight() / height);
        device.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      }
      device.setTransform(transform);
      device.clipRect(0, 0, width, height);
      for (Raster raster : rasters) {
        device.drawImage(raster.image(), raster.x(), raster.y(), null);
      }
    } finally {
      device.dispose();
    }
  }
}

package dev.kinora.paint.internal.raster;

import dev.kinora.text.CueImage;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.jspecify.annotations.Nullable;

/** Scales images smoothly. Pixels are premultiplied first, so transparent ones tint nothing. */
public final class Scaling {
  private Scaling() {}

  /**
   * Returns the part inside a clip of an image stretched over a place, or null if there is none.
   */
  public static @Nullable Raster stretch(CueImage source, Rectangle place, Rectangle clip) {
    Rectangle visible = place.intersection(clip);
    if (visible.isEmpty()) {
      return null;
    }
    BufferedImage image = premultiplied(source);
    // Interpolation looks only at neighbours, so a larger step would skip thin strokes.
    while (image.getWidth() > 2L * place.width || image.getHeight() > 2L * place.height) {
      Rectangle half =
          new Rectangle(
              halved(image.getWidth(), place.width), halved(image.getHeight(), place.height));
      image = draw(image, half, half).image();
    }
    return draw(image, place, visible);
  }

  private static int halved(int length, int target) {
    return length > 2L * target ? (length + 1) / 2 : length;
  }

  private static BufferedImage premultiplied(CueImage source) {
    BufferedImage image =
        new BufferedImage(source.width, source.height, BufferedImage.TYPE_INT_ARGB_PRE);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    source.getPixels().get(pixels);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = Raster.times(pixels[i] | 0xFF000000, pixels[i] >>> 24);
    }
    return image;
  }

  private static Raster draw(BufferedImage image, Rectangle place, Rectangle visible) {
    Raster raster = Raster.covering(visible);
    Graphics2D graphics = raster.image().createGraphics();
    graphics.setComposite(AlphaComposite.Src);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(
        image, place.x - visible.x, place.y - visible.y, place.width, place.height, null);
    graphics.dispose();
    return raster;
  }
}

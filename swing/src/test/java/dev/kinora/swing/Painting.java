package dev.kinora.swing;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;

/** Paints a view into an image, and measures that. */
final class Painting {
  private Painting() {}

  static BufferedImage of(PlayerView view, double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) (view.getWidth() * scale),
            (int) (view.getHeight() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    view.paint(graphics);
    graphics.dispose();
    return image;
  }

  /** Returns the bounds of the pixels that have a colour. */
  static Rectangle partOf(BufferedImage image, int rgb) {
    Rectangle part = new Rectangle(-1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (((image.getRGB(x, y) ^ rgb) & 0xFFFFFF) == 0) {
          part.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return part;
  }
}

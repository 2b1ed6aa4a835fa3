package dev.kinora.app.internal.window;

import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Ink;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;

/** The app's icon. */
final class Logo {
  private static final Color DEEP = new Color(0x5B4DE8);

  private Logo() {}

  static BufferedImage image(int side) {
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    paint(graphics, 0, 0, side);
    graphics.dispose();
    return image;
  }

  static void paint(Graphics graphics, int x, int y, int side) {
    Graphics2D smooth = Ink.smooth(graphics);
    smooth.setPaint(
        new GradientPaint(new Point(x, y), Ink.ACCENT, new Point(x + side, y + side), DEEP));
    smooth.fill(Ink.rounded(new Rectangle(x, y, side, side), side * 0.23));
    smooth.setColor(Ink.TEXT);
    Icon.PLAY.paint(smooth, x + side / 2.0, y + side / 2.0, side * 0.68);
    smooth.dispose();
  }
}

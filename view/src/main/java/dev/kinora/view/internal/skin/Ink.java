package dev.kinora.view.internal.skin;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;

/** The colours of the controls, and their simple shapes. */
public final class Ink {
  public static final Color TEXT = Color.WHITE;
  public static final Color FAINT = new Color(0xB8BCC6);
  public static final Color DISABLED = new Color(0x66FFFFFF, true);
  public static final Color ACCENT = new Color(0x4DA3FF);
  public static final Color LIVE = new Color(0xFF4545);
  public static final Color AD = new Color(0xFFC83D);
  public static final Color PANEL = new Color(0xFA1C1E24, true);
  public static final Color HOVER = new Color(0x2EFFFFFF, true);
  public static final Color TRACK = new Color(0x47FFFFFF, true);
  public static final Color BUFFERED = new Color(0x70FFFFFF, true);
  public static final Color SHADE = new Color(0xC0000000, true);

  private Ink() {}

  /** Returns a copy of the graphics that draws smooth shapes and text. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D smooth = (Graphics2D) graphics.create();
    smooth.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    smooth.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    smooth.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    smooth.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    smooth.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    return smooth;
  }

  /**
   * Returns a shade that darkens from one height to another. It starts gently, as an even slope
   * shows an edge.
   */
  public static Paint shade(float clearY, float darkY) {
    float[] stops = new float[9];
    Color[] colors = new Color[stops.length];
    for (int i = 0; i < stops.length; i++) {
      float t = i / (stops.length - 1f);
      stops[i] = t;
      colors[i] = new Color(0, 0, 0, Math.round(SHADE.getAlpha() * t * t * (3 - 2 * t)));
    }
    return new LinearGradientPaint(0, clearY, 0, darkY, stops, colors);
  }

  public static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  public static Shape rounded(Rectangle2D box, double radius) {
    return new RoundRectangle2D.Double(
        box.getX(), box.getY(), box.getWidth(), box.getHeight(), 2 * radius, 2 * radius);
  }

  public static void fill(Graphics2D graphics, Color color, Shape shape) {
    graphics.setColor(color);
    graphics.fill(shape);
  }
}

package dev.kinora.paint.internal.raster;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How much of each pixel some shapes cover, from 0 to 255. It is immutable. */
public final class Mask {
  public static final Mask EMPTY = new Mask(new Rectangle(), new byte[0]);

  final Rectangle bounds;
  final byte[] coverage;

  Mask(Rectangle bounds, byte[] coverage) {
    this.bounds = bounds;
    this.coverage = coverage;
  }

  /**
   * Returns the union of shapes, so that a translucent colour is no darker where they overlap.
   *
   * @param border how far to grow the shapes on every side, with round corners
   * @param blur the standard deviation of a Gaussian blur
   * @param clip the area that matters, which bounds the work
   */
  public static Mask of(List<Shape> shapes, double border, double blur, Rectangle clip) {
    Rectangle area = new Rectangle(clip);
    area.grow(Blur.reach(blur), Blur.reach(blur));
    area = area.intersection(extent(shapes, border, blur));
    if (area.isEmpty()) {
      return EMPTY;
    }
    BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.translate(-area.x, -area.y);
    graphics.setColor(Color.WHITE);
    graphics.setStroke(roundPen(border));
    for (Shape shape : shapes) {
      if (extent(List.of(shape), border, 0).intersects(area)) {
        graphics.fill(shape);
        if (border > 0) {
          graphics.draw(shape);
        }
      }
    }
    graphics.dispose();
    byte[] coverage = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Blur.apply(coverage, area.width, area.height, blur, blur);
    return new Mask(area, coverage);
  }

  /** Returns a stroke that reaches so far to each side of a path. */
  public static BasicStroke roundPen(double radius) {
    return new BasicStroke((float) (2 * radius), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** Returns the pixels that a mask of these shapes can touch. */
  public static Rectangle extent(List<Shape> shapes, double border, double blur) {
    Rectangle extent = new Rectangle(-1, -1);
    for (Shape shape : shapes) {
      Rectangle own = shape.getBounds();
      if (!own.isEmpty()) {
        extent.add(own);
      }
    }
    if (!extent.isEmpty()) {
      int reach = (int) Math.ceil(border) + Blur.reach(blur);
      extent.grow(reach, reach);
    }
    return extent;
  }

  /** Returns this mask with what another covers cut out of it. */
  public Mask without(Mask hole) {
    byte[] rest = coverage.clone();
    Rectangle area = bounds.intersection(hole.bounds);
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x; x < area.x + area.width; x++) {
        rest[index(x, y)] = (byte) Math.max(0, coverage(x, y) - hole.coverage(x, y));
      }
    }
    return new Mask(bounds, rest);
  }

  /** Returns a mask that covers an area wholly. */
  public static Mask solid(Rectangle area) {
    if (area.isEmpty()) {
      return EMPTY;
    }
    byte[] coverage = new byte[area.width * area.height];
    Arrays.fill(coverage, (byte) 0xFF);
    return new Mask(new Rectangle(area), coverage);
  }

  static Rectangle boundsOf(List<Mask> masks) {
    Rectangle all = new Rectangle(-1, -1);
    for (Mask mask : masks) {
      if (!mask.bounds.isEmpty()) {
        all.add(mask.bounds);
      }
    }
    return all;
  }

  public Mask movedBy(int right, int down) {
    return new Mask(
        new Rectangle(bounds.x + right, bounds.y + down, bounds.width, bounds.height), coverage);
  }

  public Rectangle bounds() {
    return new Rectangle(bounds);
  }

  public long pixelCount() {
    return coverage.length;
  }

  int coverage(int x, int y) {
    return coverage[index(x, y)] & 0xFF;
  }

  int index(int x, int y) {
    return (y - bounds.y) * bounds.width + x - bounds.x;
  }

  /**
   * Masks are equal if they are one mask, moved to the same place. Their pixels are not compared.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mask that && coverage == that.coverage && bounds.equals(that.bounds);
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(coverage) + 8191 * bounds.x + bounds.y;
  }
}

package dev.kinora.paint.internal.raster;

import java.awt.geom.Rectangle2D;

/**
 * A plane seen in perspective: x becomes (xx·x + xy·y + x0) / (wx·x + wy·y + w0), and y likewise.
 */
public record Homography(
    double xx,
    double xy,
    double x0,
    double yx,
    double yy,
    double y0,
    double wx,
    double wy,
    double w0) {
  /** What lies at or behind the eye is taken to lie just before it. */
  private static final double NEAREST = 1e-4;

  public static Homography affine(
      double xx, double xy, double x0, double yx, double yy, double y0) {
    return new Homography(xx, xy, x0, yx, yy, y0, 0, 0, 1);
  }

  public double x(double x, double y) {
    return (xx * x + xy * y + x0) / positiveDepth(x, y);
  }

  public double y(double x, double y) {
    return (yx * x + yy * y + y0) / positiveDepth(x, y);
  }

  /** Returns by how much things shrink at a point. It is not above zero behind the eye. */
  public double depth(double x, double y) {
    return wx * x + wy * y + w0;
  }

  private double positiveDepth(double x, double y) {
    double depth = depth(x, y);
    return depth > NEAREST ? depth : NEAREST;
  }

  /** Returns the map that applies this and then another. */
  public Homography then(Homography next) {
    return new Homography(
        next.xx * xx + next.xy * yx + next.x0 * wx,
        next.xx * xy + next.xy * yy + next.x0 * wy,
        next.xx * x0 + next.xy * y0 + next.x0 * w0,
        next.yx * xx + next.yy * yx + next.y0 * wx,
        next.yx * xy + next.yy * yy + next.y0 * wy,
        next.yx * x0 + next.yy * y0 + next.y0 * w0,
        next.wx * xx + next.wy * yx + next.w0 * wx,
        next.wx * xy + next.wy * yy + next.w0 * wy,
        next.wx * x0 + next.wy * y0 + next.w0 * w0);
  }

  /** Returns the bounds of what a rectangle about the origin becomes. */
  public Rectangle2D bounds(double halfWidth, double halfHeight) {
    Rectangle2D bounds =
        new Rectangle2D.Double(x(halfWidth, halfHeight), y(halfWidth, halfHeight), 0, 0);
    bounds.add(x(-halfWidth, halfHeight), y(-halfWidth, halfHeight));
    bounds.add(x(halfWidth, -halfHeight), y(halfWidth, -halfHeight));
    bounds.add(x(-halfWidth, -halfHeight), y(-halfWidth, -halfHeight));
    return bounds;
  }
}

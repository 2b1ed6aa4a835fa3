package dev.kinora.paint.internal.line;

import java.awt.geom.AffineTransform;

/** Leans text. A positive angle leans rows as italics do, and lifts the right side of columns. */
public final class Shear {
  private static final double MAX_DEGREES = 75;

  private Shear() {}

  /** Returns the shear, in the coordinates of a row, that leaves one height where it is. */
  public static AffineTransform about(double y, double degrees, boolean vertical) {
    double slope = Math.tan(Math.toRadians(Span.clamp(degrees, -MAX_DEGREES, MAX_DEGREES)));
    double shift = vertical ? slope : -slope;
    return new AffineTransform(1, 0, shift, 1, -shift * y, 0);
  }
}

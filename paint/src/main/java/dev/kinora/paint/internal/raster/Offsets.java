package dev.kinora.paint.internal.raster;

import java.awt.geom.Path2D;

/** Grows polygons. */
public final class Offsets {
  /** A pen with no width along one axis is taken to have this much. */
  private static final double THINNEST = 1 / 256.0;

  private static final double FINEST_ARC = Math.PI / 48;

  private final Polygon band = new Polygon();
  private final double radiusX;
  private final double radiusY;
  private final double arcStep;
  private final double arcStepCosine;

  private Offsets(double radiusX, double radiusY) {
    this.radiusX = Math.max(THINNEST, radiusX);
    this.radiusY = Math.max(THINNEST, radiusY);
    arcStep =
        Math.max(
            FINEST_ARC,
            Math.min(1, Math.sqrt(8 * Polygon.TOLERANCE / Math.max(this.radiusX, this.radiusY))));
    arcStepCosine = Math.cos(arcStep);
  }

  /** Returns what an elliptical pen covers on its way along the contours. */
  public static Polygon stroke(Polygon path, double radiusX, double radiusY) {
    Offsets pen = new Offsets(radiusX, radiusY);
    for (int contour = 0; contour < path.contours; contour++) {
      int start = path.start(contour);
      int count = path.ends[contour] - start;
      if (count > 1) {
        pen.side(path, start, count, 1);
        pen.side(path, start, count, count - 1);
      }
    }
    return pen.band;
  }

  /**
   * Follows one side of a contour, in the space where the pen is the unit circle. With the other
   * side it encloses a rectangle for each edge and a sector for each corner, all wound one way.
   */
  private void side(Polygon path, int start, int count, int step) {
    int at = step % count;
    double inX = (path.xs[start + at] - (double) path.xs[start]) / radiusX;
    double inY = (path.ys[start + at] - (double) path.ys[start]) / radiusY;
    double inLength = Polygon.length(inX, inY);
    inX /= inLength;
    inY /= inLength;
    for (int i = 0; i < count; i++) {
      int next = at + step < count ? at + step : at + step - count;
      double x = path.xs[start + at];
      double y = path.ys[start + at];
      double outX = (path.xs[start + next] - x) / radiusX;
      double outY = (path.ys[start + next] - y) / radiusY;
      double outLength = Polygon.length(outX, outY);
      outX /= outLength;
      outY /= outLength;
      corner(x, y, inX, inY, outX, outY, Math.min(inLength, outLength));
      inX = outX;
      inY = outY;
      inLength = outLength;
      at = next;
    }
    band.close();
  }

  private void corner(
      double x, double y, double inX, double inY, double outX, double outY, double shorterEdge) {
    double sine = inX * outY - inY * outX;
    double cosine = inX * outX + inY * outY;
    boolean outside = sine >= 0;
    if (outside ? cosine >= arcStepCosine : cosine > 0 && -2 * sine <= shorterEdge * (1 + cosine)) {
      // The two offset edges meet near by.
      add(x, y, (inY + outY) / (1 + cosine), -(inX + outX) / (1 + cosine));
      return;
    }
    add(x, y, inY, -inX);
    if (outside) {
      double angle = Math.atan2(Math.abs(sine), cosine);
      int steps = (int) Math.ceil(angle / arcStep);
      double stepCosine = Math.cos(angle / steps);
      double stepSine = Math.sin(angle / steps);
      double normalX = inY;
      double normalY = -inX;
      for (int i = 1; i < steps; i++) {
        double turned = normalX * stepCosine - normalY * stepSine;
        normalY = normalX * stepSine + normalY * stepCosine;
        normalX = turned;
        add(x, y, normalX, normalY);
      }
    } else {
      band.add(x, y);
    }
    add(x, y, outY, -outX);
  }

  private void add(double x, double y, double normalX, double normalY) {
    band.add(x + normalX * radiusX, y + normalY * radiusY);
  }

  /** Returns a glyph with each edge moved outwards, and its corners kept sharp. */
  public static Path2D embolden(Polygon glyph, double distance) {
    double area = 0;
    for (int contour = 0; contour < glyph.contours; contour++) {
      int before = glyph.ends[contour] - 1;
      for (int at = glyph.start(contour); at < glyph.ends[contour]; before = at++) {
        area += glyph.xs[before] * glyph.ys[at] - glyph.xs[at] * glyph.ys[before];
      }
    }
    Path2D bold = new Path2D.Float();
    for (int contour = 0; contour < glyph.contours; contour++) {
      int start = glyph.start(contour);
      int end = glyph.ends[contour];
      for (int at = start; at < end && end - start > 2; at++) {
        int before = at == start ? end - 1 : at - 1;
        int after = at + 1 == end ? start : at + 1;
        double in = Math.atan2(glyph.ys[at] - glyph.ys[before], glyph.xs[at] - glyph.xs[before]);
        double out = Math.atan2(glyph.ys[after] - glyph.ys[at], glyph.xs[after] - glyph.xs[at]);
        double reach = Math.copySign(distance, area) / Math.max(0.25, 1 + Math.cos(out - in));
        double x = glyph.xs[at] + reach * (Math.sin(in) + Math.sin(out));
        double y = glyph.ys[at] - reach * (Math.cos(in) + Math.cos(out));
        if (at == start) {
          bold.moveTo(x, y);
        } else {
          bold.lineTo(x, y);
        }
      }
    }
    return bold;
  }
}

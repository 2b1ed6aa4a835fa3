package dev.kinora.paint.internal.raster;

import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/** Closed contours of straight edges. A point is inside where their windings do not sum to zero. */
public final class Polygon {
  /** Points beyond this many are left out. */
  private static final int MAX_POINTS = 1 << 20;

  private static final int MAX_EDGES_PER_CURVE = 48;

  /** How far, in pixels, an edge may lie from the curve that it stands for. */
  static final double TOLERANCE = 0.06;

  /** Far outside any picture, and near enough for a float to tell pixels apart. */
  private static final double FAR = 1 << 22;

  float[] xs = new float[64];
  float[] ys = new float[64];
  int size;

  /** For each contour, the index after its last point. */
  int[] ends = new int[4];

  int contours;

  Polygon() {}

  /** Flattens a shape's curves, after a transform into pixels. */
  public static Polygon of(Shape shape, AffineTransform transform) {
    Polygon polygon = new Polygon();
    double[] c = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator path = shape.getPathIterator(transform);
        !path.isDone() && polygon.size < MAX_POINTS;
        path.next()) {
      int kind = path.currentSegment(c);
      int last = 0;
      if (kind == PathIterator.SEG_CLOSE) {
        continue;
      } else if (kind == PathIterator.SEG_MOVETO) {
        polygon.close();
      } else if (kind == PathIterator.SEG_QUADTO) {
        last = 2;
        polygon.addCurve(
            x,
            y,
            (x + 2 * c[0]) / 3,
            (y + 2 * c[1]) / 3,
            (c[2] + 2 * c[0]) / 3,
            (c[3] + 2 * c[1]) / 3,
            c[2],
            c[3]);
      } else if (kind == PathIterator.SEG_CUBICTO) {
        last = 4;
        polygon.addCurve(x, y, c[0], c[1], c[2], c[3], c[4], c[5]);
      }
      x = c[last];
      y = c[last + 1];
      polygon.add(x, y);
    }
    polygon.close();
    return polygon;
  }

  /**
   * Adds the points between the ends of a cubic curve, as many as its second derivative asks for.
   */
  private void addCurve(
      double x0, double y0, double x1, double y1, double x2, double y2, double x3, double y3) {
    double bend =
        Math.max(
            length(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), length(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3));
    int edges = (int) Math.min(MAX_EDGES_PER_CURVE, Math.ceil(Math.sqrt(0.75 * bend / TOLERANCE)));
    for (int i = 1; i < edges; i++) {
      double t = (double) i / edges;
      double s = 1 - t;
      add(
          s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x3),
          s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y3));
    }
  }

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /** Adds a point to the open contour, unless it is where the last one is. */
  void add(double x, double y) {
    float newX = bounded(x);
    float newY = bounded(y);
    if (size == MAX_POINTS
        || (size > start(contours) && xs[size - 1] == newX && ys[size - 1] == newY)) {
      return;
    }
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
    }
    xs[size] = newX;
    ys[size++] = newY;
  }

  private static float bounded(double value) {
    return (float) (value > FAR ? FAR : value > -FAR ? value : -FAR);
  }

  void close() {
    int start = start(contours);
    if (size > start + 1 && xs[start] == xs[size - 1] && ys[start] == ys[size - 1]) {
      size--;
    }
    if (size > start) {
      ends = contours == ends.length ? Arrays.copyOf(ends, 2 * contours) : ends;
      ends[contours++] = size;
    }
  }

  int start(int contour) {
    return contour == 0 ? 0 : ends[contour - 1];
  }

  /** Moves every point, in place, and returns this. */
  public Polygon project(Homography map) {
    for (int i = 0; i < size; i++) {
      double x = xs[i];
      double y = ys[i];
      xs[i] = bounded(map.x(x, y));
      ys[i] = bounded(map.y(x, y));
    }
    return this;
  }

  /** Returns the pixels that it can touch. */
  public Rectangle bounds() {
    if (size == 0) {
      return new Rectangle();
    }
    float left = xs[0];
    float right = left;
    float top = ys[0];
    float bottom = top;
    for (int i = 1; i < size; i++) {
      left = xs[i] < left ? xs[i] : left;
      right = xs[i] > right ? xs[i] : right;
      top = ys[i] < top ? ys[i] : top;
      bottom = ys[i] > bottom ? ys[i] : bottom;
    }
    return new Rectangle2D.Double(left, top, (double) right - left, (double) bottom - top)
        .getBounds();
  }

  /** Returns about how many steps it takes to fill this within an area. */
  public long effort(Rectangle area) {
    long steps = (long) area.width * area.height + 16L * size;
    for (int i = 1; i < size; i++) {
      steps +=
          Math.min(area.width, (int) Math.abs(xs[i] - xs[i - 1]))
              + Math.min(area.height, (int) Math.abs(ys[i] - ys[i - 1]));
    }
    return steps;
  }
}

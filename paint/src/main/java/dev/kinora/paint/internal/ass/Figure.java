package dev.kinora.paint.internal.ass;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;

/** The outline of a glyph or a drawing. It is equal only to itself, which makes it a cheap key. */
final class Figure {
  static final Figure SQUARE = new Figure(new Rectangle2D.Double(0, 0, 1, 1));

  final Shape shape;

  /** Takes in the control points of curves too, as the size of a drawing does. */
  final Rectangle2D bounds;

  final int points;

  Figure(Shape shape) {
    this.shape = shape;
    Rectangle2D box = null;
    int count = 0;
    double[] c = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int own =
          switch (path.currentSegment(c)) {
            case PathIterator.SEG_CLOSE -> 0;
            case PathIterator.SEG_QUADTO -> 2;
            case PathIterator.SEG_CUBICTO -> 3;
            default -> 1;
          };
      for (int i = 0; i < own; i++, count++) {
        box = box != null ? box : new Rectangle2D.Double(c[0], c[1], 0, 0);
        box.add(c[2 * i], c[2 * i + 1]);
      }
    }
    bounds = box != null ? box : new Rectangle2D.Double();
    points = count;
  }

  long bytes() {
    return 20L * points;
  }
}

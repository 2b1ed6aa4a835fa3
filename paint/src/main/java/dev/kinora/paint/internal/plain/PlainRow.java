package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.line.Piece;
import dev.kinora.paint.internal.line.Reach;
import dev.kinora.paint.internal.line.Row;
import dev.kinora.text.AnnotationPosition;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Predicate;

/**
 * A row of a plain cue, which is as high as its ink needs. Its origin is at the left end of its
 * top.
 *
 * @param em the size of the largest text
 */
record PlainRow(Row row, boolean rightToLeft, double em) {
  /** How far, in ems, a background reaches beyond the ends of its row. */
  static final double PADDING = 0.25;

  /** The same for every font, so that a character from another one does not move its row. */
  private static final double ASCENT = 0.94;

  /** With the ascent it makes the usual 1.2 ems, which the rows of closed captions count on. */
  private static final double DESCENT = 0.26;

  /** Sets a row, which if it has no pieces leaves room for text of the size given. */
  static PlainRow of(
      List<Piece> reading,
      boolean rightToLeft,
      double emptyEm,
      Predicate<AnnotationPosition> isOver) {
    double em = reading.stream().mapToDouble(piece -> piece.look().size()).max().orElse(emptyEm);
    Reach text = new Reach(ASCENT * em, DESCENT * em);
    for (Piece piece : reading) {
      for (Shape shape : piece.glyphs().shapes()) {
        // Stacked accents and deep Arabic letters need more room than is usual.
        Rectangle2D ink = shape.getBounds2D();
        double rise = piece.look().rise();
        text = text.union(new Reach(rise - ink.getMinY(), ink.getMaxY() - rise));
      }
    }
    return new PlainRow(new Row(reading, text, isOver), rightToLeft, em);
  }

  double width() {
    return row.width;
  }

  double height() {
    return row.reach.rounded().height();
  }

  /** Returns the height that the row would have without notes or unusual letters. */
  double pitch() {
    return Math.rint(ASCENT * em + DESCENT * em);
  }

  void draw(Drawing drawing, double x, double y) {
    for (Row.Stretch<Integer> stretch :
        row.stretches(piece -> piece.look().background(), PADDING * em)) {
      drawing.addBackground(
          new Rectangle2D.Double(x + stretch.left(), y, stretch.width(), height()),
          stretch.value());
    }
    row.draw(drawing, x, y + row.reach.rounded().over());
  }
}

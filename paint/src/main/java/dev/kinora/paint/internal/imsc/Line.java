package dev.kinora.paint.internal.imsc;

import dev.kinora.paint.internal.imsc.Inlines.Backdrop;
import dev.kinora.paint.internal.imsc.Inlines.Segment;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.line.Look;
import dev.kinora.paint.internal.line.Reach;
import dev.kinora.paint.internal.line.Row;
import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * A row with the room around it.
 *
 * @param reach from the baseline to the edges of the line, in whole pixels
 * @param padding how far backgrounds go on past each end
 * @param fillsGap whether backgrounds are as high as the line
 */
record Line(Row row, Segment segment, Reach reach, double padding, boolean fillsGap) {
  /** Near those of both reference fonts, and the same for all, so that no font moves a line. */
  private static final double ASCENT = 0.87;

  private static final double DESCENT = 0.265;

  /** Returns the extent of the background of text of a size, which is also its normal line. */
  static Reach content(double size) {
    return new Reach(ASCENT * size, DESCENT * size);
  }

  double width() {
    return row.width + 2 * padding;
  }

  /** Draws the line with its top left corner at a point. */
  void draw(Drawing drawing, double left, double top) {
    double x = left + padding;
    double baseline = top + reach.over();
    int depths =
        row.pieces.stream()
            .mapToInt(placed -> segment.behind(placed.piece()).size())
            .max()
            .orElse(0);
    for (int depth = 0; depth < depths; depth++) {
      for (Row.Stretch<Backdrop> stretch : backdrops(depth)) {
        Reach extent = fillsGap ? reach : content(stretch.value().size()).rounded();
        fill(
            drawing,
            x + stretch.left(),
            stretch.width(),
            baseline,
            extent,
            stretch.value().color());
      }
    }
    for (Row.Placed note : row.notes) {
      Look look = note.piece().look();
      fill(
          drawing,
          x + note.x(),
          note.piece().advance(),
          baseline + note.y(),
          content(look.size()),
          look.background());
    }
    row.draw(drawing, x, baseline);
  }

  private List<Row.Stretch<Backdrop>> backdrops(int depth) {
    return row.stretches(
        piece -> {
          List<Backdrop> behind = segment.behind(piece);
          return depth < behind.size() ? behind.get(depth) : new Backdrop(0, 0);
        },
        padding);
  }

  private static void fill(
      Drawing drawing, double x, double width, double baseline, Reach extent, int color) {
    drawing.addBackground(
        new Rectangle2D.Double(x, baseline - extent.over(), width, extent.height()), color);
  }
}

package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.plain.Piece.Note;
import dev.kinora.text.AnnotationPosition;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** One row of text with its ruby and marks. Its origin is at the left end of its top. */
final class Row {
  /** How far, in ems, a background reaches beyond the ends of its row. */
  static final double PADDING = 0.25;

  final boolean rightToLeft;
  final double width;

  /** The size of the largest text. */
  final double em;

  private final List<Placed> pieces;
  private final List<Placed> notes = new ArrayList<>();
  private double ascent;
  private double descent;

  /**
   * Sets a row.
   *
   * @param reading the pieces in reading order
   * @param emptyEm the size of text to leave room for if there are none
   * @param isOver whether notes in a position go on the side of the letters' tops
   */
  Row(
      List<Piece> reading,
      boolean rightToLeft,
      double emptyEm,
      Predicate<AnnotationPosition> isOver) {
    this.rightToLeft = rightToLeft;
    width = Piece.advance(reading);
    em = reading.stream().mapToDouble(piece -> piece.look().size()).max().orElse(emptyEm);
    pieces = inVisualOrder(reading, 0, 0);
    ascent = Piece.ASCENT * em;
    descent = Piece.DESCENT * em;
    for (Placed placed : pieces) {
      for (Shape shape : placed.piece.glyphs().shapes()) {
        // Stacked accents and deep Arabic letters need more room than is usual.
        Rectangle2D ink = shape.getBounds2D();
        ascent = Math.max(ascent, -ink.getMinY() - placed.y);
        descent = Math.max(descent, ink.getMaxY() + placed.y);
      }
    }
    double over = placeNotes(isOver, ascent, -1);
    double under = placeNotes(isOver.negate(), descent, 1);
    ascent = Math.rint(over);
    descent = Math.rint(over + under) - ascent;
  }

  double height() {
    return ascent + descent;
  }

  /** Returns the height that the row would have without notes or unusual letters. */
  double pitch() {
    return Math.rint(Piece.ASCENT * em + Piece.DESCENT * em);
  }

  private static List<Placed> inVisualOrder(List<Piece> reading, double left, double baseline) {
    Piece[] visual = reading.toArray(Piece[]::new);
    byte[] levels = new byte[visual.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) visual[i].level();
    }
    if (visual.length > 0) {
      Bidi.reorderVisually(levels, 0, visual, 0, visual.length);
    }
    List<Placed> placed = new ArrayList<>();
    double x = left;
    for (Piece piece : visual) {
      placed.add(new Placed(piece, x, baseline - piece.look().rise()));
      x += piece.advance();
    }
    return placed;
  }

  /** Places the notes of one side, and returns how far from the baseline the row then reaches. */
  private double placeNotes(Predicate<AnnotationPosition> isOnSide, double textReach, int sign) {
    double reach = textReach;
    double[] taken = new double[pieces.size()];
    Arrays.fill(taken, textReach);
    List<Placed> reading =
        pieces.stream().sorted(Comparator.comparingInt(placed -> placed.piece.start())).toList();
    for (int first = 0; first < reading.size(); first++) {
      for (Note note : reading.get(first).piece.notes()) {
        if (!isOnSide.test(note.position())) {
          continue;
        }
        double left = Double.MAX_VALUE;
        double right = 0;
        double near = 0;
        int end = first;
        for (; end < reading.size() && reading.get(end).piece.start() < note.end(); end++) {
          Placed base = reading.get(end);
          left = Math.min(left, base.x);
          right = Math.max(right, base.x + base.piece.advance());
          near = Math.max(near, taken[end]);
        }
        double thickness = 1.15 * note.size();
        double baseline = sign * (near + thickness / 2) + Piece.CENTER * note.size();
        notes.addAll(
            inVisualOrder(
                note.pieces(), (left + right - Piece.advance(note.pieces())) / 2, baseline));
        Arrays.fill(taken, first, end, near + thickness);
        reach = Math.max(reach, near + thickness);
      }
    }
    return reach;
  }

  void draw(Drawing drawing, double x, double y) {
    for (int first = 0, end = 0; first < pieces.size(); first = end) {
      int color = pieces.get(first).piece.look().background();
      while (end < pieces.size() && pieces.get(end).piece.look().background() == color) {
        end++;
      }
      double left = first == 0 ? -PADDING * em : pieces.get(first).x;
      double right = end == pieces.size() ? width + PADDING * em : pieces.get(end).x;
      drawing.addBackground(new Rectangle2D.Double(x + left, y, right - left, height()), color);
    }
    pieces.forEach(placed -> placed.draw(drawing, x, y + ascent));
    notes.forEach(placed -> placed.draw(drawing, x, y + ascent));
  }

  private record Placed(Piece piece, double x, double y) {
    void draw(Drawing drawing, double left, double baseline) {
      Look look = piece.look();
      List<Shape> shapes = new ArrayList<>(piece.glyphs().shapes());
      if (Boolean.TRUE.equals(look.source().underline)) {
        shapes.add(rule(0.1));
      }
      if (Boolean.TRUE.equals(look.source().strikeThrough)) {
        shapes.add(rule(-0.31));
      }
      drawing.addInk(new Glyphs(shapes, 0).movedBy(left + x, baseline + y), look);
    }

    /** It overlaps its neighbours' rules, which would otherwise meet it in a pale seam. */
    private Shape rule(double emsBelowBaseline) {
      double size = piece.look().size();
      return new Rectangle2D.Double(
          -0.5,
          Math.rint(emsBelowBaseline * size),
          piece.advance() + 1,
          Math.max(1, Math.rint(0.06 * size)));
    }
  }
}

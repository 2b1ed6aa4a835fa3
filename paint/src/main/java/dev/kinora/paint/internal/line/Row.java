package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.line.Piece.Note;
import dev.kinora.text.AnnotationPosition;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** One row of text with its ruby and marks. Its origin is at the left end of its baseline. */
public final class Row {
  /** The room for ruby or marks, in their own ems. */
  public static final double NOTE_HEIGHT = 1.15;

  public final double width;

  /** That of the text and its notes. */
  public final Reach reach;

  /** From the left. */
  public final List<Placed> pieces;

  public final List<Placed> notes;

  /** Neighbouring pieces that have something in common. */
  public record Stretch<T>(T value, double left, double width) {}

  /**
   * Sets a row.
   *
   * @param reading the pieces in reading order
   * @param text the room for the text, beyond which notes go
   * @param isOver whether notes in a position go on the side of the letters' tops
   */
  public Row(List<Piece> reading, Reach text, Predicate<AnnotationPosition> isOver) {
    width = Piece.advance(reading);
    pieces = inVisualOrder(reading, 0, 0);
    notes = new ArrayList<>();
    reach =
        new Reach(
            placeNotes(isOver, text.over(), -1), placeNotes(isOver.negate(), text.under(), 1));
  }

  /** Returns which notes go over a row; it is reversed if the next row lies on that side. */
  public static Predicate<AnnotationPosition> sideOfNotes(boolean firstRow, boolean reversed) {
    return position ->
        (position == AnnotationPosition.BEFORE
                || (position == AnnotationPosition.OUTSIDE && firstRow))
            != reversed;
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
    double furthest = textReach;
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
        double thickness = NOTE_HEIGHT * note.size();
        double baseline = sign * (near + thickness / 2) + Piece.CENTER * note.size();
        notes.addAll(
            inVisualOrder(
                note.pieces(), (left + right - Piece.advance(note.pieces())) / 2, baseline));
        Arrays.fill(taken, first, end, near + thickness);
        furthest = Math.max(furthest, near + thickness);
      }
    }
    return furthest;
  }

  /** Cuts the row where a property changes. The first and last stretch go on past its ends. */
  public <T> List<Stretch<T>> stretches(Function<Piece, T> property, double padding) {
    List<Stretch<T>> stretches = new ArrayList<>();
    for (int first = 0, end = 0; first < pieces.size(); first = end) {
      T value = property.apply(pieces.get(first).piece);
      while (end < pieces.size() && property.apply(pieces.get(end).piece).equals(value)) {
        end++;
      }
      double left = first == 0 ? -padding : pieces.get(first).x;
      double right = end == pieces.size() ? width + padding : pieces.get(end).x;
      stretches.add(new Stretch<>(value, left, right - left));
    }
    return stretches;
  }

  /** Draws all but backgrounds. */
  public void draw(Drawing drawing, double x, double baseline) {
    pieces.forEach(placed -> placed.draw(drawing, x, baseline));
    notes.forEach(placed -> placed.draw(drawing, x, baseline));
  }

  /** A piece, and the left end of its baseline. */
  public record Placed(Piece piece, double x, double y) {
    void draw(Drawing drawing, double left, double baseline) {
      Look look = piece.look();
      List<Shape> shapes = new ArrayList<>(piece.glyphs().shapes());
      if (Boolean.TRUE.equals(look.source().underline)) {
        shapes.add(rule(0.1));
      }
      if (Boolean.TRUE.equals(look.source().strikeThrough)) {
        shapes.add(rule(-0.31));
      }
      if (look.overline()) {
        shapes.add(rule(-0.85));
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

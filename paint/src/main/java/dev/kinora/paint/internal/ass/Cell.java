package dev.kinora.paint.internal.ass;

import java.util.List;

/**
 * A cluster of glyphs or a drawing, which takes a place in a row. Lengths are the layout's pixels.
 */
final class Cell {
  /** A figure, its scale, and the place of its origin from the cell's. */
  record Piece(Figure figure, double scaleX, double scaleY, double x, double y) {}

  final Moment.Run run;

  /** The first character. */
  final int character;

  /** The bidirectional level, which is odd from right to left. */
  final byte level;

  final List<Piece> pieces;

  /** With the spacing. */
  final double advance;

  final double ascent;
  final double descent;

  /** The left end of the baseline, from the top left of the text. */
  double x;

  double y;

  Cell(
      Moment.Run run,
      int character,
      byte level,
      List<Piece> pieces,
      double advance,
      double ascent,
      double descent) {
    this.run = run;
    this.character = character;
    this.level = level;
    this.pieces = pieces;
    this.advance = advance;
    this.ascent = ascent;
    this.descent = descent;
  }

  /** Returns whether it is dropped at the ends of a row. */
  boolean isBlank() {
    return character == ' ' || character == '\n';
  }

  double inkLeft() {
    return pieces.isEmpty() ? 0 : pieces.get(0).figure.bounds.getMinX() * pieces.get(0).scaleX;
  }

  double inkRight() {
    return pieces.isEmpty() ? 0 : pieces.get(0).figure.bounds.getMaxX() * pieces.get(0).scaleX;
  }
}

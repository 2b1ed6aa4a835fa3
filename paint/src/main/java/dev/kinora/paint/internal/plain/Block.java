package dev.kinora.paint.internal.plain;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.StyledText;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A cue's rows, aligned in its box. The origin is the box's top left corner.
 *
 * @param rows from the top, which for vertical text is the right
 * @param width of the box
 */
record Block(List<Row> rows, double width, Alignment alignment, Alignment rowAlignment) {
  /** More than can be read on a screen. The rest is left out, which bounds the work. */
  private static final int MAX_LENGTH = 4000;

  static Block layOut(Cue cue, StyledText whole, Typesetter typesetter, double room) {
    StyledText text = shortened(whole, MAX_LENGTH);
    Alignment alignment = requireNonNullElse(cue.textAlignment, Alignment.CENTER);
    boolean reversed = cue.verticalType == Cue.VerticalType.LEFT_TO_RIGHT;
    String language = Typesetter.guessLanguage(text.toString());
    double em = typesetter.looks().of(text.runs.get(0).style(), language).size();
    List<Row> rows = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.toString().indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      StyledText paragraph = text.subSequence(start, end);
      boolean rightToLeft = !Typesetter.bidi(paragraph).baseIsLeftToRight();
      List<Piece> pieces = typesetter.set(paragraph, language, room);
      for (List<Piece> row :
          alignment == Alignment.JUSTIFY
              ? justified(pieces, room)
              : Breaks.balanced(pieces, room)) {
        boolean first = rows.isEmpty();
        rows.add(new Row(row, rightToLeft, em, position -> isBefore(position, first) != reversed));
      }
    }
    if (reversed) {
      Collections.reverse(rows);
    }
    return new Block(
        rows,
        cue.size != null ? room : longest(rows),
        alignment,
        requireNonNullElse(cue.multiRowAlignment, alignment));
  }

  static StyledText shortened(StyledText text, int limit) {
    return text.length() <= limit ? text : text.subSequence(0, limit);
  }

  private static boolean isBefore(AnnotationPosition position, boolean firstRow) {
    return position == AnnotationPosition.BEFORE
        || (position == AnnotationPosition.OUTSIDE && firstRow);
  }

  /** Stretches each row but the last at its spaces, or between its pieces if it has none. */
  private static List<List<Piece>> justified(List<Piece> pieces, double room) {
    List<List<Piece>> rows = Breaks.filled(pieces, room);
    for (int i = 0; i < rows.size() - 1; i++) {
      List<Piece> row = rows.get(i);
      long spaces = row.stream().filter(Piece::space).count();
      double each =
          Math.max(0, room - Piece.advance(row)) / (2 * (spaces > 0 ? spaces : row.size()));
      rows.set(
          i,
          row.stream()
              .map(piece -> spaces == 0 || piece.space() ? piece.padded(each) : piece)
              .toList());
    }
    return rows;
  }

  private static double longest(List<Row> rows) {
    return rows.stream().mapToDouble(row -> row.width).max().orElse(0);
  }

  /** Returns how much of the free space lies to the left of the text. */
  double share() {
    return share(alignment, rows.get(0));
  }

  private static double share(Alignment alignment, Row row) {
    return switch (alignment) {
      case LEFT -> 0;
      case CENTER -> 0.5;
      case RIGHT -> 1;
      case START, JUSTIFY -> row.rightToLeft ? 1 : 0;
      case END -> row.rightToLeft ? 0 : 1;
    };
  }

  /** Returns the distance between lines, for a line number. */
  double pitch() {
    return rows.get(0).pitch();
  }

  Rectangle2D box() {
    return new Rectangle2D.Double(0, 0, width, rows.stream().mapToDouble(Row::height).sum());
  }

  /** Returns the part of the box that the rows take up. */
  Rectangle2D text() {
    double longest = longest(rows);
    return new Rectangle2D.Double((width - longest) * share(), 0, longest, box().getHeight());
  }

  /** Returns the rows with the room that their backgrounds need. */
  Rectangle2D paddedText() {
    Rectangle2D text = text();
    double padding = Row.PADDING * rows.stream().mapToDouble(row -> row.em).max().orElse(0);
    return new Rectangle2D.Double(
        text.getX() - padding, 0, text.getWidth() + 2 * padding, text.getHeight());
  }

  void draw(Drawing drawing) {
    Rectangle2D text = text();
    double y = 0;
    for (Row row : rows) {
      row.draw(drawing, text.getX() + (text.getWidth() - row.width) * share(rowAlignment, row), y);
      y += row.height();
    }
  }
}

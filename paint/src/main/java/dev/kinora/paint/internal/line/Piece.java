package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.text.AnnotationPosition;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.stream.Stream;

/**
 * Shaped characters that have one look, face and direction, and that no row ends inside.
 *
 * @param level the embedding level of the bidirectional algorithm; odd is right-to-left
 * @param space whether it is dropped at the end of a row
 * @param mayBreak whether a row may begin with it
 * @param notes the emphasis mark beside it, and any ruby whose base it begins
 */
public record Piece(
    int start,
    int end,
    int level,
    boolean space,
    boolean mayBreak,
    Look look,
    Glyphs glyphs,
    List<Note> notes) {
  /** The height above the baseline, in ems, of the middle of an ideograph. */
  public static final double CENTER = 0.38;

  public double advance() {
    return glyphs.advance();
  }

  public static double advance(List<Piece> pieces) {
    return pieces.stream().mapToDouble(Piece::advance).sum();
  }

  /** Returns this piece with more space before and after it, in reading order. */
  Piece padded(double before, double after) {
    Glyphs moved =
        glyphs.transformed(
            AffineTransform.getTranslateInstance(level % 2 == 0 ? before : after, 0),
            advance() + before + after);
    return new Piece(start, end, level, space, mayBreak, look, moved, notes);
  }

  Piece with(Note note) {
    return new Piece(
        start,
        end,
        level,
        space,
        mayBreak,
        look,
        glyphs,
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** Small text that is centred beside the characters from the piece's start up to an end. */
  public record Note(List<Piece> pieces, int end, AnnotationPosition position) {
    double size() {
      return pieces.stream().mapToDouble(piece -> piece.look.size()).max().orElse(0);
    }
  }
}

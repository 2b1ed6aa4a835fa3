package dev.kinora.paint.internal.plain;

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
record Piece(
    int start,
    int end,
    int level,
    boolean space,
    boolean mayBreak,
    Look look,
    Glyphs glyphs,
    List<Note> notes) {
  /** The same for every font, so that a character from another one does not move its row. */
  static final double ASCENT = 0.94;

  /** With the ascent it makes the usual 1.2 ems, which the rows of closed captions count on. */
  static final double DESCENT = 0.26;

  /** The height above the baseline, in ems, of the middle of an ideograph. */
  static final double CENTER = 0.38;

  double advance() {
    return glyphs.advance();
  }

  static double advance(List<Piece> pieces) {
    return pieces.stream().mapToDouble(Piece::advance).sum();
  }

  /** Returns this piece with more space on each side. */
  Piece padded(double each) {
    Glyphs moved =
        glyphs.transformed(AffineTransform.getTranslateInstance(each, 0), advance() + 2 * each);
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
  record Note(List<Piece> pieces, int end, AnnotationPosition position) {
    double size() {
      return pieces.stream().mapToDouble(piece -> piece.look.size()).max().orElse(0);
    }
  }
}

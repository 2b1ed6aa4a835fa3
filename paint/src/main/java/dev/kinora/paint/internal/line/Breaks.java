package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.Characters;
import java.lang.Character.UnicodeScript;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Where rows may end, and where they do. */
public final class Breaks {
  private Breaks() {}

  /** Returns the indices at which a row of a paragraph may begin. */
  public static BitSet allowed(String text) {
    // Thai has no spaces, and Java uses its dictionary only when asked for that language.
    boolean thai = text.codePoints().anyMatch(c -> UnicodeScript.of(c) == UnicodeScript.THAI);
    BreakIterator lines =
        BreakIterator.getLineInstance(thai ? Locale.forLanguageTag("th") : Locale.ROOT);
    lines.setText(text);
    BitSet breaks = new BitSet();
    for (int at = lines.next(); at != BreakIterator.DONE && at < text.length(); at = lines.next()) {
      // Korean subtitles keep their words whole.
      breaks.set(at, !isHangul(text.charAt(at - 1)) || !isHangul(text.charAt(at)));
    }
    breaks.and(Characters.clusterBounds(text));
    return breaks;
  }

  private static boolean isHangul(char c) {
    return UnicodeScript.of(c) == UnicodeScript.HANGUL;
  }

  /** Returns as few rows as fit the room, with the longest as short as it can be. */
  public static List<List<Piece>> balanced(List<Piece> pieces, double room) {
    List<List<Piece>> rows = filled(pieces, room);
    double tooShort = 0;
    double enough = room;
    while (rows.size() > 1 && enough - tooShort > room / 1024) {
      double middle = (tooShort + enough) / 2;
      List<List<Piece>> trial = filled(pieces, middle);
      if (trial.size() == rows.size()) {
        rows = trial;
        enough = middle;
      } else {
        tooShort = middle;
      }
    }
    return rows;
  }

  /** Stretches each row but the last at its spaces, or between its pieces if it has none. */
  public static List<List<Piece>> justified(List<Piece> pieces, double room) {
    List<List<Piece>> rows = filled(pieces, room);
    for (int i = 0; i < rows.size() - 1; i++) {
      List<Piece> row = rows.get(i);
      long spaces = row.stream().filter(Piece::space).count();
      double each =
          Math.max(0, room - Piece.advance(row)) / (2 * (spaces > 0 ? spaces : row.size()));
      rows.set(
          i,
          row.stream()
              .map(piece -> spaces == 0 || piece.space() ? piece.padded(each, each) : piece)
              .toList());
    }
    return rows;
  }

  /** Returns rows that each hold all that fits, and at least one word. */
  public static List<List<Piece>> filled(List<Piece> pieces, double room) {
    List<List<Piece>> rows = new ArrayList<>();
    int rowStart = 0;
    int lastBreak = 0;
    double beforeBreak = 0;
    double length = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (piece.mayBreak() && !piece.space()) {
        lastBreak = i;
        beforeBreak = length;
      }
      length += piece.advance();
      if (length > room && !piece.space() && lastBreak > rowStart) {
        rows.add(trimmed(pieces.subList(rowStart, lastBreak)));
        rowStart = lastBreak;
        length -= beforeBreak;
      }
    }
    rows.add(trimmed(pieces.subList(rowStart, pieces.size())));
    return rows;
  }

  private static List<Piece> trimmed(List<Piece> row) {
    int end = row.size();
    while (end > 0 && row.get(end - 1).space()) {
      end--;
    }
    return row.subList(0, end);
  }
}

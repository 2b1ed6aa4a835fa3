package dev.kinora.paint.internal.line;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.internal.font.Characters;
import dev.kinora.paint.internal.font.Face;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.line.Passage.Ruby;
import dev.kinora.paint.internal.line.Piece.Note;
import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.TextStyle;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a paragraph into pieces and shapes them. */
public record Typesetter(FontLibrary fonts, Looks looks, boolean vertical) {
  private static final int MAX_RUBIES = 200;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /**
   * Returns a paragraph's pieces in reading order. A word that is longer than the room may break.
   */
  public List<Piece> set(Passage passage, double room) {
    BitSet wrapping = new BitSet();
    int start = 0;
    for (Passage.Run run : passage.runs()) {
      wrapping.set(start + 1, run.end() + 1, run.wraps());
      start = run.end();
    }
    BitSet breaks = Breaks.allowed(passage.text());
    breaks.and(wrapping);
    List<Piece> pieces = pieces(passage, breaks, new BitSet());
    BitSet clusters = Characters.clusterBounds(passage.text());
    clusters.and(wrapping);
    boolean changed = false;
    for (List<Piece> row : Breaks.filled(pieces, room)) {
      if (Piece.advance(row) > room) {
        for (int i = row.get(0).start() + 1; i < row.get(row.size() - 1).end(); i++) {
          breaks.set(i, clusters.get(i));
        }
        changed = true;
      }
    }
    return changed ? pieces(passage, breaks, new BitSet()) : pieces;
  }

  /** Kana or Hangul tell which regional forms the ideographs among them should have. */
  public static String guessLanguage(String text) {
    for (int i = 0; i < text.length(); i++) {
      UnicodeScript script = UnicodeScript.of(text.charAt(i));
      if (script == UnicodeScript.HIRAGANA || script == UnicodeScript.KATAKANA) {
        return "ja";
      } else if (script == UnicodeScript.HANGUL) {
        return "ko";
      }
    }
    return "";
  }

  /** Among the characters to be spread, each wide one is a piece by itself. */
  private List<Piece> pieces(Passage passage, BitSet breaks, BitSet spread) {
    String text = CONTROL.matcher(passage.text()).replaceAll(" ");
    IntUnaryOperator levels = passage.levels();
    BitSet clusters = Characters.clusterBounds(text);
    BitSet cuts = new BitSet();
    for (Ruby ruby : passage.rubies()) {
      breaks.clear(ruby.start() + 1, ruby.end());
      cuts.set(ruby.start());
      cuts.set(ruby.end());
      spread.set(ruby.start(), ruby.end(), ruby.spread().partsCharacters());
    }
    spread.stream().filter(i -> Upright.stands(text.codePointAt(i))).forEach(cuts::set);
    cuts.or(breaks);
    List<Piece> pieces = new ArrayList<>();
    int start = 0;
    for (Passage.Run run : passage.runs()) {
      Look look = run.look();
      boolean combined = vertical && Boolean.TRUE.equals(look.source().combineUpright);
      // A cluster that two runs share goes to the first.
      while (start < run.end()) {
        int end = clusters.nextSetBit(start + 1);
        Kind kind = kind(text.substring(start, end), levels.applyAsInt(start), look);
        boolean single = kind.upright || look.source().emphasis != null;
        while (end < run.end()) {
          int next = clusters.nextSetBit(end + 1);
          if (!combined
              && (single
                  || cuts.get(end)
                  || !kind.equals(kind(text.substring(end, next), levels.applyAsInt(end), look)))) {
            break;
          }
          end = next;
        }
        Glyphs glyphs =
            Glyphs.shape(
                text, start, end, kind.level % 2 == 1, kind.face, look.font(), look.size());
        if (combined || kind.upright) {
          glyphs = Upright.turn(glyphs, text.codePointAt(start), look.size());
        }
        if (run.shearDegrees() != 0) {
          glyphs =
              glyphs.transformed(
                  Shear.about(-Piece.CENTER * look.size(), run.shearDegrees(), vertical),
                  glyphs.advance());
        }
        Piece piece =
            new Piece(
                start,
                end,
                kind.level,
                kind.space && !combined,
                breaks.get(start),
                look,
                glyphs,
                List.of());
        pieces.add(piece);
        start = end;
      }
    }
    passage.rubies().stream().limit(MAX_RUBIES).forEach(ruby -> annotate(pieces, ruby));
    pieces.replaceAll(piece -> emphasised(piece, text.codePointAt(piece.start())));
    return pieces;
  }

  private Kind kind(String cluster, int level, Look look) {
    int first = cluster.codePointAt(0);
    return new Kind(
        fonts.faceFor(cluster, look.font()),
        level,
        Character.isWhitespace(first),
        vertical && Upright.stands(first));
  }

  /** Hangs ruby on the first piece of its base, and spreads the shorter of the two. */
  private void annotate(List<Piece> pieces, Ruby ruby) {
    int[] base =
        IntStream.range(0, pieces.size())
            .filter(
                i -> pieces.get(i).start() >= ruby.start() && pieces.get(i).start() < ruby.end())
            .toArray();
    if (base.length == 0 || ruby.annotation().text().isEmpty()) {
      return;
    }
    List<Piece> under = pieces.subList(base[0], base[0] + base.length);
    BitSet spread = new BitSet();
    spread.set(0, ruby.annotation().text().length(), ruby.spread().partsCharacters());
    List<Piece> reading = pieces(ruby.annotation(), new BitSet(), spread);
    ruby.spread().stretch(under, Piece.advance(reading));
    ruby.spread().stretch(reading, Piece.advance(under));
    under.set(0, under.get(0).with(new Note(reading, ruby.end(), ruby.position())));
  }

  private Piece emphasised(Piece piece, int first) {
    TextStyle.Emphasis emphasis = piece.look().source().emphasis;
    if (emphasis == null || !Marks.suit(first)) {
      return piece;
    }
    Look look = piece.look().annotation(looks.markColor(emphasis, piece.look()));
    Glyphs glyphs = Marks.glyphs(emphasis.mark(), look, fonts, vertical);
    Piece mark = new Piece(0, 1, 0, false, false, look, glyphs, List.of());
    return piece.with(
        new Note(
            List.of(mark),
            piece.end(),
            requireNonNullElse(emphasis.position(), AnnotationPosition.BEFORE)));
  }

  /** What the clusters of one piece have in common. */
  private record Kind(Face face, int level, boolean space, boolean upright) {}
}

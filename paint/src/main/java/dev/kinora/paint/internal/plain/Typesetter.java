package dev.kinora.paint.internal.plain;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.internal.font.Characters;
import dev.kinora.paint.internal.font.Face;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.plain.Piece.Note;
import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.StyledText;
import dev.kinora.text.StyledText.Ruby;
import dev.kinora.text.TextStyle;
import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a paragraph into pieces and shapes them. */
record Typesetter(FontLibrary fonts, Looks looks, boolean vertical) {
  private static final int MAX_RUBIES = 200;
  private static final int MAX_RUBY_LENGTH = 100;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /**
   * Returns a paragraph's pieces in reading order. A word that is longer than the room may break.
   */
  List<Piece> set(StyledText paragraph, String language, double room) {
    Function<TextStyle, Look> look = style -> looks.of(style, language);
    BitSet breaks = Breaks.allowed(paragraph.toString());
    List<Piece> pieces = pieces(paragraph, look, breaks);
    BitSet clusters = Characters.clusterBounds(paragraph.toString());
    boolean changed = false;
    for (List<Piece> row : Breaks.filled(pieces, room)) {
      if (Piece.advance(row) > room) {
        for (int i = row.get(0).start() + 1; i < row.get(row.size() - 1).end(); i++) {
          breaks.set(i, clusters.get(i));
        }
        changed = true;
      }
    }
    return changed ? pieces(paragraph, look, breaks) : pieces;
  }

  /** Kana or Hangul tell which regional forms the ideographs among them should have. */
  static String guessLanguage(String text) {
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

  /** The first strong character decides a paragraph's direction. */
  static Bidi bidi(CharSequence paragraph) {
    return new Bidi(paragraph.toString(), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
  }

  private List<Piece> pieces(
      StyledText paragraph, Function<TextStyle, Look> lookOf, BitSet breaks) {
    String text = CONTROL.matcher(paragraph).replaceAll(" ");
    Bidi bidi = bidi(text);
    BitSet clusters = Characters.clusterBounds(text);
    BitSet cuts = new BitSet();
    for (Ruby ruby : paragraph.rubies) {
      breaks.clear(ruby.start() + 1, ruby.end());
      cuts.set(ruby.start());
      cuts.set(ruby.end());
    }
    cuts.or(breaks);
    List<Piece> pieces = new ArrayList<>();
    int start = 0;
    for (StyledText.Run run : paragraph.runs) {
      Look look = lookOf.apply(run.style());
      boolean combined = vertical && Boolean.TRUE.equals(run.style().combineUpright);
      // A cluster that two runs share goes to the first.
      while (start < run.end()) {
        int end = clusters.nextSetBit(start + 1);
        Kind kind = kind(text.substring(start, end), bidi.getLevelAt(start), look);
        boolean single = kind.upright || run.style().emphasis != null;
        while (end < run.end()) {
          int next = clusters.nextSetBit(end + 1);
          if (!combined
              && (single
                  || cuts.get(end)
                  || !kind.equals(kind(text.substring(end, next), bidi.getLevelAt(end), look)))) {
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
    paragraph.rubies.stream().limit(MAX_RUBIES).forEach(ruby -> annotate(pieces, ruby));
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

  /** Hangs ruby on the first piece of its base, and spreads a base that is shorter than it. */
  private void annotate(List<Piece> pieces, Ruby ruby) {
    int[] base =
        IntStream.range(0, pieces.size())
            .filter(
                i -> pieces.get(i).start() >= ruby.start() && pieces.get(i).start() < ruby.end())
            .toArray();
    if (base.length == 0 || ruby.annotation().isEmpty()) {
      return;
    }
    List<Piece> under = pieces.subList(base[0], base[0] + base.length);
    Look look = under.get(0).look();
    StyledText annotation = Block.shortened(ruby.annotation(), MAX_RUBY_LENGTH);
    List<Piece> reading = pieces(annotation, style -> looks.ofRuby(style, look), new BitSet());
    double each = Math.max(0, Piece.advance(reading) - Piece.advance(under)) / (2 * under.size());
    under.replaceAll(piece -> piece.padded(each));
    under.set(
        0,
        under
            .get(0)
            .with(
                new Note(
                    reading,
                    ruby.end(),
                    requireNonNullElse(ruby.position(), AnnotationPosition.BEFORE))));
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

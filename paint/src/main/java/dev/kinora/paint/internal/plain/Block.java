package dev.kinora.paint.internal.plain;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.internal.line.Breaks;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.line.Look;
import dev.kinora.paint.internal.line.Looks;
import dev.kinora.paint.internal.line.Passage;
import dev.kinora.paint.internal.line.Piece;
import dev.kinora.paint.internal.line.Row;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.paint.internal.line.Spread;
import dev.kinora.paint.internal.line.Typesetter;
import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.awt.geom.Rectangle2D;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * A cue's rows, aligned in its box. The origin is the box's top left corner.
 *
 * @param rows from the top, which for vertical text is the right
 * @param width of the box
 */
record Block(List<PlainRow> rows, double width, Alignment alignment, Alignment rowAlignment) {
  private static final int MAX_RUBY_LENGTH = 100;

  static Block layOut(Cue cue, StyledText whole, Typesetter typesetter, double room) {
    StyledText text = legible(whole);
    Alignment alignment = requireNonNullElse(cue.textAlignment, Alignment.CENTER);
    boolean reversed = cue.verticalType == Cue.VerticalType.LEFT_TO_RIGHT;
    String language = Typesetter.guessLanguage(text.toString());
    double em = typesetter.looks().of(text.runs.get(0).style(), language).size();
    List<PlainRow> rows = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.toString().indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      StyledText paragraph = text.subSequence(start, end);
      boolean rightToLeft = !bidi(paragraph).baseIsLeftToRight();
      Looks looks = typesetter.looks();
      List<Piece> pieces =
          typesetter.set(passage(paragraph, style -> looks.of(style, language), looks), room);
      for (List<Piece> row :
          alignment == Alignment.JUSTIFY
              ? Breaks.justified(pieces, room)
              : Breaks.balanced(pieces, room)) {
        rows.add(PlainRow.of(row, rightToLeft, em, Row.sideOfNotes(rows.isEmpty(), reversed)));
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

  /** Cuts the text, and its ruby, to what a screen can hold. Ruby of ruby is not drawn. */
  private static StyledText legible(StyledText whole) {
    StyledText text = shortened(whole, Passage.MAX_CUE_LENGTH);
    if (text.rubies.isEmpty()) {
      return text;
    }
    StyledText.Builder cut = withoutRuby(text);
    int left = Passage.MAX_CUE_LENGTH;
    for (StyledText.Ruby ruby : text.rubies) {
      StyledText annotation = withoutRuby(shortened(ruby.annotation(), MAX_RUBY_LENGTH)).build();
      left -= Math.max(1, annotation.length());
      if (left < 0) {
        break;
      }
      cut.addRuby(ruby.start(), ruby.end(), annotation, ruby.position());
    }
    return cut.build();
  }

  private static StyledText.Builder withoutRuby(StyledText text) {
    StyledText.Builder bare = new StyledText.Builder();
    text.runs.forEach(
        run -> bare.append(text.toString().substring(run.start(), run.end()), run.style()));
    return bare;
  }

  private static StyledText shortened(StyledText text, int limit) {
    return text.length() <= limit ? text : text.subSequence(0, limit);
  }

  /** The first strong character decides a paragraph's direction. */
  private static Bidi bidi(CharSequence paragraph) {
    return new Bidi(paragraph.toString(), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
  }

  private static Passage passage(StyledText text, Function<TextStyle, Look> lookOf, Looks looks) {
    List<Passage.Run> runs =
        text.runs.stream()
            .map(run -> new Passage.Run(run.end(), lookOf.apply(run.style()), true, 0))
            .toList();
    List<Passage.Ruby> rubies = new ArrayList<>();
    for (StyledText.Ruby ruby : text.rubies) {
      Look base =
          runs.stream().filter(run -> run.end() > ruby.start()).findFirst().orElseThrow().look();
      rubies.add(
          new Passage.Ruby(
              ruby.start(),
              ruby.end(),
              passage(ruby.annotation(), style -> looks.ofRuby(style, base), looks),
              requireNonNullElse(ruby.position(), AnnotationPosition.BEFORE),
              Spread.CENTER));
    }
    return new Passage(text.toString(), runs, rubies, bidi(text)::getLevelAt);
  }

  private static double longest(List<PlainRow> rows) {
    return rows.stream().mapToDouble(PlainRow::width).max().orElse(0);
  }

  /** Returns how much of the free space lies to the left of the text. */
  double share() {
    return Span.share(alignment, rows.get(0).rightToLeft());
  }

  /** Returns the distance between lines, for a line number. */
  double pitch() {
    return rows.get(0).pitch();
  }

  Rectangle2D box() {
    return new Rectangle2D.Double(0, 0, width, rows.stream().mapToDouble(PlainRow::height).sum());
  }

  /** Returns the part of the box that the rows take up. */
  Rectangle2D text() {
    double longest = longest(rows);
    return new Rectangle2D.Double((width - longest) * share(), 0, longest, box().getHeight());
  }

  /** Returns the rows with the room that their backgrounds need. */
  Rectangle2D paddedText() {
    Rectangle2D text = text();
    double padding = PlainRow.PADDING * rows.stream().mapToDouble(PlainRow::em).max().orElse(0);
    return new Rectangle2D.Double(
        text.getX() - padding, 0, text.getWidth() + 2 * padding, text.getHeight());
  }

  void draw(Drawing drawing) {
    Rectangle2D text = text();
    double y = 0;
    for (PlainRow row : rows) {
      row.draw(
          drawing,
          text.getX()
              + (text.getWidth() - row.width()) * Span.share(rowAlignment, row.rightToLeft()),
          y);
      y += row.height();
    }
  }
}

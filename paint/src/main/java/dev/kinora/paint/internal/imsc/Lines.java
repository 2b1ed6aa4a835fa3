package dev.kinora.paint.internal.imsc;

import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.imsc.Inlines.Segment;
import dev.kinora.paint.internal.line.Breaks;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.line.Piece;
import dev.kinora.paint.internal.line.Reach;
import dev.kinora.paint.internal.line.Row;
import dev.kinora.paint.internal.line.Shear;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.paint.internal.line.Typesetter;
import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.Length;
import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.LineStyle;
import dev.kinora.text.internal.ttml.RegionLayout.Paragraph;
import dev.kinora.text.internal.ttml.RegionLayout.RubyReserve;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** A paragraph set in lines. Its origin is its top left corner, as rows see it. */
final class Lines {
  /** Lines that lie closer cannot be read, and piling them up would be work without bound. */
  private static final double MIN_HEIGHT = 0.25;

  private final Paragraph paragraph;
  private final LineStyle style;
  private final Styling styling;
  private final Frame frame;
  private final double padding;
  private final double longest;

  /** From the top, which for columns is the right. */
  private final List<Line> lines = new ArrayList<>();

  Lines(
      Paragraph paragraph,
      List<Segment> segments,
      Styling styling,
      Frame frame,
      FontLibrary fonts) {
    this.paragraph = paragraph;
    this.styling = styling;
    this.frame = frame;
    style = paragraph.lines();
    padding = styling.pixels(style.linePadding(), paragraph.style());
    Typesetter typesetter = new Typesetter(fonts, styling.looks, frame.isVertical());
    double room = Math.max(0, frame.length() - 2 * padding);
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = segments.get(i);
      List<Piece> pieces =
          typesetter.set(segment.passage(), styling.isExact() ? Double.POSITIVE_INFINITY : room);
      List<List<Piece>> rows =
          style.textAlign() == Alignment.JUSTIFY
              ? Breaks.justified(pieces, room)
              : Breaks.filled(pieces, room);
      keepFinalSpaces(rows, pieces, room);
      for (List<Piece> row : rows) {
        lines.add(line(row, segment, segments.size() == 1 && rows.size() == 1));
      }
    }
    if (frame.isReversed()) {
      Collections.reverse(lines);
    }
    longest = lines.stream().mapToDouble(Line::width).max().orElse(0);
  }

  /** Spaces before a line break are only still there if the document preserves them. */
  private static void keepFinalSpaces(List<List<Piece>> rows, List<Piece> pieces, double room) {
    List<Piece> last = new ArrayList<>(rows.remove(rows.size() - 1));
    int end = last.isEmpty() ? 0 : last.get(last.size() - 1).end();
    double length = Piece.advance(last);
    for (Piece piece : pieces) {
      if (piece.start() >= end && length + piece.advance() <= room) {
        last.add(piece);
        length += piece.advance();
      }
    }
    rows.add(last);
  }

  /** As in CSS, a line holds the boxes of all its text, and that of the paragraph's own font. */
  private Line line(List<Piece> pieces, Segment segment, boolean only) {
    double size = styling.size(paragraph.style());
    Reach reach = leaded(size);
    double largest = pieces.isEmpty() ? size : 0;
    for (Piece piece : pieces) {
      largest = Math.max(largest, piece.look().size());
      reach = reach.union(leaded(piece.look().size()));
    }
    boolean first = lines.isEmpty();
    Predicate<AnnotationPosition> isOver = Row.sideOfNotes(first, frame.isReversed());
    Reach text = Line.content(largest);
    Row row = new Row(pieces, text, isOver);
    Reach noted = row.reach;
    RubyReserve reserve = style.rubyReserve();
    if (reserve != null) {
      double room =
          Row.NOTE_HEIGHT
              * (reserve.size() == null
                  ? size / 2
                  : styling.pixels(reserve.size(), paragraph.style()));
      AnnotationPosition position = reserve.position();
      boolean both = position == null || (position == AnnotationPosition.OUTSIDE && only);
      boolean over = position != null && isOver.test(position);
      noted =
          noted.union(
              new Reach(
                  text.over() + (both || over ? room : 0),
                  text.under() + (both || !over ? room : 0)));
    }
    // Text may stand out of a low line, but ruby and marks get room.
    reach =
        reach.union(
            new Reach(
                noted.over() > text.over() ? noted.over() : reach.over(),
                noted.under() > text.under() ? noted.under() : reach.under()));

    return new Line(
        row, segment, reach.rounded(), pieces.isEmpty() ? 0 : padding, style.fillLineGap());
  }

  private Reach leaded(double size) {
    Length stated = style.lineHeight();
    Reach content = Line.content(size);
    if (stated == null) {
      return content;
    }
    double height = Math.max(MIN_HEIGHT * size, styling.pixels(stated, paragraph.style()));
    double half = (height - content.height()) / 2;
    return new Reach(content.over() + half, content.under() + half);
  }

  double height() {
    return lines.stream().mapToDouble(line -> line.reach().height()).sum();
  }

  /** Returns the part of the paragraph that its lines take up, if its top is at a height. */
  Rectangle2D bounds(double top) {
    return new Rectangle2D.Double(
        inset(style.textAlign(), frame.length() - longest), top, longest, height());
  }

  private double left(Line line) {
    Alignment rows = style.multiRowAlign();
    return rows == null
        ? inset(style.textAlign(), frame.length() - line.width())
        : inset(style.textAlign(), frame.length() - longest) + inset(rows, longest - line.width());
  }

  /** A line that is too long keeps its start and overflows at its end. */
  private double inset(Alignment alignment, double free) {
    return free
        * Span.share(
            free < 0 ? Alignment.START : alignment, paragraph.style().direction() == Direction.RTL);
  }

  /** Returns a drawing on which the whole paragraph leans as its {@code tts:shear} says. */
  Drawing sheared(Drawing drawing, double top) {
    return drawing.through(
        Shear.about(top + height() / 2, style.shearDegrees(), frame.isVertical()));
  }

  void draw(Drawing drawing, double top) {
    double y = top;
    for (Line line : lines) {
      double height = line.reach().height();
      line.draw(
          drawing.through(
              Shear.about(y + height / 2, style.lineShearDegrees(), frame.isVertical())),
          left(line),
          y);
      y += height;
    }
  }
}

package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.AssScript;
import dev.kinora.text.internal.ass.Effect;
import dev.kinora.text.internal.ass.Margins;
import dev.kinora.text.internal.ass.Point;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event's cells in their places, before any rotation. Lengths are the layout's pixels. */
final class Layout {
  /** The cells of one run in one row, from left to right. */
  record Stretch(List<Cell> cells, Song.@Nullable Syllable syllable) {
    Look look() {
      return cells.get(0).run.look();
    }
  }

  final List<Stretch> stretches = new ArrayList<>();

  /** Where the rows lie. The places of cells count from its top left. */
  final Rectangle2D box;

  /** The centre of rotation. */
  final Point pivot;

  private final Moment moment;
  private final Scales scales;
  private Moment.@Nullable Run lastRun;
  private double height;
  private double borderTop;
  private double borderBottom;
  private double borderSides;

  /** A sign may be meant to reach beyond the screen, but dialogue is meant to be read. */
  Layout(Moment moment, List<Cell> cells, Scales scales, boolean dialogue) {
    this.moment = moment;
    this.scales = scales;
    Margins margins = moment.event.margins().or(moment.event.style().margins());
    AssScript.Resolution area = moment.event.script().playRes();
    double room = ((double) area.width() - margins.left() - margins.right()) * scales.layoutX();
    double widestWord = dialogue ? area.width() * scales.layoutX() : Double.POSITIVE_INFINITY;
    List<List<Cell>> rows = Wrapping.rows(cells, room, widestWord, moment.wrapStyle);
    List<List<Cell>> shown = rows.stream().map(Layout::trimmed).toList();
    double width = shown.stream().mapToDouble(Layout::width).max().orElse(0);
    for (int i = 0; i < rows.size(); i++) {
      addRow(rows.get(i), shown.get(i), width);
      borderTop = i == 0 ? borderBottom : borderTop;
    }
    Point anchor =
        moment.position != null
            ? moment.position
            : new Point(
                Timing.between(
                    margins.left(), (double) area.width() - margins.right(), moment.anchorX()),
                Timing.between(
                    margins.vertical(),
                    (double) area.height() - margins.vertical(),
                    moment.anchorY()));
    box =
        new Rectangle2D.Double(
            anchor.x() * scales.layoutX() - moment.anchorX() * width,
            anchor.y() * scales.y() - moment.anchorY() * height,
            width,
            height);
    scroll(area);
    pivot =
        moment.origin != null
            ? new Point(moment.origin.x() * scales.layoutX(), moment.origin.y() * scales.y())
            : new Point(
                box.getX() + moment.anchorX() * width, box.getY() + moment.anchorY() * height);
  }

  private static List<Cell> trimmed(List<Cell> row) {
    int start = 0;
    int end = row.size();
    while (start < end && row.get(start).isBlank()) {
      start++;
    }
    while (start < end && row.get(end - 1).isBlank()) {
      end--;
    }
    return row.subList(start, end);
  }

  private static double width(List<Cell> row) {
    double width = 0;
    for (Cell cell : row) {
      width += cell.advance;
    }
    return width;
  }

  private void addRow(List<Cell> row, List<Cell> shown, double width) {
    double ascent = 0;
    double descent = 0;
    borderBottom = 0;
    for (Cell cell : shown.isEmpty() ? row : shown) {
      ascent = Math.max(ascent, cell.ascent);
      descent = Math.max(descent, cell.descent);
      borderBottom = Math.max(borderBottom, cell.run.look().borderY());
      borderSides = Math.max(borderSides, cell.run.look().borderX());
    }
    double x = moment.anchorX() * (width - width(shown));
    double climb = 0;
    List<Cell> stretch = new ArrayList<>();
    for (Cell cell : inVisualOrder(shown)) {
      if (stretch.isEmpty() || !isSameRun(cell.run, lastRun)) {
        Song.Syllable syllable = cell.run.syllable();
        stretch = new ArrayList<>();
        stretches.add(
            new Stretch(
                stretch,
                syllable != null && isSameRun(cell.run, lastRun) ? syllable.rest() : syllable));
        lastRun = cell.run;
        climb = moment.detectsDirection() ? climb : 0;
      }
      stretch.add(cell);
      cell.x = x;
      cell.y = height + ascent + climb;
      x += cell.advance;
      climb += Projection.shearY(cell.run.look()) * cell.advance;
    }
    // A row with nothing at all in it has half the height.
    height += (ascent + descent) * (row.size() == 1 && row.get(0).character == '\n' ? 0.5 : 1);
  }

  private static boolean isSameRun(Moment.Run run, Moment.@Nullable Run other) {
    return other != null && run.start() == other.start();
  }

  private List<Cell> inVisualOrder(List<Cell> row) {
    Cell[] cells = row.toArray(new Cell[0]);
    byte[] levels = new byte[cells.length];
    for (int from = 0, to = 0; from < cells.length; from = to) {
      while (to < cells.length
          && (moment.detectsDirection() || isSameRun(cells[to].run, cells[from].run))) {
        levels[to] = cells[to].level;
        to++;
      }
      Bidi.reorderVisually(levels, from, cells, from, to - from);
    }
    return Arrays.asList(cells);
  }

  private void scroll(AssScript.Resolution area) {
    double x = box.getX();
    double y = box.getY();
    if (moment.event.effect() instanceof Effect.Banner banner) {
      double way = travelled(banner.delayMs(), scales.x() / scales.videoX());
      x =
          banner.leftToRight()
              ? way * scales.layoutX() - box.getWidth()
              : (area.width() - way) * scales.layoutX();
    } else if (moment.event.effect() instanceof Effect.Scroll scroll) {
      double way = travelled(scroll.delayMs(), scales.y() / scales.videoY());
      y =
          scroll.up()
              ? (scroll.bottom() - way) * scales.y()
              : (scroll.top() + way) * scales.y() - height;
    }
    box.setRect(x, y, box.getWidth(), height);
  }

  /**
   * Returns the script's pixels. Each pixel of the video takes whole milliseconds, at least one.
   */
  private double travelled(int delayMs, double videoPixelsEach) {
    return (moment.timing.nowMs()
        / (Math.max(1, Math.floor(delayMs / videoPixelsEach + 1e-9)) * videoPixelsEach));
  }

  /** Returns the screen's pixels that other events keep out of: the rows and their borders. */
  Rectangle space() {
    double sides = Math.rint(borderSides * scales.borderX());
    double top = Math.rint(borderTop * scales.borderY());
    double bottom = Math.rint(borderBottom * scales.borderY());
    return new Rectangle(
        Pixels.of(box.getX() * scales.stretch() - sides + 0.5), Pixels.of(box.getY() - top),
        Pixels.of(box.getWidth() * scales.stretch() + 2 * sides + 0.5),
            Pixels.of(height + top + bottom));
  }
}

package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.cea.Grid.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where a grid lies on the screen, in fractions of it, and the making of cues from the grid's rows.
 * For vertical text the axes change places, as those of a cue do.
 *
 * <p>Captions are centred by indenting them, which looks right only in a font as wide as the cells.
 * So rows that are centred are anchored by their middle, and look right in any font.
 */
record Area(float firstLine, float linePitch, float start, float cellPitch) {
  /** The share of each side of the screen that captions may use (47 CFR 79.101, n 12). */
  static final float SAFE = 0.8f;

  static final float MARGIN = (1 - SAFE) / 2;
  static final float ROW_HEIGHT = SAFE / 15;

  /** Leaves room in a row for a font's usual leading. */
  private static final float TEXT_SIZE = ROW_HEIGHT / 1.2f;

  /** Encoders centre a row to within a column. */
  private static final float CENTRING_COLUMNS = 1.25f;

  /**
   * Returns a cue for each run of neighbouring rows that line up.
   *
   * @param growing whether text is still being added, so that its start must stay put
   */
  List<Cue.Builder> place(List<Row> rows, boolean growing) {
    List<Cue.Builder> cues = new ArrayList<>();
    int first = 0;
    while (first < rows.size()) {
      Row head = rows.get(first);
      int flush = runEnd(rows, first, row -> row.start() == head.start());
      int centred = growing ? first : runEnd(rows, first, row -> near(middle(row), middle(head)));
      boolean alone = !growing && flush == first + 1;
      boolean byMiddle = centred > flush || (alone && head.start() > 0 && near(middle(head), 0.5f));
      List<Row> run = rows.subList(first, Math.max(flush, centred));
      cues.add(
          byMiddle
              ? cue(run, Anchor.MIDDLE, middle(head))
              : cue(run, Anchor.START, start + head.start() * cellPitch));
      first += run.size();
    }
    return cues;
  }

  /** Returns one cue for rows, of which there is at least one, aligned on a position. */
  Cue.Builder cue(List<Row> rows, Anchor anchor, float position) {
    int first = rows.get(0).index();
    int last = first;
    StyledText.Builder text = new StyledText.Builder();
    for (Row row : rows) {
      text.append("\n".repeat(row.index() - last)).append(row.text());
      last = row.index();
    }
    float upper = firstLine + first * linePitch;
    float lower = firstLine + (last + 1) * linePitch;
    // Text in a larger font grows away from the nearer edge.
    boolean low = upper + lower > 1;
    return new Cue.Builder()
        .setText(text.build())
        .setTextSize(TEXT_SIZE, Cue.TextSizeType.FRACTIONAL_IGNORE_PADDING)
        .setLine(low ? lower : upper, Cue.LineType.FRACTION)
        .setLineAnchor(low ? Anchor.END : Anchor.START)
        .setPosition(position)
        .setPositionAnchor(anchor)
        .setTextAlignment(
            switch (anchor) {
              case START -> Cue.Alignment.LEFT;
              case MIDDLE -> Cue.Alignment.CENTER;
              case END -> Cue.Alignment.RIGHT;
            });
  }

  private static int runEnd(List<Row> rows, int first, Predicate<Row> linesUp) {
    int end = first + 1;
    while (end < rows.size()
        && rows.get(end).index() == rows.get(end - 1).index() + 1
        && linesUp.test(rows.get(end))) {
      end++;
    }
    return end;
  }

  private float middle(Row row) {
    return start + (row.start() + row.end()) * cellPitch / 2;
  }

  private boolean near(float one, float other) {
    return Math.abs(one - other) <= CENTRING_COLUMNS * cellPitch;
  }
}

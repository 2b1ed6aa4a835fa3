package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.cea.Grid.Row;
import java.util.Comparator;
import java.util.List;

/** Makes cues of the text in a CEA-708 window. */
record WindowLayout(WindowDefinition window, WindowStyle style) {
  private static final int LOWEST_PRIORITY = 7;

  /** Takes a grid in the order of writing, and whether its text is still being added to. */
  List<Cue> cues(Grid grid, boolean growing) {
    List<Row> rows = grid.rows();
    if (rows.isEmpty()) {
      return List.of();
    }
    List<Cue.Builder> cues;
    if (!style.isVertical()) {
      cues = horizontal(style.stacksBackward() ? upsideDown(rows) : rows, growing);
    } else {
      cues = List.of(window.rows() == 1 ? ticker(rows) : vertical(rows));
    }
    return cues.stream()
        .map(cue -> cue.setWindowColor(style.fill()).setZIndex(LOWEST_PRIORITY - window.priority()))
        .map(Cue.Builder::build)
        .toList();
  }

  private List<Cue.Builder> horizontal(List<Row> rows, boolean growing) {
    Area area = area();
    float left = window.left();
    float right = left + window.width();
    return switch (style.justification()) {
      case LEFT ->
          // Text from the right stays in the order of writing, as Unicode has it.
          style.printsBackward()
              ? List.of(area.cue(rows, Anchor.END, right - indent(rows) * area.cellPitch()))
              : area.place(rows, growing);
      case RIGHT -> List.of(area.cue(rows, Anchor.END, right));
      case CENTER -> List.of(area.cue(rows, Anchor.MIDDLE, (left + right) / 2));
      case FULL ->
          List.of(
              area.cue(rows, Anchor.START, left)
                  .setSize(window.width())
                  .setTextAlignment(Cue.Alignment.JUSTIFY));
    };
  }

  private Cue.Builder vertical(List<Row> columns) {
    boolean fromRight = style.stacksBackward();
    float side = fromRight ? 1 - window.left() - window.width() : window.left();
    Area area = new Area(side, WindowDefinition.COLUMN_WIDTH, window.top(), Area.ROW_HEIGHT);
    float top = window.top();
    Cue.Builder cue =
        switch (style.justification()) {
          case LEFT, FULL ->
              area.cue(columns, Anchor.START, top).setTextAlignment(Cue.Alignment.START);
          case CENTER -> area.cue(columns, Anchor.MIDDLE, top + window.height() / 2);
          case RIGHT ->
              area.cue(columns, Anchor.END, top + window.height())
                  .setTextAlignment(Cue.Alignment.END);
        };
    return cue.setVerticalType(
        fromRight ? Cue.VerticalType.RIGHT_TO_LEFT : Cue.VerticalType.LEFT_TO_RIGHT);
  }

  /** A ticker is columns of one character each, which read as a row. */
  private Cue.Builder ticker(List<Row> columns) {
    int first = columns.get(0).index();
    int next = first;
    StyledText.Builder text = new StyledText.Builder();
    for (Row column : columns) {
      text.append(" ".repeat(column.index() - next)).append(column.text());
      next = column.index() + 1;
    }
    return area().place(List.of(new Row(0, first, next, text.build())), true).get(0);
  }

  private Area area() {
    return new Area(window.top(), Area.ROW_HEIGHT, window.left(), WindowDefinition.COLUMN_WIDTH);
  }

  private List<Row> upsideDown(List<Row> rows) {
    return rows.stream()
        .map(row -> new Row(window.rows() - 1 - row.index(), row.start(), row.end(), row.text()))
        .sorted(Comparator.comparingInt(Row::index))
        .toList();
  }

  private static int indent(List<Row> rows) {
    return rows.stream().mapToInt(Row::start).min().orElse(0);
  }
}

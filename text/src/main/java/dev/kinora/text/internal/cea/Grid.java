package dev.kinora.text.internal.cea;

import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells, each empty or holding a styled character: the memory of a caption decoder. */
final class Grid {
  /** The character that leaves its cell empty, so the video shows through. */
  static final char TRANSPARENT_SPACE = '\0';

  final int rowCount;
  final int columnCount;
  private final @Nullable Cell[] cells;

  Grid(int rowCount, int columnCount) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    cells = new Cell[rowCount * columnCount];
  }

  void put(int row, int column, int codePoint, TextStyle style) {
    cells[row * columnCount + column] =
        codePoint == TRANSPARENT_SPACE ? null : new Cell(codePoint, style);
  }

  private boolean isBlank(int row, int column) {
    Cell cell = cells[row * columnCount + column];
    return cell == null || cell.codePoint == ' ';
  }

  /** Returns whether a row may be broken after a cell (47 CFR 79.102, f 4). */
  boolean endsWord(int row, int column) {
    Cell cell = cells[row * columnCount + column];
    return cell == null || cell.codePoint == ' ' || cell.codePoint == '-';
  }

  /** Returns the style of a cell, or null if it is empty. */
  @Nullable TextStyle styleAt(int row, int column) {
    Cell cell = cells[row * columnCount + column];
    return cell == null ? null : cell.style;
  }

  void erase() {
    Arrays.fill(cells, null);
  }

  /** Erases a row from one column up to another. */
  void erase(int row, int from, int to) {
    Arrays.fill(cells, row * columnCount + from, row * columnCount + to, null);
  }

  /** Moves the end of a row, from a column on, to the start of another row. */
  void moveTail(int row, int column, int toRow) {
    System.arraycopy(
        cells, row * columnCount + column, cells, toRow * columnCount, columnCount - column);
    erase(row, column, columnCount);
  }

  /** Moves a number of rows so that they start at another row, and erases all else. */
  void keepRows(int first, int count, int toRow) {
    System.arraycopy(cells, first * columnCount, cells, toRow * columnCount, count * columnCount);
    Arrays.fill(cells, 0, toRow * columnCount, null);
    Arrays.fill(cells, (toRow + count) * columnCount, cells.length, null);
  }

  /** Returns a grid of another size with the cells that fit in it. */
  Grid resized(int rows, int columns) {
    Grid other = new Grid(rows, columns);
    for (int row = 0; row < Math.min(rows, rowCount); row++) {
      System.arraycopy(
          cells, row * columnCount, other.cells, row * columns, Math.min(columns, columnCount));
    }
    return other;
  }

  /** Returns the rows that have text, without the blanks at their ends. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      int start = 0;
      int end = columnCount;
      while (start < end && isBlank(row, start)) {
        start++;
      }
      while (start < end && isBlank(row, end - 1)) {
        end--;
      }
      if (start < end) {
        rows.add(new Row(row, start, end, text(row, start, end)));
      }
    }
    return rows;
  }

  private StyledText text(int row, int start, int end) {
    StyledText.Builder text = new StyledText.Builder();
    TextStyle last = TextStyle.UNSET;
    for (int column = start; column < end; column++) {
      Cell cell = cells[row * columnCount + column];
      if (cell == null) {
        text.append(
            " ",
            new TextStyle.Builder()
                .setFontFamilies(last.fontFamilies)
                .setBackgroundColor(0)
                .build());
      } else {
        text.append(Character.toString(cell.codePoint), cell.style);
        last = cell.style;
      }
    }
    return text.build();
  }

  /** The text of a row, which lies from one column up to another. */
  record Row(int index, int start, int end, StyledText text) {}

  private record Cell(int codePoint, TextStyle style) {}
}

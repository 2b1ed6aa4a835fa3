package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import java.util.List;

/**
 * The text of a CEA-708 window (section 8.4). Its grid is in the order of writing, whichever way
 * that runs on the screen: a row of the grid is a line, and the first line scrolls off first.
 */
final class Window {
  boolean visible;
  Pen pen = Pen.predefined(1);

  private WindowDefinition definition;
  private WindowStyle style = WindowStyle.predefined(1);
  private Grid grid = new Grid(1, 1);
  private boolean defined;
  private boolean growing;
  private int line;
  private int offset;

  Window(WindowDefinition definition) {
    this.definition = definition;
  }

  /** A definition is repeated for those who tune in late, which must not undo later styling. */
  void define(WindowDefinition next) {
    boolean repeated = defined && next.equals(definition);
    defined = true;
    definition = next;
    visible = next.visible();
    if (!repeated) {
      pen = next.pen() == 0 ? pen : Pen.predefined(next.pen());
      setStyle(next.style() == 0 ? style : WindowStyle.predefined(next.style()));
    }
  }

  void setStyle(WindowStyle next) {
    if (next.print() != style.print()) {
      formFeed();
    }
    style = next;
    int lines = style.isVertical() ? definition.columns() : definition.rows();
    int length = style.isVertical() ? definition.rows() : definition.columns();
    if (style.print() == WindowStyle.Direction.RIGHTWARD && !style.wraps()) {
      // Encoders overrun the width that they declare, and the words matter more than the box.
      length = WindowDefinition.SCREEN_COLUMNS;
    }
    if (line >= lines) {
      grid.keepRows(line - lines + 1, lines, 0);
      line = lines - 1;
    }
    grid = grid.resized(lines, length);
    offset = Math.min(offset, length);
  }

  void movePen(int row, int column) {
    line = fromStart(style.isVertical() ? column : row, grid.rowCount, style.stacksBackward());
    offset = fromStart(style.isVertical() ? row : column, grid.columnCount, style.printsBackward());
  }

  void print(int codePoint) {
    if (pen.hidden()) {
      return;
    }
    if (offset == grid.columnCount) {
      if (!style.wraps()) {
        return;
      } else if (codePoint == ' ' || codePoint == Grid.TRANSPARENT_SPACE) {
        carriageReturn();
        return;
      }
      wrapWord();
    }
    grid.put(line, offset++, codePoint, pen.style());
    growing |= visible;
  }

  void backspace() {
    if (offset > 0) {
      offset--;
      grid.erase(line, offset, offset + 1);
    }
  }

  void carriageReturn() {
    offset = 0;
    if (line < grid.rowCount - 1) {
      line++;
    } else {
      grid.keepRows(1, line, 0);
    }
  }

  void restartLine() {
    offset = 0;
    grid.erase(line, 0, grid.columnCount);
  }

  void formFeed() {
    erase();
    line = 0;
    offset = 0;
  }

  void erase() {
    grid.erase();
    growing = false;
  }

  List<Cue> cues() {
    return new WindowLayout(definition, style).cues(grid, growing);
  }

  /**
   * Starts a new line with the unfinished word, unless that fills the line or there is only one.
   */
  private void wrapWord() {
    int start = grid.columnCount;
    while (start > 0 && !grid.isBlank(line, start - 1)) {
      start--;
    }
    carriageReturn();
    if (start > 0 && line > 0) {
      grid.moveTail(line - 1, start, line);
      offset = grid.columnCount - start;
    }
  }

  private static int fromStart(int index, int count, boolean backward) {
    int inside = Math.min(index, count - 1);
    return backward ? count - 1 - inside : inside;
  }
}

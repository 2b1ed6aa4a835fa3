package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The line of the last character. */
  private int writtenLine;

  private WindowStyle.@Nullable Justification lastJustification;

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

  /** A command that changes the justification clears the window (47 CFR 79.102, g 1 ii). */
  void setAttributes(WindowStyle next) {
    if (lastJustification != null && lastJustification != next.justification()) {
      erase();
    }
    lastJustification = next.justification();
    setStyle(next);
  }

  private void setStyle(WindowStyle next) {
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
      writtenLine = line;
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
    enterLine();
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

  /** New text replaces a line on show that is not justified left (47 CFR 79.102, g 1 ii). */
  private void enterLine() {
    if (line != writtenLine && visible && style.justification() != WindowStyle.Justification.LEFT) {
      grid.erase(line, 0, grid.columnCount);
    }
    writtenLine = line;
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
    while (start > 0 && !grid.endsWord(line, start - 1)) {
      start--;
    }
    carriageReturn();
    enterLine();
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

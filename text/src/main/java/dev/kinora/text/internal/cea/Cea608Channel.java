package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import dev.kinora.text.TextStyle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two memories, cursor and pen of a CEA-608 channel, as 47 CFR 79.101 has them behave. */
final class Cea608Channel {
  private static final int ROWS = 15;
  private static final int COLUMNS = 32;
  private static final Area AREA =
      new Area(Area.MARGIN, Area.ROW_HEIGHT, Area.MARGIN, Area.SAFE / COLUMNS);

  /** The row, from 1, of a preamble address code, by the low bits of its first byte. */
  private static final int[] PREAMBLE_ROWS = {11, 1, 3, 12, 14, 5, 7, 9};

  /** White, green, blue, cyan, red, yellow, magenta and black. */
  private static final int[] COLORS = {
    0xFFFFFF, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFF0000, 0xFFFF00, 0xFF00FF, 0x000000
  };

  private static final int WHITE = 0;
  private static final int BLACK = 7;

  /** Takes the place of black among the colours of a preamble or mid-row code. */
  private static final int ITALICS = 7;

  private static final int OPAQUE = 0xFF000000;
  private static final int SEMI_TRANSPARENT = 0x80000000;
  private static final TextStyle PLAIN =
      new TextStyle.Builder()
          .setFontFamilies(List.of("monospace"))
          .setBackgroundColor(OPAQUE)
          .build();

  private static final int RESUME_CAPTION_LOADING = 0x20;
  private static final int BACKSPACE = 0x21;
  private static final int DELETE_TO_END_OF_ROW = 0x24;
  private static final int ROLL_UP_2 = 0x25;
  private static final int ROLL_UP_3 = 0x26;
  private static final int ROLL_UP_4 = 0x27;
  private static final int FLASH_ON = 0x28;
  private static final int RESUME_DIRECT_CAPTIONING = 0x29;
  private static final int TEXT_RESTART = 0x2A;
  private static final int RESUME_TEXT_DISPLAY = 0x2B;
  private static final int ERASE_DISPLAYED_MEMORY = 0x2C;
  private static final int CARRIAGE_RETURN = 0x2D;
  private static final int ERASE_NON_DISPLAYED_MEMORY = 0x2E;
  private static final int END_OF_CAPTION = 0x2F;

  private Grid displayed = new Grid(ROWS, COLUMNS);
  private Grid hidden = new Grid(ROWS, COLUMNS);

  /** Pop-on at first, since that shows nothing of a stream that is joined in the middle. */
  private Mode mode = Mode.POP_ON;

  private boolean growing;
  private boolean textMode;
  private int rollUpRows;
  private int row = ROWS - 1;

  /** One past the last column once that is written; further characters then replace that one. */
  private int column;

  private TextStyle style = PLAIN;

  List<Cue> cues() {
    return AREA.place(displayed.rows(), growing).stream().map(Cue.Builder::build).toList();
  }

  /** Returns whether the data now belongs to the channel's text service, and not to captions. */
  boolean isInTextMode() {
    return textMode;
  }

  void eraseDisplay() {
    displayed.erase();
  }

  void print(char character) {
    column = Math.min(column, COLUMNS - 1);
    memory().put(row, column++, character, style);
    growing |= mode != Mode.POP_ON;
  }

  /**
   * Acts on a control code in its form for the first channel. Returns whether it is for captions.
   */
  boolean control(int high, int low) {
    boolean miscellaneous = (high == 0x14 || high == 0x15) && low < 0x30;
    if (miscellaneous && switchDisplay(low)) {
      return true;
    } else if (textMode) {
      return false;
    }
    if (miscellaneous) {
      edit(low);
    } else if (low >= 0x40) {
      preamble(high, low);
    } else if (high == 0x11 && low >= 0x30) {
      print(Characters.special(low));
    } else if (high == 0x11) {
      setForeground(low);
      printAttribute();
    } else if (high == 0x12 || high == 0x13) {
      // It follows a stand-in for decoders that lack it.
      backspace();
      print(Characters.extended(high, low));
    } else if (high == 0x10 && low < 0x30) {
      int alpha = (low & 1) == 0 ? OPAQUE : SEMI_TRANSPARENT;
      replaceSpace(style.buildUpon().setBackgroundColor(alpha | COLORS[low >> 1 & 7]));
    } else if (high == 0x17) {
      tabOrAttribute(low);
    }
    return !textMode;
  }

  /** Acts on the codes that apply even in text mode, and returns whether this was one. */
  private boolean switchDisplay(int code) {
    switch (code) {
      case RESUME_CAPTION_LOADING -> resume(Mode.POP_ON);
      case RESUME_DIRECT_CAPTIONING -> resume(Mode.PAINT_ON);
      case ROLL_UP_2, ROLL_UP_3, ROLL_UP_4 -> rollUp(code - ROLL_UP_2 + 2);
      case ERASE_DISPLAYED_MEMORY -> displayed.erase();
      case ERASE_NON_DISPLAYED_MEMORY -> hidden.erase();
      case END_OF_CAPTION -> {
        Grid loaded = hidden;
        hidden = displayed;
        displayed = loaded;
        growing = false;
        resume(Mode.POP_ON);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void edit(int code) {
    switch (code) {
      case TEXT_RESTART, RESUME_TEXT_DISPLAY -> textMode = true;
      case BACKSPACE -> backspace();
      case DELETE_TO_END_OF_ROW -> memory().erase(row, Math.min(column, COLUMNS - 1), COLUMNS);
      case FLASH_ON -> {
        style = style.buildUpon().setFlashing(true).build();
        printAttribute();
      }
      case CARRIAGE_RETURN -> {
        if (mode == Mode.ROLL_UP) {
          displayed.keepRows(row - rollUpRows + 2, rollUpRows - 1, row - rollUpRows + 1);
          startRow();
        }
      }
      default -> {}
    }
  }

  private void tabOrAttribute(int code) {
    switch (code) {
      case 0x21, 0x22, 0x23 -> column = Math.min(column + code - 0x20, COLUMNS - 1);
      case 0x2D -> replaceSpace(style.buildUpon().setBackgroundColor(0));
      case 0x2E, 0x2F -> replaceSpace(colored(BLACK).setUnderline(flag(code == 0x2F)));
      default -> {}
    }
  }

  private void resume(Mode next) {
    mode = next;
    textMode = false;
  }

  private void rollUp(int rows) {
    if (mode != Mode.ROLL_UP) {
      displayed.erase();
      hidden.erase();
      row = ROWS - 1;
      rollUpRows = rows;
      startRow();
    }
    resume(Mode.ROLL_UP);
    moveWindow(row, rows);
  }

  /** Gives the roll-up window a base row and a depth. One too near the top is moved down. */
  private void moveWindow(int baseRow, int rows) {
    int kept = Math.min(rows, rollUpRows);
    int base = Math.max(baseRow, rows - 1);
    displayed.keepRows(row - kept + 1, kept, base - kept + 1);
    row = base;
    rollUpRows = rows;
  }

  private void preamble(int high, int low) {
    boolean second = low >= 0x60;
    if (high == 0x10 && second) {
      return; // Row 11 has no partner.
    }
    int target = PREAMBLE_ROWS[high & 7] - (second ? 0 : 1);
    if (mode == Mode.ROLL_UP) {
      moveWindow(target, rollUpRows);
    } else {
      row = target;
    }
    startRow();
    boolean indents = (low & 0x10) != 0;
    column = indents ? 4 * (low >> 1 & 7) : 0;
    setForeground(indents ? low & 1 : low);
    // In the midst of a row of characters it only moves the cursor (47 CFR 79.101, h 1 i).
    TextStyle before = column == 0 ? null : memory().styleAt(row, column - 1);
    if (before != null && memory().styleAt(row, column) != null) {
      style = before;
    }
  }

  private void startRow() {
    column = 0;
    style = PLAIN;
  }

  /** A colour ends italics, but italics keep the colour. Both end flashing. */
  private void setForeground(int code) {
    int color = code >> 1 & 7;
    TextStyle.Builder next =
        color == ITALICS ? style.buildUpon().setItalic(true).setFlashing(null) : colored(color);
    style = next.setUnderline(flag((code & 1) != 0)).build();
  }

  private TextStyle.Builder colored(int color) {
    return style
        .buildUpon()
        .setColor(color == WHITE ? null : OPAQUE | COLORS[color])
        .setItalic(null)
        .setFlashing(null);
  }

  /** An optional attribute follows a space that stands in for it (CEA-608, 6.2). */
  private void replaceSpace(TextStyle.Builder next) {
    style = next.build();
    backspace();
    printAttribute();
  }

  /** An attribute takes up a cell, which shows as a space that is never underlined. */
  private void printAttribute() {
    TextStyle pen = style;
    style = pen.buildUpon().setUnderline(null).build();
    print(' ');
    style = pen;
  }

  private void backspace() {
    if (column > 0) {
      column--;
      memory().erase(row, column, column + 1);
    }
  }

  private Grid memory() {
    return mode == Mode.POP_ON ? hidden : displayed;
  }

  private static @Nullable Boolean flag(boolean on) {
    return on ? true : null;
  }

  private enum Mode {
    POP_ON,
    ROLL_UP,
    PAINT_ON
  }
}

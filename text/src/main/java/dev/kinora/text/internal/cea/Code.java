package dev.kinora.text.internal.cea;

/**
 * A character or command of CEA-708 (section 7), whole or as far as it has arrived.
 *
 * @param parameters the bytes after the first, the earliest lowest; no code with a meaning has more
 *     than fit
 * @param length the number of bytes, the first included
 */
record Code(int id, long parameters, int length) {
  static final int NULL = 0x00;
  static final int BACKSPACE = 0x08;
  static final int FORM_FEED = 0x0C;
  static final int CARRIAGE_RETURN = 0x0D;
  static final int HORIZONTAL_CARRIAGE_RETURN = 0x0E;
  static final int EXTENDED = 0x10;
  static final int WIDE_CHARACTER = 0x18;

  /** The first of eight, one for each window. */
  static final int SET_CURRENT_WINDOW = 0x80;

  static final int CLEAR_WINDOWS = 0x88;
  static final int DISPLAY_WINDOWS = 0x89;
  static final int HIDE_WINDOWS = 0x8A;
  static final int TOGGLE_WINDOWS = 0x8B;
  static final int DELETE_WINDOWS = 0x8C;
  static final int DELAY = 0x8D;
  static final int DELAY_CANCEL = 0x8E;
  static final int RESET = 0x8F;
  static final int SET_PEN_ATTRIBUTES = 0x90;
  static final int SET_PEN_COLOR = 0x91;
  static final int SET_PEN_LOCATION = 0x92;
  static final int SET_WINDOW_ATTRIBUTES = 0x97;

  /** The first of eight, one for each window. */
  static final int DEFINE_WINDOW = 0x98;

  /** Returns whether a byte lies in a set of characters, and not in one of commands. */
  static boolean isCharacter(int value) {
    return (value & 0x7F) >= 0x20;
  }

  Code followedBy(int value) {
    long shifted = length <= Long.BYTES ? (long) value << (8 * (length - 1)) : 0;
    return new Code(id, parameters | shifted, length + 1);
  }

  int parameter(int index) {
    return (int) (parameters >> (8 * index)) & 0xFF;
  }

  boolean isWhole() {
    return length > parameterCount();
  }

  /** Codes without a meaning have a length too, so that they can be passed over. */
  private int parameterCount() {
    if (id == EXTENDED) {
      return 1 + extendedParameterCount(parameter(0));
    } else if (id < 0x20) {
      return Math.max(0, id / 8 - 1);
    } else if (id >= CLEAR_WINDOWS && id <= DELAY) {
      return 1;
    }
    return switch (id) {
      case SET_PEN_ATTRIBUTES, SET_PEN_LOCATION -> 2;
      case SET_PEN_COLOR -> 3;
      case SET_WINDOW_ATTRIBUTES -> 4;
      default -> (id & ~7) == DEFINE_WINDOW ? 6 : 0;
    };
  }

  private int extendedParameterCount(int extended) {
    if (isCharacter(extended)) {
      return 0;
    } else if (extended < 0x20) {
      return extended / 8;
    } else if (extended < 0x90) {
      return extended < 0x88 ? 4 : 5;
    }
    return 1 + (parameter(1) & 0x1F);
  }
}

package dev.kinora.text.internal.cea;

/**
 * The parameters of CEA-708's SetWindowAttributes, less the borders and effects that a cue lacks.
 *
 * @param fill ARGB
 */
record WindowStyle(
    int fill, boolean wraps, Direction print, Direction scroll, Justification justification) {
  private static final int BLACK = 0xFF000000;
  private static final int TICKER = 7;

  static WindowStyle of(Code code) {
    int layout = code.parameter(2);
    return new WindowStyle(
        Pen.argb(code.parameter(0)),
        (layout & 0x40) != 0,
        Direction.values()[layout >> 4 & 3],
        Direction.values()[layout >> 2 & 3],
        Justification.values()[layout & 3]);
  }

  /** Returns a predefined style. They are black, clear and centred, for pop-up and for roll-up. */
  static WindowStyle predefined(int number) {
    if (number == TICKER) {
      return new WindowStyle(
          BLACK, false, Direction.DOWNWARD, Direction.LEFTWARD, Justification.LEFT);
    }
    return new WindowStyle(
        number % 3 == 2 ? 0 : BLACK,
        number > 3,
        Direction.RIGHTWARD,
        Direction.UPWARD,
        number % 3 == 0 ? Justification.CENTER : Justification.LEFT);
  }

  /** Returns whether a line of text is a column. */
  boolean isVertical() {
    return print == Direction.DOWNWARD || print == Direction.UPWARD;
  }

  /** Returns whether a line starts at the right or the bottom. */
  boolean printsBackward() {
    return print == Direction.LEFTWARD || print == Direction.UPWARD;
  }

  /** Returns whether the first line is at the bottom or the right. */
  boolean stacksBackward() {
    return scroll == (isVertical() ? Direction.RIGHTWARD : Direction.DOWNWARD);
  }

  /** In the order of their codes. */
  enum Direction {
    RIGHTWARD,
    LEFTWARD,
    DOWNWARD,
    UPWARD
  }

  /** In the order of their codes. */
  enum Justification {
    LEFT,
    RIGHT,
    CENTER,
    FULL
  }
}

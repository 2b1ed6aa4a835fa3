package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.Screen;

/** The work that one picture may still take, in steps of about one pixel each. */
final class Budget {
  private static final int SCREENS = 200;
  private static final long LEAST_SCREEN = 1280 * 720;

  private long left;

  /** Ends the drawing of an event. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  void renew(Screen screen) {
    left = SCREENS * Math.max(LEAST_SCREEN, (long) screen.width() * screen.height());
  }

  /** Work that is refused costs nothing, so a lighter event may still follow. */
  void spend(long steps) {
    if (steps > left) {
      throw new Spent();
    }
    left -= steps;
  }
}

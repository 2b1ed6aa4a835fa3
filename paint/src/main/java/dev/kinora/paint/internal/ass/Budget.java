package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.Screen;
import java.awt.Rectangle;

/** The work that one picture may still take, in steps of about one pixel each. */
final class Budget {
  private static final int SCREENS = 200;
  private static final long LEAST_SCREEN = 1280 * 720;

  private static final long MAX_MASK_BYTES =
      Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 16);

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

  /** Refuses a mask that, with the few copies that are made of it, would take much of the heap. */
  void admit(Rectangle area) {
    if ((long) area.width * area.height > MAX_MASK_BYTES) {
      throw new Spent();
    }
  }

  /** Work that is refused costs nothing, so a lighter event may still follow. */
  void spend(long steps) {
    if (steps > left) {
      throw new Spent();
    }
    left -= steps;
  }
}

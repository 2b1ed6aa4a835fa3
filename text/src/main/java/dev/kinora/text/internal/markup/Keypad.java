package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue.Anchor;
import org.jspecify.annotations.Nullable;

/**
 * Alignments, which ASS and the codes that SubRip borrows from it number as on a numeric keypad.
 */
public final class Keypad {
  public static final int BOTTOM_CENTER = 2;

  private Keypad() {}

  public static @Nullable Integer of(int number) {
    return number >= 1 && number <= 9 ? number : null;
  }

  public static int of(Anchor horizontal, Anchor vertical) {
    return 1 + steps(horizontal) + 3 * (2 - steps(vertical));
  }

  /** SSA counts 1 to 3 from the left, and adds 4 for the top or 8 for the middle. */
  public static @Nullable Integer ofLegacy(int number) {
    return switch (number) {
      case 1, 2, 3 -> number;
      case 5, 6, 7 -> number + 2;
      case 9, 10, 11 -> number - 5;
      // These name no column, and VSFilter puts them at the top left.
      case 4, 8 -> 7;
      default -> null;
    };
  }

  public static Anchor horizontal(int alignment) {
    return anchor((alignment - 1) % 3);
  }

  public static Anchor vertical(int alignment) {
    return anchor(2 - (alignment - 1) / 3);
  }

  /** Returns how far along a box its anchor lies, from 0 to 1. */
  public static double fraction(Anchor anchor) {
    return steps(anchor) / 2.0;
  }

  private static Anchor anchor(int steps) {
    return steps == 0 ? Anchor.START : steps == 1 ? Anchor.MIDDLE : Anchor.END;
  }

  private static int steps(Anchor anchor) {
    return switch (anchor) {
      case START -> 0;
      case MIDDLE -> 1;
      case END -> 2;
    };
  }
}

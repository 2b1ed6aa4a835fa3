package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue;

/** Finds which side the start and the end of a cue's rows are on. */
public final class TextDirection {
  private TextDirection() {}

  /** Turns the start or the end into the left or the right, and returns any other as it is. */
  public static Cue.Alignment resolve(Cue.Alignment alignment, CharSequence text) {
    if (alignment != Cue.Alignment.START && alignment != Cue.Alignment.END) {
      return alignment;
    }
    return (alignment == Cue.Alignment.START) == isRightToLeft(text)
        ? Cue.Alignment.RIGHT
        : Cue.Alignment.LEFT;
  }

  /** UAX 9, P2: the first strong character outside isolates decides. */
  private static boolean isRightToLeft(CharSequence text) {
    int isolates = 0;
    for (int c : text.codePoints().toArray()) {
      byte direction = Character.getDirectionality(c);
      if (c >= 0x2066 && c <= 0x2069) {
        isolates = Math.max(0, isolates + (c == 0x2069 ? -1 : 1));
      } else if (isolates == 0 && direction == Character.DIRECTIONALITY_LEFT_TO_RIGHT) {
        return false;
      } else if (isolates == 0
          && (direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
              || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC)) {
        return true;
      }
    }
    return false;
  }
}

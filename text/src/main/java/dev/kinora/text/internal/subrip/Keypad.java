package dev.kinora.text.internal.subrip;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.markup.TextDirection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of nine places on the screen, numbered as on a numeric keypad, as {@code \an} does. */
record Keypad(int key) {
  static final Keypad DEFAULT = new Keypad(2);

  private static final float MARGIN = 0.05f;
  private static final int LINES_IN_A_THIRD = 6;
  private static final List<Cue.Anchor> ANCHORS =
      List.of(Cue.Anchor.START, Cue.Anchor.MIDDLE, Cue.Anchor.END);
  private static final List<Cue.Alignment> ALIGNMENTS =
      List.of(Cue.Alignment.LEFT, Cue.Alignment.CENTER, Cue.Alignment.RIGHT);

  /** Reads the older {@code \a}, where 1 to 3 are at the bottom, 4 more the top, 8 the middle. */
  static @Nullable Keypad ofLegacy(int code) {
    return code < 1 || code > 11 || code % 4 == 0
        ? null
        : new Keypad(code % 4 + List.of(0, 6, 3).get(code / 4));
  }

  /** Returns the place nearest to a cue's. */
  static Keypad nearest(Cue cue, StyledText text) {
    return cue.verticalType != null
        ? DEFAULT
        : new Keypad(7 - 3 * nearestRow(cue) + nearestColumn(cue, text));
  }

  private static int nearestRow(Cue cue) {
    if (cue.line == null) {
      return 2;
    } else if (cue.lineType == Cue.LineType.FRACTION) {
      return third(cue.line);
    }
    return third((cue.line < 0 ? 1 : 0) + cue.line / (3 * LINES_IN_A_THIRD));
  }

  private static int nearestColumn(Cue cue, StyledText text) {
    int side =
        cue.textAlignment == null
            ? -1
            : ALIGNMENTS.indexOf(TextDirection.resolve(cue.textAlignment, text));
    side = side < 0 ? 1 : side;
    if (cue.position == null) {
      return side;
    }
    int anchor = cue.positionAnchor == null ? side : ANCHORS.indexOf(cue.positionAnchor);
    return third(cue.position + (cue.size == null ? 0 : cue.size * (side - anchor) / 2));
  }

  private static int third(float fraction) {
    return Math.max(0, Math.min(2, (int) (fraction * 3)));
  }

  /** Puts a cue here. The bottom row is where any cue goes, so its line stays unset. */
  void place(Cue.Builder cue) {
    placeAt(cue, MARGIN + column() * (0.5f - MARGIN), 0.5f);
    if (row() == 0) {
      cue.setLine(0, Cue.LineType.NUMBER);
    } else if (row() == 2) {
      cue.clearLine().setLineAnchor(null);
    }
  }

  /** Puts this corner or side of a cue at a point. */
  void placeAt(Cue.Builder cue, float x, float y) {
    cue.setTextAlignment(ALIGNMENTS.get(column()))
        .setPosition(x)
        .setPositionAnchor(ANCHORS.get(column()))
        .setLine(y, Cue.LineType.FRACTION)
        .setLineAnchor(ANCHORS.get(row()));
  }

  private int column() {
    return (key - 1) % 3;
  }

  private int row() {
    return 2 - (key - 1) / 3;
  }
}

package dev.kinora.text.internal.subrip;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.markup.Keypad;
import dev.kinora.text.internal.markup.TextDirection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of nine places on the screen, numbered as on a numeric keypad, as {@code \an} does. */
record Place(int key) {
  static final Place DEFAULT = new Place(Keypad.BOTTOM_CENTER);

  private static final float MARGIN = 0.05f;
  private static final int LINES_IN_A_THIRD = 6;
  private static final List<Cue.Anchor> ANCHORS =
      List.of(Cue.Anchor.START, Cue.Anchor.MIDDLE, Cue.Anchor.END);
  private static final List<Cue.Alignment> ALIGNMENTS =
      List.of(Cue.Alignment.LEFT, Cue.Alignment.CENTER, Cue.Alignment.RIGHT);

  /** Reads the older {@code \a}, where 1 to 3 are at the bottom, 4 more the top, 8 the middle. */
  static @Nullable Place ofLegacy(int code) {
    Integer key = Keypad.ofLegacy(code);
    return key == null ? null : new Place(key);
  }

  /** Returns the place nearest to a cue's. */
  static Place nearest(Cue cue, StyledText text) {
    return cue.verticalType != null
        ? DEFAULT
        : new Place(Keypad.of(ANCHORS.get(nearestColumn(cue, text)), ANCHORS.get(nearestRow(cue))));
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
        .setPositionAnchor(Keypad.horizontal(key))
        .setLine(y, Cue.LineType.FRACTION)
        .setLineAnchor(Keypad.vertical(key));
  }

  private int column() {
    return ANCHORS.indexOf(Keypad.horizontal(key));
  }

  private int row() {
    return ANCHORS.indexOf(Keypad.vertical(key));
  }
}

package dev.kinora.text.internal.cea;

/**
 * The parameters of CEA-708's DefineWindow.
 *
 * @param priority from 0, the topmost, to 7
 * @param anchorX a fraction of the safe area's width
 * @param anchorY a fraction of its height
 * @param anchorPoint the point of the window that lies there: 0 is its top left, 8 its bottom right
 * @param style a predefined window style, or 0 to keep the present one
 * @param pen a predefined pen, or 0 to keep the present one
 */
record WindowDefinition(
    boolean visible,
    int priority,
    float anchorX,
    float anchorY,
    int anchorPoint,
    int rows,
    int columns,
    int style,
    int pen) {
  /** The columns of a 16:9 screen, which is assumed since the captions do not give its shape. */
  static final int SCREEN_COLUMNS = 42;

  static final float COLUMN_WIDTH = Area.SAFE / SCREEN_COLUMNS;
  private static final int SCREEN_ROWS = 15;
  private static final int STEPS_IN_A_CELL = 5;

  static WindowDefinition of(Code code) {
    boolean percent = code.parameter(1) >= 0x80;
    float across = percent ? 100 : SCREEN_COLUMNS * STEPS_IN_A_CELL;
    float down = percent ? 100 : SCREEN_ROWS * STEPS_IN_A_CELL;
    return new WindowDefinition(
        (code.parameter(0) & 0x20) != 0,
        code.parameter(0) & 7,
        code.parameter(2) / across,
        (code.parameter(1) & 0x7F) / down,
        Math.min(code.parameter(3) >> 4, 8),
        Math.min((code.parameter(3) & 0x0F) + 1, SCREEN_ROWS),
        Math.min((code.parameter(4) & 0x3F) + 1, SCREEN_COLUMNS),
        code.parameter(5) >> 3 & 7,
        code.parameter(5) & 7);
  }

  float width() {
    return columns * COLUMN_WIDTH;
  }

  float height() {
    return rows * Area.ROW_HEIGHT;
  }

  float left() {
    return edge(anchorX, anchorPoint % 3, width());
  }

  float top() {
    return edge(anchorY, anchorPoint / 3, height());
  }

  /** Returns where the window starts on one axis of the screen, moved into the safe area. */
  private static float edge(float anchor, int halves, float extent) {
    float start = anchor * Area.SAFE - extent * halves / 2;
    return Area.MARGIN + Math.max(0, Math.min(start, Area.SAFE - extent));
  }
}

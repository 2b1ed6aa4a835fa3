package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.font.FontRequest;
import dev.kinora.text.TextStyle;
import java.util.List;

/**
 * How a run is drawn, with nothing left unset and lengths in device pixels.
 *
 * @param source for what neither the viewer nor the screen has a say in, such as an underline
 * @param rise how far the run's baseline is above the row's
 * @param shadows the lowest first
 */
record Look(
    TextStyle source,
    FontRequest font,
    double size,
    double rise,
    int color,
    int background,
    Edge outline,
    List<Edge> shadows) {
  /** Returns the look of ruby or a mark beside this run. */
  Look annotation(int annotationColor) {
    return new Look(
        TextStyle.UNSET,
        font,
        size / 2,
        0,
        annotationColor,
        0,
        outline.scaled(0.75),
        shadows.stream().map(shadow -> shadow.scaled(0.75)).toList());
  }

  /**
   * A copy of the glyphs behind them: grown, moved and blurred.
   *
   * @param blur the standard deviation
   */
  record Edge(int color, double border, double x, double y, double blur) {
    static final Edge NONE = new Edge(0, 0, 0, 0, 0);

    Edge scaled(double factor) {
      return new Edge(color, border * factor, x * factor, y * factor, blur * factor);
    }
  }
}

package dev.kinora.paint.internal.line;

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
public record Look(
    TextStyle source,
    FontRequest font,
    double size,
    double rise,
    int color,
    int background,
    Edge outline,
    List<Edge> shadows,
    boolean overline) {
  public Look overlined(boolean drawn) {
    return new Look(source, font, size, rise, color, background, outline, shadows, drawn);
  }

  public Look backedBy(int argb) {
    return new Look(source, font, size, rise, color, argb, outline, shadows, overline);
  }

  /** Returns this look with each of its colours more transparent. */
  public Look faded(double opacity) {
    return new Look(
        source,
        font,
        size,
        rise,
        faded(color, opacity),
        faded(background, opacity),
        outline.faded(opacity),
        shadows.stream().map(shadow -> shadow.faded(opacity)).toList(),
        overline);
  }

  public static int faded(int argb, double opacity) {
    return ((int) Math.round((argb >>> 24) * opacity) << 24) | (argb & 0xFFFFFF);
  }

  /** Returns the look of ruby or a mark beside this run. */
  public Look annotation(int annotationColor) {
    return new Look(
        TextStyle.UNSET,
        font,
        size / 2,
        0,
        annotationColor,
        0,
        outline.scaled(0.75),
        shadows.stream().map(shadow -> shadow.scaled(0.75)).toList(),
        false);
  }

  /**
   * A copy of the glyphs behind them: grown, moved and blurred.
   *
   * @param blur the standard deviation
   */
  public record Edge(int color, double border, double x, double y, double blur) {
    static final Edge NONE = new Edge(0, 0, 0, 0, 0);

    Edge faded(double opacity) {
      return new Edge(Look.faded(color, opacity), border, x, y, blur);
    }

    Edge scaled(double factor) {
      return new Edge(color, border * factor, x * factor, y * factor, blur * factor);
    }
  }
}

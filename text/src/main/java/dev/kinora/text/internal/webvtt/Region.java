package dev.kinora.text.internal.webvtt;

import java.util.Objects;

/**
 * A box in which cues pile up from the bottom. Its anchor, in fractions of itself, lies at the
 * viewport anchor, in fractions of the viewport.
 *
 * @param scrollsUp whether older lines glide rather than jump
 */
public record Region(
    String id,
    float width,
    int lines,
    float anchorX,
    float anchorY,
    float viewportAnchorX,
    float viewportAnchorY,
    boolean scrollsUp) {
  /** The height of a line as a fraction of the viewport's (7.1). */
  public static final float LINE_HEIGHT = 0.06f;

  public float left() {
    return viewportAnchorX - anchorX * width;
  }

  public float bottom() {
    return viewportAnchorY + (1 - anchorY) * lines * LINE_HEIGHT;
  }

  /** Reads the settings of a REGION block (6.2). */
  static Region parse(String settings) {
    String id = "";
    float width = 1;
    int lines = 3;
    float[] anchor = {0, 1};
    float[] viewportAnchor = {0, 1};
    boolean scrollsUp = false;
    for (Setting setting : Setting.listOf(settings)) {
      String value = setting.value();
      switch (setting.name()) {
        case "id" -> id = value;
        case "width" -> width = Objects.requireNonNullElse(Setting.fraction(value), width);
        case "lines" -> lines = value.matches("\\d+") ? (int) Double.parseDouble(value) : lines;
        case "regionanchor" -> anchor = point(setting, anchor);
        case "viewportanchor" -> viewportAnchor = point(setting, viewportAnchor);
        case "scroll" -> scrollsUp |= value.equals("up");
        default -> {}
      }
    }
    return new Region(
        id, width, lines, anchor[0], anchor[1], viewportAnchor[0], viewportAnchor[1], scrollsUp);
  }

  private static float[] point(Setting setting, float[] otherwise) {
    Float x = Setting.fraction(setting.beforeComma());
    Float y = Setting.fraction(Objects.requireNonNullElse(setting.afterComma(), ""));
    return x == null || y == null ? otherwise : new float[] {x, y};
  }

  /** Writes this as a REGION block under a name. */
  String toBlock(String name) {
    return ("REGION\nid:" + name + "\nwidth:" + Setting.percent(width) + "\nlines:" + lines)
        + ("\nregionanchor:" + Setting.percent(anchorX) + "," + Setting.percent(anchorY))
        + ("\nviewportanchor:" + Setting.percent(viewportAnchorX))
        + ("," + Setting.percent(viewportAnchorY))
        + (scrollsUp ? "\nscroll:up\n\n" : "\n\n");
  }
}

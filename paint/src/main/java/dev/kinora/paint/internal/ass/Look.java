package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.AssStyle;

/**
 * What the style and the tags so far say of some text, in the script's units. Text with one look is
 * shaped, blurred and sung together.
 *
 * @param primary ARGB, as the other three colours are
 * @param edgeBlur the number of passes
 */
record Look(
    Font font,
    double size,
    double scaleX,
    double scaleY,
    double spacing,
    boolean underline,
    boolean strikeOut,
    int primary,
    int secondary,
    int outline,
    int back,
    AssStyle.BorderStyle borderStyle,
    double borderX,
    double borderY,
    double shadowX,
    double shadowY,
    int edgeBlur,
    double blur,
    Pose pose) {
  /** A name that starts with {@code @} asks for ideographs on their side. */
  record Font(String name, int weight, boolean italic) {}

  /** Rotations in degrees, and shears. */
  record Pose(double aboutX, double aboutY, double aboutZ, double shearX, double shearY) {}

  boolean isBoxed() {
    return borderStyle == AssStyle.BorderStyle.OPAQUE_BOX;
  }

  boolean hasBorder() {
    return borderX > 0 || borderY > 0;
  }

  boolean hasShadow() {
    return (shadowX != 0 || shadowY != 0) && borderStyle != AssStyle.BorderStyle.EVENT_BOX;
  }
}

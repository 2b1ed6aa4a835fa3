package dev.kinora.text;

/** A finite distance in a text style. */
public record Length(float value, Unit unit) {
  /** No distance. */
  public static final Length ZERO = new Length(0, Unit.PIXELS);

  public Length {
    value = Numbers.finite(value, "length");
  }

  /** What a length is a multiple of. A parser turns a script's own pixels and cells into these. */
  public enum Unit {
    /** The size of the font. */
    EM,
    /** The whole width of the picture. */
    VIEWPORT_WIDTH,
    /** The whole height of the picture. */
    VIEWPORT_HEIGHT,
    /** A pixel of the viewport. */
    PIXELS
  }
}

package dev.kinora.text.internal.ass;

/** Distances from the edges of the picture, in the script's pixels. */
public record Margins(int left, int right, int vertical) {
  static final Margins NONE = new Margins(0, 0, 0);

  /** Returns an event's margins with the style's in place of each that is zero. */
  public Margins or(Margins style) {
    return new Margins(
        left != 0 ? left : style.left,
        right != 0 ? right : style.right,
        vertical != 0 ? vertical : style.vertical);
  }
}

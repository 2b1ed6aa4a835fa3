package dev.kinora;

/** A width and a height in pixels. */
public record Size(int width, int height) {
  /** The size of something that is absent, or that has no size of its own. */
  public static final Size UNKNOWN = new Size(-1, -1);

  /** The same as {@link #width()}, under Media3's name. */
  public int getWidth() {
    return width;
  }

  /** The same as {@link #height()}, under Media3's name. */
  public int getHeight() {
    return height;
  }

  /** Returns the largest size of this shape that fits in a box, and at least one pixel a side. */
  public Size fitInside(Size box) {
    double scale = Math.min((double) box.width / width, (double) box.height / height);
    return new Size(
        Math.max(1, (int) Math.round(width * scale)),
        Math.max(1, (int) Math.round(height * scale)));
  }
}

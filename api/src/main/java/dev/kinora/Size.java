package dev.kinora;

/** A width and a height in pixels. */
public record Size(int width, int height) {
  /** The size of something that is absent, or that has no size of its own. */
  public static final Size UNKNOWN = new Size(-1, -1);

  public int getWidth() {
    return width;
  }

  public int getHeight() {
    return height;
  }
}

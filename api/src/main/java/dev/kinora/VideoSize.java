package dev.kinora;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The size of the upright picture, that is, after any rotation. */
public final class VideoSize {
  /** No picture, or none yet. */
  public static final VideoSize UNKNOWN = new VideoSize(0, 0, 1);

  /** In the picture's own pixels, which need not be square. */
  public final int width;

  /** In the picture's own pixels. */
  public final int height;

  /** The shape of a pixel; a picture is shown {@code width * pixelWidthHeightRatio} wide. */
  public final float pixelWidthHeightRatio;

  /** Creates a size; the ratio is 1 for square pixels. */
  public VideoSize(int width, int height, float pixelWidthHeightRatio) {
    this.width = width;
    this.height = height;
    this.pixelWidthHeightRatio = pixelWidthHeightRatio;
  }

  /** Returns the size in square pixels, made by stretching one side and never by shrinking. */
  public Size getDisplaySize() {
    return pixelWidthHeightRatio >= 1
        ? new Size(Math.round(width * pixelWidthHeightRatio), height)
        : new Size(width, Math.round(height / pixelWidthHeightRatio));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VideoSize that
        && width == that.width
        && height == that.height
        && Float.compare(pixelWidthHeightRatio, that.pixelWidthHeightRatio) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(width, height, pixelWidthHeightRatio);
  }

  @Override
  public String toString() {
    return width + "x" + height + (pixelWidthHeightRatio == 1 ? "" : " * " + pixelWidthHeightRatio);
  }
}

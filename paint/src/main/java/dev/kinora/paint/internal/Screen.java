package dev.kinora.paint.internal;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.text.Length;
import java.awt.Rectangle;

/**
 * All that a cue's pixels depend on, besides the cue, the time and the fonts.
 *
 * @param width of the viewport, in device pixels
 * @param pixelScale how many device pixels make one of the pixels that a cue speaks of
 * @param videoWidth of the video as it is stored, or 0 if that is not known; videoHeight likewise
 */
public record Screen(
    int width, int height, double pixelScale, CaptionStyle style, int videoWidth, int videoHeight) {
  /** A viewport with a longer side, in device pixels, is drawn at this size and enlarged. */
  private static final int MAX_SIDE = 8192;

  public Screen(int width, int height, double pixelScale, CaptionStyle style) {
    this(width, height, pixelScale, style, 0, 0);
  }

  public Screen withVideo(int storedWidth, int storedHeight) {
    return new Screen(width, height, pixelScale, style, storedWidth, storedHeight);
  }

  /** Returns the screen for a viewport of any size. */
  public static Screen of(double width, double height, double pixelScale, CaptionStyle style) {
    double reduction = Math.min(1, MAX_SIDE / Math.max(width, height));
    return new Screen(
        (int) Math.round(width * reduction),
        (int) Math.round(height * reduction),
        pixelScale * reduction,
        style);
  }

  public Rectangle bounds() {
    return new Rectangle(width, height);
  }

  /** Returns a length in device pixels, given the size of the font in them. */
  public double pixels(Length length, double em) {
    double unit =
        switch (length.unit()) {
          case EM -> em;
          case VIEWPORT_WIDTH -> width;
          case VIEWPORT_HEIGHT -> height;
          case PIXELS -> pixelScale;
        };
    return length.value() * unit;
  }
}

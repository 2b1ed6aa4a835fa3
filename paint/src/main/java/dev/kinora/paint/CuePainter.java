package dev.kinora.paint;

import dev.kinora.paint.internal.CueRenderer;
import dev.kinora.paint.internal.Screen;
import dev.kinora.text.Cue;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Draws cues over a picture, in a window or into an image. It needs no display.
 *
 * <p>A painter remembers the cues that it drew last, so that painting them again is only a copy,
 * and so that one that stays keeps its place while others come and go. Use one for each view, from
 * one thread at a time.
 *
 * <p>Latin, Greek and Cyrillic text needs no installed font. For other scripts a font is found
 * among those added and those installed. If Java cannot draw text at all, as when it lacks
 * FreeType, one warning is logged to {@code dev.kinora.paint} and only images are drawn.
 */
public final class CuePainter {
  private final CueRenderer renderer = new CueRenderer();
  private CaptionStyle style = CaptionStyle.DEFAULT;
  private int videoWidth;
  private int videoHeight;

  /** Creates a painter with the default style. No font is loaded until there is text to draw. */
  public CuePainter() {}

  /** Returns the style in which cues are drawn. */
  public CaptionStyle getStyle() {
    return style;
  }

  /** Sets the style for the next painting. */
  public void setStyle(CaptionStyle style) {
    this.style = Objects.requireNonNull(style);
  }

  /**
   * Sets the size in pixels at which the video is stored. ASS scripts measure blur, perspective and
   * some borders by it, and their text is stretched as the video is. While a side is 0, as at
   * first, the viewport's size is used.
   */
  public void setVideoSize(int width, int height) {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException("Not a size: " + width + "x" + height);
    }
    videoWidth = width;
    videoHeight = height;
  }

  /**
   * Adds the TrueType and OpenType fonts and collections that lie in a directory. They are
   * preferred to installed fonts. A damaged one is passed over with a logged warning.
   *
   * @throws IOException if the directory cannot be listed
   */
  public void addFonts(Path directory) throws IOException {
    renderer.addFonts(directory);
  }

  /** Returns whether any of the cues moves or blinks, and so needs painting as time passes. */
  public boolean isAnimated(List<Cue> cues) {
    return cues.stream().anyMatch(renderer::isAnimated);
  }

  /**
   * Draws cues at the resolution of the device, and leaves the graphics' settings as they are.
   *
   * @param cues all that are shown now; of those that want one place, the first gets it
   * @param timeUs the position in the media item, for cues that are animated
   * @param viewport the picture's rectangle in the graphics' coordinates; nothing is drawn outside
   */
  public void paint(Graphics2D graphics, List<Cue> cues, long timeUs, Rectangle viewport) {
    AffineTransform transform = graphics.getTransform();
    double scaleX = Math.hypot(transform.getScaleX(), transform.getShearY());
    double scaleY = Math.hypot(transform.getShearX(), transform.getScaleY());
    Screen screen = Screen.of(viewport.width * scaleX, viewport.height * scaleY, scaleY, style);
    renderer
        .render(cues, screen.withVideo(videoWidth, videoHeight), timeUs)
        .draw(graphics, viewport);
  }
}

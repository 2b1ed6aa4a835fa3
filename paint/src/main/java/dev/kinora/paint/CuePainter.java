package dev.kinora.paint;

import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.Stage;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.plain.PlainRasterizer;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.Cue;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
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
  /** A viewport with a longer side, in device pixels, is drawn at this size and enlarged. */
  private static final int MAX_SIDE = 8192;

  private final FontLibrary fonts = new FontLibrary();
  private final Stage stage = new Stage(new PlainRasterizer(fonts));
  private CaptionStyle style = CaptionStyle.DEFAULT;

  /** Creates a painter with the default style. No font is loaded until there is text to draw. */
  public CuePainter() {}

  public CaptionStyle getStyle() {
    return style;
  }

  public void setStyle(CaptionStyle style) {
    this.style = Objects.requireNonNull(style);
  }

  /**
   * Adds the TrueType and OpenType fonts and collections that lie in a directory. They are
   * preferred to installed fonts. A damaged one is passed over with a logged warning.
   *
   * @throws IOException if the directory cannot be listed
   */
  public void addFonts(Path directory) throws IOException {
    fonts.addDirectory(directory);
    stage.clear();
  }

  /** Returns whether any of the cues moves or blinks, and so needs painting as time passes. */
  public boolean isAnimated(List<Cue> cues) {
    return stage.isAnimated(cues);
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
    double longest = Math.max(viewport.width * scaleX, viewport.height * scaleY);
    double reduction = Math.min(1, MAX_SIDE / longest);
    int width = (int) Math.round(viewport.width * scaleX * reduction);
    int height = (int) Math.round(viewport.height * scaleY * reduction);
    if (cues.isEmpty() || width <= 0 || height <= 0) {
      stage.clear();
      return;
    }
    List<Raster> rasters =
        stage.show(cues, new Screen(width, height, scaleY * reduction, style), timeUs);
    transform.translate(viewport.x, viewport.y);
    boolean upright = transform.getScaleX() == scaleX && transform.getScaleY() == scaleY;
    Graphics2D device = (Graphics2D) graphics.create();
    try {
      if (upright && reduction == 1) {
        // An origin between two pixels would blur the text.
        transform.setToTranslation(
            Math.rint(transform.getTranslateX()), Math.rint(transform.getTranslateY()));
      } else {
        transform.scale(viewport.getWidth() / width, viewport.getHeight() / height);
        device.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      }
      device.setTransform(transform);
      device.clipRect(0, 0, width, height);
      for (Raster raster : rasters) {
        device.drawImage(raster.image(), raster.x(), raster.y(), null);
      }
    } finally {
      device.dispose();
    }
  }
}

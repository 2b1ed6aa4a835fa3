package dev.kinora.paint.internal.plain;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.internal.CueRasterizer;
import dev.kinora.paint.internal.Escape;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.Sprite;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.line.Looks;
import dev.kinora.paint.internal.line.Typesetter;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.paint.internal.raster.Scaling;
import dev.kinora.text.Cue;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/** Draws a cue's text or image from its plain fields. */
public final class PlainRasterizer implements CueRasterizer {
  /** Flashing text shows for three of every four of these. */
  private static final long FLASH_STEP_US = 250_000;

  private final FontLibrary fonts;

  public PlainRasterizer(FontLibrary fonts) {
    this.fonts = fonts;
  }

  @Override
  public boolean isAnimated(Cue cue) {
    return cue.text != null
        && cue.text.runs.stream().anyMatch(run -> Boolean.TRUE.equals(run.style().flashing));
  }

  @Override
  public long phase(Cue cue, long timeUs) {
    return isFlashedOff(timeUs) && isAnimated(cue) ? 1 : 0;
  }

  private static boolean isFlashedOff(long timeUs) {
    return Math.floorMod(timeUs, 4 * FLASH_STEP_US) >= 3 * FLASH_STEP_US;
  }

  @Override
  public @Nullable Sprite rasterize(Cue cue, Screen screen, long timeUs) {
    if (cue.bitmap != null) {
      Rectangle place = ImagePlace.of(cue, cue.bitmap, screen);
      Raster raster = Scaling.stretch(cue.bitmap, place, screen.bounds());
      return raster == null ? null : new Sprite(raster, raster.bounds(), Escape.NONE);
    }
    if (cue.text == null || cue.text.toString().isBlank() || !fonts.isUsable()) {
      return null;
    }
    Looks looks = new Looks(screen, textSize(cue, screen));
    TextPlace place = new TextPlace(cue, screen);
    Block block =
        Block.layOut(
            cue, cue.text, new Typesetter(fonts, looks, cue.verticalType != null), place.room());
    Rectangle2D box = place.box(block);
    Drawing drawing = new Drawing(place.transform(box), isFlashedOff(timeUs));
    Integer ownWindow = screen.style().overridesStyles ? null : cue.windowColor;
    // The viewer's window hugs the text, as most cues' boxes are as wide as the picture.
    drawing.addBackground(
        ownWindow != null && cue.size != null ? block.box() : block.paddedText(),
        requireNonNullElse(ownWindow, screen.style().windowColor));
    block.draw(drawing);
    Rectangle clip = screen.bounds();
    // A cue that is then moved clear of another must not have lost its shadow to the edge.
    clip.grow(screen.height() / 16, screen.height() / 16);
    Raster raster = drawing.rasterize(clip, 1);
    return raster == null
        ? null
        : new Sprite(raster, drawing.pixelsOf(block.paddedText()), place.escape());
  }

  private static @Nullable Double textSize(Cue cue, Screen screen) {
    if (cue.textSize == null) {
      return null;
    }
    // The viewport has no padding of its own, so the two kinds of fraction agree.
    return cue.textSize
        * (cue.textSizeType == Cue.TextSizeType.ABSOLUTE ? screen.pixelScale() : screen.height());
  }
}

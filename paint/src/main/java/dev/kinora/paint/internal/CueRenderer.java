package dev.kinora.paint.internal;

import dev.kinora.paint.internal.ass.AssRasterizer;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.imsc.ImscRasterizer;
import dev.kinora.paint.internal.plain.PlainRasterizer;
import dev.kinora.text.Cue;
import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.ttml.RegionLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Turns the cues on show into an overlay. Any thread may use it, and they take turns. */
public final class CueRenderer {
  private final FontLibrary fonts = new FontLibrary();
  private final CueRasterizer plain = new PlainRasterizer(fonts);
  private final CueRasterizer rasterizer =
      new Dispatcher(
          Map.of(
              AssEvent.class,
              new AssRasterizer(fonts, plain),
              RegionLayout.class,
              new ImscRasterizer(fonts, plain)),
          plain);
  private final Stage stage = new Stage(rasterizer);

  public synchronized void addFonts(Path directory) throws IOException {
    fonts.addDirectory(directory);
    stage.clear();
  }

  /** Sets how many device pixels at the bottom something else covers, such as controls. */
  public synchronized void setCoveredHeight(int pixels) {
    stage.setCoveredHeight(pixels);
  }

  /** Does not wait for a thread that is rendering. */
  public boolean isAnimated(Cue cue) {
    return rasterizer.isAnimated(cue);
  }

  public synchronized Overlay render(List<Cue> cues, Screen screen, long timeUs) {
    if (cues.isEmpty() || screen.bounds().isEmpty()) {
      stage.clear();
      return Overlay.EMPTY;
    }
    return new Overlay(screen.width(), screen.height(), stage.show(cues, screen, timeUs));
  }
}

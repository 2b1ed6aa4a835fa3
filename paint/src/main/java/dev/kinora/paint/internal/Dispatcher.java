package dev.kinora.paint.internal;

import dev.kinora.text.Cue;
import dev.kinora.text.Typesetting;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands each cue to the rasterizer that knows its typesetting, and any other to a plain one. */
final class Dispatcher implements CueRasterizer {
  private final Map<Class<? extends Typesetting>, CueRasterizer> specialists;
  private final CueRasterizer plain;

  Dispatcher(Map<Class<? extends Typesetting>, CueRasterizer> specialists, CueRasterizer plain) {
    this.specialists = Map.copyOf(specialists);
    this.plain = plain;
  }

  @Override
  public @Nullable Sprite rasterize(Cue cue, Screen screen, long timeUs) {
    return of(cue).rasterize(cue, screen, timeUs);
  }

  @Override
  public boolean isAnimated(Cue cue) {
    return of(cue).isAnimated(cue);
  }

  @Override
  public long phase(Cue cue, long timeUs) {
    return of(cue).phase(cue, timeUs);
  }

  @Override
  public int order(Cue cue) {
    return of(cue).order(cue);
  }

  @Override
  public void beginPicture(Screen screen) {
    plain.beginPicture(screen);
    specialists.values().forEach(specialist -> specialist.beginPicture(screen));
  }

  @Override
  public int effort(Cue cue) {
    return of(cue).effort(cue);
  }

  private CueRasterizer of(Cue cue) {
    return cue.typesetting == null
        ? plain
        : specialists.getOrDefault(cue.typesetting.getClass(), plain);
  }
}

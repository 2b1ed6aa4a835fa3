package dev.kinora.paint.internal.ass;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.internal.CueRasterizer;
import dev.kinora.paint.internal.Escape;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.Sprite;
import dev.kinora.paint.internal.font.Catalogue;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.raster.Filler;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.Cue;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.ass.AssEvent;
import dev.kinora.text.internal.ass.AssScript;
import dev.kinora.text.internal.ass.Part;
import dev.kinora.text.internal.ass.Tag;
import java.awt.Rectangle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws cues whose typesetting is an {@link AssEvent}. The viewer's style applies to dialogue, and
 * not to signs, which are made to fit the picture.
 */
public final class AssRasterizer implements CueRasterizer {
  private static final long MAX_CACHE_BYTES = 64 << 20;

  /** Two tracks may show at once, and the next item's may follow. */
  private static final int MAX_SCRIPTS = 3;

  /** The height of a row whose em is the viewer's default, as a part of the picture's. */
  private static final double VIEWER_ROW = 1.17 / 20;

  /** With words and glyphs cached, so many characters cost what one of plain text does. */
  private static final int CHARACTERS_PER_EFFORT = 16;

  private static final int TAGS_PER_EFFORT = 32;
  private static final int POINTS_PER_TAG = 4;
  private static final int MAX_SUNG_LINES = 6;

  private final FontLibrary fonts;
  private final CueRasterizer plain;
  private final Filler filler = new Filler();
  private final Budget budget = new Budget();
  private final Map<List<FontFile>, Catalogue> embedded = new LinkedHashMap<>(8, 0.75f, true);
  private Cache cache = newCache();

  /** The karaoke lines that were painted last, the newest at the end. */
  private final Map<AssEvent, Painted> sung = new LinkedHashMap<>();

  private int fontsVersion;

  /** Takes the rasterizer that draws dialogue in the viewer's own colours, edge and font. */
  public AssRasterizer(FontLibrary fonts, CueRasterizer plain) {
    this.fonts = fonts;
    this.plain = plain;
  }

  private static Cache newCache() {
    return new Cache(Math.min(MAX_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 8));
  }

  @Override
  public void beginPicture(Screen screen) {
    budget.renew(screen);
    if (fontsVersion != fonts.version()) {
      fontsVersion = fonts.version();
      cache = newCache();
    }
  }

  @Override
  public boolean isAnimated(Cue cue) {
    return event(cue).isAnimated();
  }

  @Override
  public long phase(Cue cue, long timeUs) {
    return Timing.of(event(cue), timeUs).phase(event(cue));
  }

  @Override
  public int order(Cue cue) {
    return event(cue).readOrder();
  }

  @Override
  public int effort(Cue cue) {
    List<Part> parts = event(cue).parts();
    // An event that may collide is compared with every other.
    int words =
        parts.stream().anyMatch(part -> part instanceof Tag.Position || part instanceof Tag.Move)
            ? 2 + (cue.text == null ? 0 : cue.text.length() / CHARACTERS_PER_EFFORT)
            : plain.effort(cue);
    return words + weight(parts) / TAGS_PER_EFFORT;
  }

  /** Counts the tags and points that are gone through each time an event is drawn. */
  private static int weight(List<? extends Part> parts) {
    int weight = parts.size();
    for (Part part : parts) {
      if (part instanceof Tag.Transform transform) {
        weight += weight(transform.tags());
      } else if (part instanceof Tag.VectorClip clip) {
        weight += weight(List.of(clip.shape()));
      } else if (part instanceof Part.Drawing drawing) {
        weight +=
            drawing.path().stream().mapToInt(command -> command.points().size()).sum()
                / POINTS_PER_TAG;
      }
    }
    return weight;
  }

  @Override
  public @Nullable Sprite rasterize(Cue cue, Screen screen, long timeUs) {
    AssEvent event = event(cue);
    boolean dialogue = !Moment.scrolls(event) && !isSign(event.parts());
    CaptionStyle style = dialogue ? screen.style() : null;
    if (style != null && style.overridesStyles) {
      return plain.rasterize(cue, screen, timeUs);
    }
    Moment moment =
        new Moment(
            event,
            timeUs,
            style != null && style.overridesSizes
                ? VIEWER_ROW * event.script().playRes().height()
                : null);
    Scales scales = Scales.of(event.script(), screen, style == null ? 1 : style.sizeScale);
    Layout layout;
    Painted painted;
    try {
      List<Cell> cells = new Shaper(fonts, fontsOf(event.script()), cache, moment, scales).cells();
      layout = new Layout(moment, cells, scales, dialogue);
      painted =
          new Painting(moment, layout, scales, screen.bounds(), cache, filler, budget)
              .paint(sung.remove(event));
    } catch (Budget.Spent e) {
      return null;
    }
    if (painted != null && event.parts().stream().anyMatch(Tag.Karaoke.class::isInstance)) {
      sung.put(event, painted);
      if (sung.size() > MAX_SUNG_LINES) {
        sung.remove(sung.keySet().iterator().next());
      }
    }
    Raster raster = painted == null ? null : painted.raster();
    Rectangle space = layout.space();
    if (!moment.collides() || space.isEmpty()) {
      return raster == null ? null : new Sprite(raster, raster.bounds(), Escape.NONE);
    }
    // An event that cannot be seen still takes its space.
    return new Sprite(
        raster != null ? raster : Raster.covering(new Rectangle(1, 1)),
        space,
        moment.anchorY() == 1 ? Escape.UP : Escape.DOWN,
        true);
  }

  private static AssEvent event(Cue cue) {
    return (AssEvent) Objects.requireNonNull(cue.typesetting);
  }

  private static boolean isSign(List<? extends Part> parts) {
    for (Part part : parts) {
      if (part instanceof Tag.Position
          || part instanceof Tag.Move
          || part instanceof Tag.Origin
          || part instanceof Tag.RectangleClip
          || part instanceof Tag.VectorClip
          || part instanceof Part.Drawing
          || (part instanceof Tag.Transform transform && isSign(transform.tags()))) {
        return true;
      }
    }
    return false;
  }

  private Catalogue fontsOf(AssScript script) {
    Catalogue catalogue = embedded.computeIfAbsent(script.fonts(), Catalogue::of);
    if (embedded.size() > MAX_SCRIPTS) {
      embedded.remove(embedded.keySet().iterator().next());
      // What is cached would keep the fonts in memory.
      cache = newCache();
    }
    return catalogue;
  }
}

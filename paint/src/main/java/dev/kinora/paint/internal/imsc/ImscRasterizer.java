package dev.kinora.paint.internal.imsc;

import static java.util.Objects.requireNonNull;

import dev.kinora.paint.internal.CueRasterizer;
import dev.kinora.paint.internal.Escape;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.Sprite;
import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.imsc.Styling.Surround;
import dev.kinora.paint.internal.line.Drawing;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.Cue;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.ttml.RegionLayout.Appearance;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Region;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/** Draws a cue from its {@link RegionLayout}. */
public final class ImscRasterizer implements CueRasterizer {
  private final FontLibrary fonts;
  private final CueRasterizer plain;

  /** The plain rasterizer gets the cues whose place the document leaves to the painter. */
  public ImscRasterizer(FontLibrary fonts, CueRasterizer plain) {
    this.fonts = fonts;
    this.plain = plain;
  }

  @Override
  public boolean isAnimated(Cue cue) {
    return false;
  }

  @Override
  public long phase(Cue cue, long timeUs) {
    return 0;
  }

  @Override
  public @Nullable Sprite rasterize(Cue cue, Screen screen, long timeUs) {
    RegionLayout layout = layout(cue);
    Area area = layout.region().area();
    boolean placed =
        cue.bitmap != null ? cue.size != null : layout.imsc() || layout.region().stated();
    return area == null || !placed
        ? plain.rasterize(cue, screen, timeUs)
        : typeset(layout, area, screen);
  }

  @Override
  public int order(Cue cue) {
    return layout(cue).region().order();
  }

  /** What is hidden is laid out too. */
  @Override
  public int effort(Cue cue) {
    RegionLayout.Node body = layout(cue).body();
    return Math.max(plain.effort(cue), body == null ? 0 : effort(body));
  }

  private static int effort(RegionLayout.Node node) {
    int effort =
        node instanceof RegionLayout.Text text
            ? text.characters().length()
            : node instanceof RegionLayout.Image image ? CueRasterizer.effort(image.image()) : 1;
    for (RegionLayout.Node child : node.children()) {
      effort += effort(child);
    }
    return effort;
  }

  private static RegionLayout layout(Cue cue) {
    return (RegionLayout) requireNonNull(cue.typesetting);
  }

  private @Nullable Sprite typeset(RegionLayout layout, Area area, Screen screen) {
    Region region = layout.region();
    Rectangle root = Frame.root(layout, screen);
    Styling styling =
        new Styling(
            new Screen(root.width, root.height, screen.pixelScale(), screen.style()),
            layout.imsc());
    Frame frame = new Frame(region, area, root, screen.bounds(), styling.isExact());
    // A region fades as a whole, so its background does not show through its text.
    Appearance own = region.appearance();
    Surround surround =
        styling.enter(
            Surround.NONE, new Appearance(own.backgroundColor(), 1, own.visible(), own.forced()));
    Flow flow = new Flow(styling, frame, fonts);
    if (layout.body() != null) {
      flow.add(layout.body(), surround);
    }

    Drawing drawing = new Drawing(new AffineTransform(), false);
    Drawing content = drawing.through(frame.transform(flow.height()));
    Rectangle2D lines = flow.text();
    Rectangle text = lines == null ? null : content.pixelsOf(lines);
    boolean clips = region.clips() && !(styling.isResized() && text != null);
    boolean grows = text != null && !clips && !styling.isExact();
    drawing.addBackground(grows ? frame.outer.union(text) : frame.outer, surround.fill());
    if (text != null && !surround.backed()) {
      drawing.addBackground(text, screen.style().windowColor);
    }
    flow.draw(content);

    Raster raster =
        drawing.rasterize(
            clips ? frame.outer.intersection(screen.bounds()) : screen.bounds(), own.opacity());
    return raster == null
        ? null
        : new Sprite(
            raster,
            text == null ? raster.bounds() : text,
            grows && !surround.backed() ? frame.escape() : Escape.NONE);
  }
}

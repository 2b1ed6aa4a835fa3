package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.line.Look.Edge;
import dev.kinora.paint.internal.raster.Mask;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.paint.internal.raster.Scaling;
import dev.kinora.text.CueImage;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects a cue's shapes, and paints them in layers: backgrounds, images, shadows, outlines, then
 * letters. So no letter's edge covers its neighbour.
 */
public final class Drawing {
  /** A cue whose layers would cover the picture more often than this goes without its edges. */
  private static final int MAX_OVERDRAW = 12;

  /** What would cover it more often than this is left out. */
  private static final int MAX_PAINT = 3 * MAX_OVERDRAW;

  /** Images are read whole, and no more of them once they have had this many pixels. */
  private static final long MAX_SOURCE_PIXELS = 1 << 25;

  private final AffineTransform transform;
  private final boolean flashedOff;
  private final List<Layer> backgrounds;
  private final List<Picture> pictures;
  private final List<Ink> inks;

  public Drawing(AffineTransform transform, boolean flashedOff) {
    this.transform = transform;
    this.flashedOff = flashedOff;
    backgrounds = new ArrayList<>();
    pictures = new ArrayList<>();
    inks = new ArrayList<>();
  }

  private Drawing(Drawing whole, AffineTransform inner) {
    transform = new AffineTransform(whole.transform);
    transform.concatenate(inner);
    flashedOff = whole.flashedOff;
    backgrounds = whole.backgrounds;
    pictures = whole.pictures;
    inks = whole.inks;
  }

  /** Returns a view that adds to this drawing, with a further transform. */
  public Drawing through(AffineTransform inner) {
    return new Drawing(this, inner);
  }

  /** Adds an image over the backgrounds. Its place is in the viewport, whatever the transform. */
  public void addImage(CueImage image, Rectangle place, double opacity) {
    pictures.add(new Picture(image, place, opacity));
  }

  public void addBackground(Rectangle2D area, int color) {
    backgrounds.add(
        new Layer(
            List.of(transform.createTransformedShape(rounded(area))),
            new Edge(color, 0, 0, 0, 0),
            false));
  }

  void addInk(Glyphs glyphs, Look look) {
    if (flashedOff && Boolean.TRUE.equals(look.source().flashing)) {
      return;
    }
    if (inks.isEmpty() || !inks.get(inks.size() - 1).look.equals(look)) {
      inks.add(new Ink(new ArrayList<>(), look));
    }
    inks.get(inks.size() - 1).shapes.addAll(glyphs.transformed(transform, 0).shapes());
  }

  /** Returns the pixels of the viewport that an area of the block falls on. */
  public Rectangle pixelsOf(Rectangle2D area) {
    return transform.createTransformedShape(rounded(area)).getBounds();
  }

  /** Backgrounds that touch then leave no seam. */
  private static Rectangle2D rounded(Rectangle2D area) {
    Rectangle2D whole = new Rectangle2D.Double();
    whole.setFrameFromDiagonal(
        Math.rint(area.getMinX()),
        Math.rint(area.getMinY()),
        Math.rint(area.getMaxX()),
        Math.rint(area.getMaxY()));
    return whole;
  }

  /** Returns what lies inside a clip, faded as one, or null if nothing does. */
  public @Nullable Raster rasterize(Rectangle clip, double opacity) {
    List<Layer> layers = layers(true);
    if (layers.stream().mapToLong(layer -> pixelCount(layer.extent().intersection(clip))).sum()
        > MAX_OVERDRAW * pixelCount(clip)) {
      layers = layers(false);
    }
    Rectangle extent = new Rectangle(-1, -1);
    for (Layer layer : layers) {
      extent.add(layer.extent());
    }
    pictures.forEach(picture -> extent.add(picture.place));
    Rectangle area = extent.intersection(clip);
    if (area.isEmpty()) {
      return null;
    }
    Raster raster = Raster.covering(area);
    int behind = (int) backgrounds.stream().filter(Layer::shows).count();
    paint(layers.subList(0, behind), raster, clip);
    long sourceLeft = MAX_SOURCE_PIXELS;
    for (Picture picture : pictures.subList(0, Math.min(pictures.size(), MAX_PAINT))) {
      if (sourceLeft <= 0) {
        break;
      }
      sourceLeft -= (long) picture.image.width * picture.image.height;
      Raster image = Scaling.stretch(picture.image, picture.place, area);
      if (image != null) {
        Graphics2D graphics = raster.image().createGraphics();
        graphics.setComposite(AlphaComposite.SrcOver.derive((float) picture.opacity));
        graphics.drawImage(image.image(), image.x() - area.x, image.y() - area.y, null);
        graphics.dispose();
      }
    }
    paint(layers.subList(behind, layers.size()), raster, clip);
    if (opacity < 1) {
      Graphics2D graphics = raster.image().createGraphics();
      graphics.setComposite(AlphaComposite.DstIn.derive((float) opacity));
      graphics.fillRect(0, 0, area.width, area.height);
      graphics.dispose();
    }
    return raster;
  }

  private static void paint(List<Layer> layers, Raster raster, Rectangle clip) {
    Rectangle area = raster.bounds();
    long left = MAX_PAINT * pixelCount(clip);
    for (Layer layer : layers) {
      left -= pixelCount(layer.extent().intersection(area));
      if (left < 0) {
        return;
      }
      Mask mask = Mask.of(layer.moved(), layer.edge.border(), layer.edge.blur(), area);
      raster.fill(
          layer.hollow ? mask.without(Mask.of(layer.shapes, 0, 0, area)) : mask,
          layer.edge.color());
    }
  }

  private static long pixelCount(Rectangle area) {
    return area.isEmpty() ? 0 : (long) area.width * area.height;
  }

  private List<Layer> layers(boolean withEdges) {
    List<Layer> layers = new ArrayList<>(backgrounds);
    if (withEdges) {
      inks.forEach(ink -> ink.look.shadows().forEach(shadow -> layers.add(ink.behind(shadow))));
      inks.forEach(ink -> layers.add(ink.behind(ink.look.outline())));
    }
    inks.forEach(
        ink -> layers.add(new Layer(ink.shapes, new Edge(ink.look.color(), 0, 0, 0, 0), false)));
    layers.removeIf(layer -> !layer.shows());
    return layers;
  }

  private record Picture(CueImage image, Rectangle place, double opacity) {}

  private record Ink(List<Shape> shapes, Look look) {
    /** Through translucent letters one should see the picture, and not their own outline. */
    Layer behind(Edge edge) {
      return new Layer(shapes, edge, edge.border() > 0 && look.color() >>> 24 != 0xFF);
    }
  }

  private record Layer(List<Shape> shapes, Edge edge, boolean hollow) {
    boolean shows() {
      return edge.color() >>> 24 != 0;
    }

    Rectangle extent() {
      return Mask.extent(moved(), edge.border(), edge.blur());
    }

    List<Shape> moved() {
      return edge.x() == 0 && edge.y() == 0
          ? shapes
          : new Glyphs(shapes, 0).movedBy(edge.x(), edge.y()).shapes();
    }
  }
}

package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.plain.Look.Edge;
import dev.kinora.paint.internal.raster.Mask;
import dev.kinora.paint.internal.raster.Raster;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects a cue's shapes, and paints them in layers: backgrounds, shadows, outlines, then letters.
 * So no letter's edge covers its neighbour.
 */
final class Drawing {
  /** A cue whose layers would cover the picture more often than this goes without its edges. */
  private static final int MAX_OVERDRAW = 12;

  private final AffineTransform transform;
  private final boolean flashedOff;
  private final List<Layer> backgrounds = new ArrayList<>();
  private final List<Ink> inks = new ArrayList<>();

  Drawing(AffineTransform transform, boolean flashedOff) {
    this.transform = transform;
    this.flashedOff = flashedOff;
  }

  void addBackground(Rectangle2D area, int color) {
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
  Rectangle pixelsOf(Rectangle2D area) {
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

  /** Returns what lies inside a clip, or null if nothing does. */
  @Nullable Raster rasterize(Rectangle clip) {
    List<Layer> layers = layers(true);
    if (layers.stream().mapToLong(layer -> pixelCount(layer.extent().intersection(clip))).sum()
        > MAX_OVERDRAW * pixelCount(clip)) {
      layers = layers(false);
    }
    Rectangle extent = new Rectangle(-1, -1);
    for (Layer layer : layers) {
      extent.add(layer.extent());
    }
    Rectangle area = extent.intersection(clip);
    if (area.isEmpty()) {
      return null;
    }
    Raster raster = Raster.covering(area);
    for (Layer layer : layers) {
      Mask mask = Mask.of(layer.moved(), layer.edge.border(), layer.edge.blur(), area);
      raster.fill(
          layer.hollow ? mask.without(Mask.of(layer.shapes, 0, 0, area)) : mask,
          layer.edge.color());
    }
    return raster;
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
    layers.removeIf(layer -> layer.edge.color() >>> 24 == 0);
    return layers;
  }

  private record Ink(List<Shape> shapes, Look look) {
    /** Through translucent letters one should see the picture, and not their own outline. */
    Layer behind(Edge edge) {
      return new Layer(shapes, edge, edge.border() > 0 && look.color() >>> 24 != 0xFF);
    }
  }

  private record Layer(List<Shape> shapes, Edge edge, boolean hollow) {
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

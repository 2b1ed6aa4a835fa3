package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Filler;
import dev.kinora.paint.internal.raster.Filters;
import dev.kinora.paint.internal.raster.Homography;
import dev.kinora.paint.internal.raster.Mask;
import dev.kinora.paint.internal.raster.Offsets;
import dev.kinora.paint.internal.raster.Polygon;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A figure as it lies on the screen, but for a move by whole pixels. Its numbers are rounded to
 * what can be seen, so that a letter is rasterised only a few times, wherever it appears.
 *
 * @param view takes the scaled figure, with its middle at the origin, to pixels
 * @param window the pixels that are needed of a large figure; null for all
 */
record Stamp(
    Figure figure,
    double scaleX,
    double scaleY,
    Homography view,
    double borderX,
    double borderY,
    @Nullable Rectangle window)
    implements Cache.Key<Stamp.Masks> {
  private static final double STEP = 1 / 8.0;
  private static final double MAX_UNCUT_SIDE = 512;
  private static final double MAX_BORDER = 1 << 14;

  /** The figure, and the figure with its border. */
  record Masks(Mask fill, Mask bordered) {}

  /** A stamp and its place. */
  record Placed(Stamp stamp, int x, int y) {}

  /** Returns the stamp for a piece of a cell, or null if nothing of it lies in an area. */
  static @Nullable Placed of(
      Cell cell,
      Cell.Piece piece,
      Projection projection,
      double borderX,
      double borderY,
      Rectangle area) {
    Rectangle2D bounds = piece.figure().bounds;
    Homography whole =
        projection.from(
            cell,
            piece.x() + bounds.getCenterX() * piece.scaleX(),
            piece.y() + bounds.getCenterY() * piece.scaleY());
    double depth = whole.w0();
    if (depth <= 0 || piece.scaleX() <= 0 || piece.scaleY() <= 0) {
      return null;
    }
    double radiusX = Pixels.snap(Math.min(MAX_BORDER, borderX), STEP / 4);
    double radiusY = Pixels.snap(Math.min(MAX_BORDER, borderY), STEP / 4);
    double halfWidth = bounds.getWidth() * piece.scaleX() / 2 + radiusX;
    double halfHeight = bounds.getHeight() * piece.scaleY() / 2 + radiusY;
    Rectangle2D extent = whole.bounds(halfWidth, halfHeight);
    double middleX = whole.x0() / depth;
    double middleY = whole.y0() / depth;
    if (!area.intersects(extent) || !(Math.abs(middleX) + Math.abs(middleY) < Pixels.FAR)) {
      return null;
    }
    int x = Pixels.of(Pixels.snap(middleX, STEP));
    int y = Pixels.of(Pixels.snap(middleY, STEP));
    double reach = Math.max(halfWidth, halfHeight);
    double step = stepFor(reach);
    double depthStep = stepFor(reach * Math.max(extent.getWidth(), extent.getHeight()));
    Homography view =
        new Homography(
                Pixels.snap((whole.xx() - middleX * whole.wx()) / depth, step),
                Pixels.snap((whole.xy() - middleX * whole.wy()) / depth, step),
                0,
                Pixels.snap((whole.yx() - middleY * whole.wx()) / depth, step),
                Pixels.snap((whole.yy() - middleY * whole.wy()) / depth, step),
                0,
                Pixels.snap(whole.wx() / depth, depthStep),
                Pixels.snap(whole.wy() / depth, depthStep),
                1)
            .then(
                Homography.affine(
                    1, 0, Pixels.snap(middleX, STEP) - x, 0, 1, Pixels.snap(middleY, STEP) - y));
    boolean large =
        Math.max(extent.getWidth(), extent.getHeight()) > MAX_UNCUT_SIDE && !area.contains(extent);
    Stamp stamp =
        new Stamp(
            piece.figure(),
            Pixels.snap(piece.scaleX(), stepFor(bounds.getWidth())),
            Pixels.snap(piece.scaleY(), stepFor(bounds.getHeight())),
            view,
            radiusX,
            radiusY,
            large ? new Rectangle(area.x - x, area.y - y, area.width, area.height) : null);
    return new Placed(stamp, x, y);
  }

  /** Returns a power of two by which a factor of a length may be off unseen. */
  private static double stepFor(double length) {
    return Math.scalb(STEP / 2, -Math.getExponent(Math.max(1 / 64.0, length)));
  }

  Masks rasterize(Filler filler, Budget budget) {
    AffineTransform scale = AffineTransform.getScaleInstance(scaleX, scaleY);
    scale.translate(-figure.bounds.getCenterX(), -figure.bounds.getCenterY());
    budget.spend(64L * figure.points);
    Polygon outline = Polygon.of(figure.shape, scale);
    Polygon band = borderX > 0 || borderY > 0 ? Offsets.stroke(outline, borderX, borderY) : null;
    Mask fill = fill(outline, filler, budget);
    return new Masks(
        fill, band == null ? fill : Filters.sum(List.of(fill(band, filler, budget), fill)));
  }

  private Mask fill(Polygon polygon, Filler filler, Budget budget) {
    Rectangle area = polygon.project(view).bounds();
    area = window == null ? area : area.intersection(window);
    if (area.isEmpty()) {
      return Mask.EMPTY;
    }
    budget.admit(area);
    budget.spend(polygon.effort(area));
    return filler.fill(polygon, area);
  }

  @Override
  public long bytes(Masks masks) {
    return masks.fill.pixelCount() + masks.bordered.pixelCount();
  }
}

package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Filler;
import dev.kinora.paint.internal.raster.Mask;
import dev.kinora.paint.internal.raster.Polygon;
import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.internal.ass.Effect;
import dev.kinora.text.internal.ass.Tag;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of the screen in which an event shows. */
final class Clip {
  private final Rectangle area;
  private @Nullable Rectangle hole;
  private @Nullable Mask shape;
  private boolean inverse;

  private record Key(Figure figure, double scaleX, double scaleY, Rectangle screen)
      implements Cache.Key<Mask> {
    @Override
    public long bytes(Mask mask) {
      return mask.pixelCount();
    }
  }

  Clip(Moment moment, Scales scales, Rectangle screen, Cache cache, Filler filler, Budget budget) {
    area = new Rectangle(screen);
    Tag.RectangleClip box = moment.clip;
    if (box != null) {
      Rectangle pixels = pixels(box.left(), box.top(), box.right(), box.bottom(), scales);
      if (box.inverse()) {
        hole = pixels;
      } else {
        narrow(pixels);
      }
    }
    if (moment.event.effect() instanceof Effect.Scroll scroll) {
      narrow(
          pixels(
              0, scroll.top(), moment.event.script().playRes().width(), scroll.bottom(), scales));
    }
    Tag.VectorClip vector = moment.vectorClip;
    if (vector != null) {
      double unit = Drawings.unit(vector.shape());
      Key key =
          new Key(
              Drawings.figure(vector.shape(), cache), unit * scales.x(), unit * scales.y(), screen);
      shape = cache.get(key, () -> fill(key, filler, budget));
      inverse = vector.inverse();
      if (!inverse) {
        narrow(shape.bounds());
      }
    }
  }

  private static Mask fill(Key key, Filler filler, Budget budget) {
    Polygon polygon =
        Polygon.of(key.figure.shape, AffineTransform.getScaleInstance(key.scaleX, key.scaleY));
    Rectangle visible = polygon.bounds().intersection(key.screen);
    budget.spend(visible.isEmpty() ? key.figure.points : polygon.effort(visible));
    return filler.fill(polygon, visible);
  }

  private static Rectangle pixels(int left, int top, int right, int bottom, Scales scales) {
    int x = Pixels.of(left * scales.x() + 0.5);
    int y = Pixels.of(top * scales.y() + 0.5);
    return new Rectangle(
        x, y, Pixels.of(right * scales.x() + 0.5) - x, Pixels.of(bottom * scales.y() + 0.5) - y);
  }

  private void narrow(Rectangle to) {
    area.setBounds(area.intersection(to));
  }

  /** Returns bounds outside which nothing shows. */
  Rectangle area() {
    return area;
  }

  /** Erases what does not show from a raster that lies within the area. */
  void apply(Raster raster) {
    if (hole != null) {
      raster.clear(hole);
    }
    if (shape != null) {
      raster.keep(shape, inverse);
    }
  }

  boolean isSame(Clip other) {
    return area.equals(other.area)
        && Objects.equals(hole, other.hole)
        && Objects.equals(shape, other.shape)
        && inverse == other.inverse;
  }
}

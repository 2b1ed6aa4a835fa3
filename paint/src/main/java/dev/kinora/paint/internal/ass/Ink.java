package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Filler;
import dev.kinora.paint.internal.raster.Filters;
import dev.kinora.paint.internal.raster.Mask;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The stamps of a stretch and what is done to them together. Colours are no part of it, so a fade,
 * a sweep or another clip uses the same masks.
 *
 * @param letters placed from one pixel of the stretch, as the boxes are
 * @param boxes those of an opaque box, which take the place of borders
 */
record Ink(List<Stamp.Placed> letters, List<Stamp.Placed> boxes, Finish finish)
    implements Cache.Key<Ink.Masks> {
  /** The standard deviation of a Gaussian that falls to half its height at a distance of 1. */
  private static final double DEVIATION_PER_BLUR = 0.8493;

  private static final double MAX_DEVIATION = 200;

  /** Huge letters are added up as they come, and not all kept until the last. */
  private static final int MAX_HELD_BYTES = 8 << 20;

  record Masks(Mask shadow, Mask border, Mask fill) {}

  /**
   * Lengths are the screen's pixels.
   *
   * @param solidBorder whether the border goes on behind the letters
   * @param solidShadow whether the letters themselves cast a shadow
   */
  record Finish(
      boolean boxed,
      boolean bordered,
      boolean solidBorder,
      boolean shadowed,
      boolean solidShadow,
      double shadowX,
      double shadowY,
      double deviationX,
      double deviationY,
      int edgeBlur) {
    static Finish of(Look look, boolean sung, Moment moment, Scales scales) {
      boolean opaque = (moment.faded(look.primary()) & look.secondary()) >>> 24 == 0xFF;
      boolean solidShadow = look.isBoxed() || sung || look.primary() >>> 24 != 0;
      return new Finish(
          look.isBoxed(),
          look.hasBorder(),
          look.isBoxed() || opaque,
          look.hasShadow() && (solidShadow || look.hasBorder()),
          solidShadow,
          offset(look.shadowX() * scales.borderX()),
          offset(look.shadowY() * scales.borderY()),
          deviation(look.blur() * scales.videoX() * scales.zoom()),
          deviation(look.blur() * scales.videoY() * scales.zoom()),
          look.edgeBlur());
    }

    private static double offset(double pixels) {
      return Pixels.snap(Math.max(-Pixels.FAR, Math.min(Pixels.FAR, pixels)), 1 / 8.0);
    }

    private static double deviation(double radius) {
      double exact = Math.min(MAX_DEVIATION, radius * DEVIATION_PER_BLUR);
      return Pixels.snap(exact, Math.scalb(1 / 32.0, Math.getExponent(Math.max(1, exact))));
    }

    /**
     * Returns where a stamp must lie to show on a screen, by itself, by its blur or by its shadow.
     */
    Rectangle reach(Rectangle screen) {
      Rectangle area = new Rectangle(screen);
      if (shadowed) {
        area.add(
            new Rectangle(
                (int) -Math.max(-screen.width, Math.min(screen.width, shadowX)),
                (int) -Math.max(-screen.height, Math.min(screen.height, shadowY)),
                screen.width,
                screen.height));
      }
      area.grow(spread(deviationX) + 1, spread(deviationY) + 1);
      return area;
    }

    private int spread(double deviation) {
      return Filters.reach(deviation) + Filters.softReach(edgeBlur);
    }

    private Mask blur(Mask mask, Budget budget) {
      Rectangle area = mask.bounds();
      area.grow(spread(deviationX), spread(deviationY));
      budget.admit(area);
      budget.spend(
          (long) area.width * area.height * (1 + edgeBlur + (deviationX + deviationY > 0 ? 3 : 0)));
      return Filters.soften(Filters.blur(mask, deviationX, deviationY), edgeBlur);
    }
  }

  Masks make(Cache cache, Filler filler, Budget budget) {
    Function<Stamp, Stamp.Masks> stamps =
        stamp -> cache.get(stamp, () -> stamp.rasterize(filler, budget));
    Mask fill = sum(letters, stamps.andThen(Stamp.Masks::fill), budget);
    // Inside a border the letters stay sharp.
    fill = finish.bordered && !finish.boxed ? fill : finish.blur(fill, budget);
    Mask outer =
        finish.boxed || finish.bordered
            ? finish.blur(
                sum(finish.boxed ? boxes : letters, stamps.andThen(Stamp.Masks::bordered), budget),
                budget)
            : fill;
    Mask shadow = Mask.EMPTY;
    if (finish.shadowed) {
      shadow =
          Filters.shift(
              finish.solidShadow ? outer : Filters.hollow(outer, fill),
              finish.shadowX,
              finish.shadowY);
    }
    Mask border =
        !finish.bordered ? Mask.EMPTY : finish.solidBorder ? outer : Filters.hollow(outer, fill);
    return new Masks(shadow, border, fill);
  }

  private static Mask sum(List<Stamp.Placed> placed, Function<Stamp, Mask> masks, Budget budget) {
    List<Mask> all = new ArrayList<>();
    long held = 0;
    for (Stamp.Placed each : placed) {
      Mask mask = masks.apply(each.stamp()).movedBy(each.x(), each.y());
      budget.spend(mask.pixelCount());
      all.add(mask);
      held += mask.pixelCount();
      if (held > MAX_HELD_BYTES) {
        all = new ArrayList<>(List.of(Filters.sum(all)));
        held = 0;
      }
    }
    return Filters.sum(all);
  }

  @Override
  public long bytes(Masks masks) {
    return masks.shadow.pixelCount()
        + masks.border.pixelCount()
        + masks.fill.pixelCount()
        + 200L * (letters.size() + boxes.size());
  }
}

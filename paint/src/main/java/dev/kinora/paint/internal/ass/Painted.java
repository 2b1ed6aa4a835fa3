package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Raster;
import java.awt.Rectangle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An event's pixels, and the coats and the clip that made them. */
record Painted(List<Coat> coats, Clip clip, Raster raster) {
  /**
   * Paints an area. Where it is laid out as before, only what differs is painted again: in karaoke
   * that is one syllable of the line.
   */
  static Painted of(List<Coat> coats, Clip clip, Rectangle area, @Nullable Painted before) {
    if (before == null || !before.raster.bounds().equals(area) || !before.clip.isSame(clip)) {
      return new Painted(coats, clip, paint(coats, clip, area));
    }
    Rectangle changed = difference(before.coats, coats).intersection(area);
    return changed.isEmpty()
        ? before
        : new Painted(coats, clip, before.raster.with(paint(coats, clip, changed)));
  }

  private static Raster paint(List<Coat> coats, Clip clip, Rectangle area) {
    Raster raster = Raster.covering(area);
    coats.forEach(coat -> raster.fill(coat.mask(), coat.argb(), coat.area()));
    clip.apply(raster);
    return raster;
  }

  /**
   * Returns the bounds of the coats that the two lists do not have in common, in the same order.
   */
  private static Rectangle difference(List<Coat> old, List<Coat> next) {
    Map<Coat, Integer> places = new HashMap<>();
    for (int i = 0; i < old.size(); i++) {
      places.put(old.get(i), i);
    }
    Rectangle bounds = new Rectangle(-1, -1);
    int passed = 0;
    for (Coat coat : next) {
      int place = places.getOrDefault(coat, -1);
      if (place < passed) {
        bounds.add(coat.area());
      } else {
        old.subList(passed, place).forEach(gone -> bounds.add(gone.area()));
        passed = place + 1;
      }
    }
    old.subList(passed, old.size()).forEach(gone -> bounds.add(gone.area()));
    return bounds;
  }
}

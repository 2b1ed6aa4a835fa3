package dev.kinora.paint.internal.imsc;

import dev.kinora.paint.internal.Escape;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.text.internal.ttml.RegionLayout;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import dev.kinora.text.internal.ttml.RegionLayout.Padding;
import dev.kinora.text.internal.ttml.RegionLayout.Region;
import dev.kinora.text.internal.ttml.RegionLayout.WritingMode;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;

/**
 * A region's place on the screen. Content is laid out in rows, which for vertical text are then
 * turned a quarter clockwise.
 */
final class Frame {
  /** With its padding. */
  final Rectangle outer;

  final Rectangle inner;
  private final Region region;
  private final Rectangle root;
  private final Rectangle screen;
  private final boolean exact;

  /** Unless it is exact, the frame keeps text on the screen. */
  Frame(Region region, Area area, Rectangle root, Rectangle screen, boolean exact) {
    this.region = region;
    this.root = root;
    this.screen = screen;
    this.exact = exact;
    double left = root.x + pixels(area.left());
    double top = root.y + pixels(area.top());
    double right = left + pixels(area.width());
    double bottom = top + pixels(area.height());
    outer = between(left, top, right, bottom);
    Padding padding = region.padding();
    Rectangle padded =
        between(
            left + pixels(padding.left()),
            top + pixels(padding.top()),
            right - pixels(padding.right()),
            bottom - pixels(padding.bottom()));
    inner = exact || !padded.intersects(screen) ? padded : padded.intersection(screen);
  }

  /** Returns the root container: the largest centred rectangle of the document's shape. */
  static Rectangle root(RegionLayout layout, Screen screen) {
    Float shape = layout.aspectRatio();
    if (shape == null) {
      return screen.bounds();
    }
    double width = Math.min(screen.width(), screen.height() * (double) shape);
    double x = (screen.width() - width) / 2;
    double y = (screen.height() - width / shape) / 2;
    return between(x, y, screen.width() - x, screen.height() - y);
  }

  /** Each edge is rounded by itself, so that regions that touch leave no gap. */
  private static Rectangle between(double left, double top, double right, double bottom) {
    int x = (int) Math.round(left);
    int y = (int) Math.round(top);
    return new Rectangle(
        x, y, Math.max(0, (int) Math.round(right) - x), Math.max(0, (int) Math.round(bottom) - y));
  }

  private double pixels(Distance distance) {
    return Span.part(distance.widths(), root.width) + Span.part(distance.heights(), root.height);
  }

  /** Returns where an image goes. Without a size of its own it fills the region. */
  Rectangle place(RegionLayout.Image image) {
    Distance width = image.width();
    Distance height = image.height();
    return width == null || height == null
        ? outer
        : between(outer.x, outer.y, outer.x + pixels(width), outer.y + pixels(height));
  }

  boolean isVertical() {
    return region.writingMode() == WritingMode.TBRL || isReversed();
  }

  /** Returns whether the first line is the lowest, as rows see it. */
  boolean isReversed() {
    return region.writingMode() == WritingMode.TBLR;
  }

  /** Returns the room for a line. */
  double length() {
    return isVertical() ? inner.height : inner.width;
  }

  /** Returns how much of the free room lies above the content, as rows see it. */
  private double share() {
    double before =
        switch (region.displayAlign()) {
          case BEFORE, JUSTIFY -> 0;
          case CENTER -> 0.5;
          case AFTER -> 1;
        };
    return isReversed() ? 1 - before : before;
  }

  /** Returns the way to the screen from the coordinates of content that is so high. */
  AffineTransform transform(double height) {
    if (!isVertical()) {
      return AffineTransform.getTranslateInstance(
          inner.x, start(inner.y, inner.height, height, share(), screen.height));
    }
    AffineTransform transform =
        AffineTransform.getTranslateInstance(
            start(inner.x, inner.width, height, 1 - share(), screen.width) + height, inner.y);
    transform.quadrantRotate(1);
    return transform;
  }

  private double start(int edge, int room, double height, double share, int extent) {
    double start = edge + (room - height) * share;
    return Math.rint(
        exact || !inner.intersects(screen) ? start : Span.keepInside(start, height, extent));
  }

  /** Returns the way that the content grows, in which it can also give way to other text. */
  Escape escape() {
    if (isVertical()) {
      return share() == 1 ? Escape.RIGHT : Escape.LEFT;
    }
    return share() == 1 ? Escape.UP : Escape.DOWN;
  }
}

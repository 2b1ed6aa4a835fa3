package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import dev.kinora.text.internal.ttml.RegionLayout.Padding;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the geometry in a computed style. */
final class RegionBox {
  private static final Distance NONE = new Distance(0, 0);

  private RegionBox() {}

  /** Returns whether the document says where the region is, as opposed to leaving it the root's. */
  static boolean isStated(Style region) {
    return region.get(Property.ORIGIN) != null
        || region.get(Property.EXTENT) != null
        || region.get(Property.POSITION) != null;
  }

  /** Returns null if a length is in pixels of a root container that has no size. */
  static @Nullable Area area(Style region) {
    Distance width = extent(region, Axis.HORIZONTAL, Axis.HORIZONTAL.of(1));
    Distance height = extent(region, Axis.VERTICAL, Axis.VERTICAL.of(1));
    if (width == null || height == null) {
      return null;
    }
    Distance left = origin(region, Axis.HORIZONTAL, width);
    Distance top = origin(region, Axis.VERTICAL, height);
    return left == null || top == null ? null : new Area(left, top, width, height);
  }

  /** Returns one side of a box, which is the whole of what holds it unless the style says. */
  static @Nullable Distance extent(Style style, Axis axis, Distance whole) {
    List<Measure> extent = style.get(Property.EXTENT);
    if (extent == null) {
      return whole;
    }
    Measure side = along(extent, axis);
    return side.value() < 0 ? null : style.root.distance(side, axis, whole, style.fontSize());
  }

  private static @Nullable Distance origin(Style region, Axis axis, Distance extent) {
    List<Measure> origin = region.get(Property.ORIGIN);
    Position position = region.get(Property.POSITION);
    if (origin != null) {
      return region.root.distance(along(origin, axis), axis, axis.of(1), region.fontSize());
    } else if (position == null) {
      return NONE;
    }
    Position.Offset offset = axis == Axis.HORIZONTAL ? position.horizontal() : position.vertical();
    return offset.resolve(region.root, axis, extent, region.fontSize());
  }

  private static Measure along(List<Measure> pair, Axis axis) {
    return pair.get(axis == Axis.HORIZONTAL ? 0 : 1);
  }

  /** Turns the edges of the writing mode into those of the screen. */
  static Padding padding(Style region, @Nullable Area area) {
    List<Measure> given = region.get(Property.PADDING);
    if (given == null || area == null) {
      return new Padding(NONE, NONE, NONE, NONE);
    }
    Measure before = given.get(0);
    Measure end = given.size() > 1 ? given.get(1) : before;
    Measure after = given.size() > 2 ? given.get(2) : before;
    Measure start = given.size() > 3 ? given.get(3) : end;
    List<Measure> clockwise =
        switch (region.writingMode()) {
          case LRTB -> List.of(before, end, after, start);
          case RLTB -> List.of(before, start, after, end);
          case TBRL -> List.of(start, before, end, after);
          case TBLR -> List.of(start, after, end, before);
        };
    return new Padding(
        inset(region, clockwise.get(0), Axis.VERTICAL, area.height()),
        inset(region, clockwise.get(1), Axis.HORIZONTAL, area.width()),
        inset(region, clockwise.get(2), Axis.VERTICAL, area.height()),
        inset(region, clockwise.get(3), Axis.HORIZONTAL, area.width()));
  }

  private static Distance inset(Style region, Measure measure, Axis axis, Distance side) {
    return requireNonNullElse(region.root.distance(measure, axis, side, region.fontSize()), NONE);
  }
}

package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.Length;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the {@code tt} element says of the picture, against which all lengths are resolved. */
final class RootContainer {
  /** Far beyond anything visible. It keeps nested percentages finite. */
  private static final float MAX_LENGTH = 1e6f;

  private static final float USUAL_ASPECT_RATIO = 16f / 9;

  final @Nullable Float aspectRatio;
  final @Nullable Area activeArea;

  private final Size cells;
  private final @Nullable Size pixels;

  enum Axis {
    HORIZONTAL,
    VERTICAL;

    Distance of(float fraction) {
      return this == HORIZONTAL ? distance(fraction, 0) : distance(0, fraction);
    }
  }

  private record Size(float width, float height) {
    float along(Axis axis) {
      return axis == Axis.HORIZONTAL ? width : height;
    }
  }

  RootContainer(Element tt, Warnings warnings) {
    cells = requireNonNullElse(size(tt, "cellResolution", warnings), new Size(32, 15));
    pixels = size(tt, "extent", warnings);
    Size shape =
        size(tt, tt.get("aspectRatio") != null ? "aspectRatio" : "displayAspectRatio", warnings);
    aspectRatio = shape == null ? null : shape.width / shape.height;
    activeArea = activeArea(tt, warnings);
  }

  private static @Nullable Size size(Element tt, String name, Warnings warnings) {
    String value = tt.get(name, "auto");
    List<Measure> pair = Measure.parseAll(value, 2, 2);
    if (pair != null && pair.stream().allMatch(m -> m.value() >= 1 && m.unit().equals("px"))) {
      return new Size(pair.get(0).value(), pair.get(1).value());
    } else if (!Set.of("auto", "contain", "100% 100%").contains(value)) {
      warnings.badValue(tt.line(), name, value);
    }
    return null;
  }

  private static @Nullable Area activeArea(Element tt, Warnings warnings) {
    String value = tt.get("activeArea");
    if (value == null) {
      return null;
    }
    List<Measure> parts = Measure.parseAll(value, 4, 4);
    if (parts == null || !parts.stream().allMatch(Measure::isPercentage)) {
      warnings.badValue(tt.line(), "activeArea", value);
      return null;
    }
    float width = parts.get(2).value() / 100;
    float height = parts.get(3).value() / 100;
    // As in tts:position, an offset is a share of the room that the area leaves.
    return new Area(
        Axis.HORIZONTAL.of(parts.get(0).value() / 100 * (1 - width)),
        Axis.VERTICAL.of(parts.get(1).value() / 100 * (1 - height)),
        Axis.HORIZONTAL.of(width),
        Axis.VERTICAL.of(height));
  }

  /** Returns the initial font size. */
  Length cellHeight() {
    return new Length(1 / cells.height, Length.Unit.VIEWPORT_HEIGHT);
  }

  /** Resolves a length in text, where a percentage is of the font's size. */
  Length length(Measure measure, Axis axis, Length fontSize) {
    Length.Unit along =
        axis == Axis.HORIZONTAL ? Length.Unit.VIEWPORT_WIDTH : Length.Unit.VIEWPORT_HEIGHT;
    float value = measure.value();
    return switch (measure.unit()) {
      case "%" -> bounded(fontSize.value() * (value / 100), fontSize.unit());
      case "em" -> bounded(fontSize.value() * value, fontSize.unit());
      case "c" -> bounded(value / cells.along(axis), along);
      case "rw" -> bounded(value / 100, Length.Unit.VIEWPORT_WIDTH);
      case "rh" -> bounded(value / 100, Length.Unit.VIEWPORT_HEIGHT);
      default ->
          pixels == null
              ? bounded(value, Length.Unit.PIXELS)
              : bounded(value / pixels.along(axis), along);
    };
  }

  /** Resolves a length in a layout, or returns null for pixels of a root container without size. */
  @Nullable Distance distance(Measure measure, Axis axis, Distance whole, Length fontSize) {
    if (measure.isPercentage()) {
      return sum(distance(0, 0), whole, measure.value() / 100);
    }
    Length length = length(measure, axis, fontSize);
    return switch (length.unit()) {
      case VIEWPORT_WIDTH -> distance(length.value(), 0);
      case VIEWPORT_HEIGHT -> distance(0, length.value());
      default -> length.value() == 0 ? distance(0, 0) : null;
    };
  }

  private static Distance distance(float widths, float heights) {
    // Adding zero turns a negative zero, which is unequal to zero in a record, into zero.
    return new Distance(widths + 0f, heights + 0f);
  }

  /** Returns one distance plus a multiple of another. */
  static Distance sum(Distance first, Distance second, float times) {
    return distance(
        first.widths() + second.widths() * times, first.heights() + second.heights() * times);
  }

  /** Returns a distance as a fraction of one side, taking 16:9 where the shape is not stated. */
  float fraction(Distance distance, Axis axis) {
    float usual = pixels == null ? USUAL_ASPECT_RATIO : pixels.width / pixels.height;
    float ratio = aspectRatio == null ? usual : aspectRatio;
    return axis == Axis.HORIZONTAL
        ? distance.widths() + distance.heights() / ratio
        : distance.widths() * ratio + distance.heights();
  }

  private static Length bounded(float value, Length.Unit unit) {
    return new Length(Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, value)), unit);
  }
}

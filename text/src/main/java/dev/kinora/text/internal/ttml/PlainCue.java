package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.internal.ttml.Content.Kind;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import dev.kinora.text.internal.ttml.RegionLayout.Padding;
import dev.kinora.text.internal.ttml.RegionLayout.Region;
import dev.kinora.text.internal.ttml.RegionLayout.WritingMode;
import dev.kinora.text.internal.ttml.RootContainer.Axis;

/** Fills a cue's plain fields with as much of a region as they can say. */
final class PlainCue {
  private PlainCue() {}

  /** A stretch of one side of the viewport, in fractions. */
  private record Stretch(float start, float end) {
    /** Returns the part that is on the screen, so that text wraps where it can be read. */
    Stretch onScreen() {
      Stretch visible = new Stretch(Math.max(0, start), Math.min(1, end));
      return visible.start < visible.end ? visible : this;
    }
  }

  static Cue of(Snapshot region, RegionLayout layout, RunStyles runStyles) {
    Style style = region.style();
    Cue.Builder cue =
        new Cue.Builder().setTypesetting(layout).setZIndex(style.get(Property.Z_INDEX));
    if (layout.region().appearance().opacity() == 0) {
      return cue.build();
    }
    Snapshot image = region.firstVisible(Kind.IMAGE);
    if (image != null) {
      cue.setBitmap(image.content().image);
      Area area = layout.region().area();
      if (area != null && style.get(Property.EXTENT) != null) {
        placeImage(cue, image.style(), area);
      }
      return cue.build();
    }
    Snapshot first = region.firstVisible(Kind.TEXT);
    if (first != null) {
      cue.setText(PlainText.of(region, first.style().fontSize(), runStyles));
      styleBox(cue, region, first.style());
      Area area = layout.region().area();
      if (area != null
          && (RegionBox.isStated(style) || style.get(Property.DISPLAY_ALIGN) != null)) {
        placeText(cue, style, layout.region(), area);
      }
    }
    return cue.build();
  }

  private static void placeImage(Cue.Builder cue, Style image, Area area) {
    RootContainer root = image.root;
    Distance width = RegionBox.extent(image, Axis.HORIZONTAL, area.width());
    Distance height = RegionBox.extent(image, Axis.VERTICAL, area.height());
    cue.setPosition(root.fraction(area.left(), Axis.HORIZONTAL))
        .setPositionAnchor(Cue.Anchor.START)
        .setLine(root.fraction(area.top(), Axis.VERTICAL), Cue.LineType.FRACTION)
        .setLineAnchor(Cue.Anchor.START)
        .setSize(root.fraction(requireNonNullElse(width, area.width()), Axis.HORIZONTAL))
        .setBitmapHeight(root.fraction(requireNonNullElse(height, area.height()), Axis.VERTICAL));
  }

  private static void styleBox(Cue.Builder cue, Snapshot region, Style firstText) {
    Style style = region.style();
    Snapshot first = region.firstVisible(Kind.PARAGRAPH);
    Style paragraph = first == null ? firstText : first.style();
    Length size = firstText.get(Property.FONT_SIZE);
    if (size != null && size.unit() == Length.Unit.PIXELS) {
      cue.setTextSize(size.value(), Cue.TextSizeType.ABSOLUTE);
    } else if (size != null) {
      Axis axis = size.unit() == Length.Unit.VIEWPORT_WIDTH ? Axis.HORIZONTAL : Axis.VERTICAL;
      cue.setTextSize(
          style.root.fraction(axis.of(size.value()), Axis.VERTICAL),
          Cue.TextSizeType.FRACTIONAL_IGNORE_PADDING);
    }
    Cue.Alignment alignment = paragraph.get(Property.TEXT_ALIGN);
    // A box that the document placed has TTML's initial alignment, not the painter's.
    boolean placed = RegionBox.isStated(style) && RegionBox.area(style) != null;
    Float shear = paragraph.get(Property.SHEAR);
    cue.setTextAlignment(alignment == null && placed ? Cue.Alignment.START : alignment)
        .setMultiRowAlignment(paragraph.get(Property.MULTI_ROW_ALIGN))
        .setShearDegrees(shear != null ? shear : paragraph.get(Property.LINE_SHEAR))
        .setWindowColor(style.get(Property.BACKGROUND));
    if (style.isVertical()) {
      cue.setVerticalType(
          style.writingMode() == WritingMode.TBRL
              ? Cue.VerticalType.RIGHT_TO_LEFT
              : Cue.VerticalType.LEFT_TO_RIGHT);
    }
  }

  private static void placeText(Cue.Builder cue, Style style, Region region, Area area) {
    Padding padding = region.padding();
    Stretch x =
        inside(style, Axis.HORIZONTAL, area.left(), area.width(), padding.left(), padding.right());
    Stretch y =
        inside(style, Axis.VERTICAL, area.top(), area.height(), padding.top(), padding.bottom());
    Stretch along = style.isVertical() ? y : x;
    Stretch across =
        switch (region.writingMode()) {
          case LRTB, RLTB -> y;
          case TBLR -> x;
          case TBRL -> new Stretch(1 - x.end(), 1 - x.start());
        };
    cue.setPosition(along.start())
        .setPositionAnchor(Cue.Anchor.START)
        .setSize(Math.max(0, along.end() - along.start()));
    switch (region.displayAlign()) {
      case BEFORE, JUSTIFY -> setLine(cue, across.start(), Cue.Anchor.START);
      case CENTER -> setLine(cue, (across.start() + across.end()) / 2, Cue.Anchor.MIDDLE);
      case AFTER -> setLine(cue, across.end(), Cue.Anchor.END);
    }
  }

  private static void setLine(Cue.Builder cue, float line, Cue.Anchor anchor) {
    cue.setLine(line, Cue.LineType.FRACTION).setLineAnchor(anchor);
  }

  private static Stretch inside(
      Style style, Axis axis, Distance origin, Distance extent, Distance near, Distance far) {
    RootContainer root = style.root;
    float start = root.fraction(origin, axis);
    float end = start + root.fraction(extent, axis);
    return new Stretch(start + root.fraction(near, axis), end - root.fraction(far, axis))
        .onScreen();
  }
}

package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNull;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ttml.RegionLayout.Appearance;
import dev.kinora.text.internal.ttml.RegionLayout.Area;
import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.DisplayAlign;
import dev.kinora.text.internal.ttml.RegionLayout.Division;
import dev.kinora.text.internal.ttml.RegionLayout.Image;
import dev.kinora.text.internal.ttml.RegionLayout.InlineStyle;
import dev.kinora.text.internal.ttml.RegionLayout.LineBreak;
import dev.kinora.text.internal.ttml.RegionLayout.LineStyle;
import dev.kinora.text.internal.ttml.RegionLayout.Node;
import dev.kinora.text.internal.ttml.RegionLayout.Paragraph;
import dev.kinora.text.internal.ttml.RegionLayout.Region;
import dev.kinora.text.internal.ttml.RegionLayout.RubyAlign;
import dev.kinora.text.internal.ttml.RegionLayout.Span;
import dev.kinora.text.internal.ttml.RegionLayout.Text;
import dev.kinora.text.internal.ttml.RegionLayout.UnicodeBidi;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import dev.kinora.text.internal.ttml.StyleValues.Decoration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns snapshots into {@link RegionLayout}s, with TTML's initial values filled in. */
final class Layouts {

  /** Lets the cues of a long document share the few values that they are made of. */
  private final Map<Object, Object> shared = new HashMap<>();

  private final Map<Style, InlineStyle> inlineStyles = new HashMap<>();
  private final RunStyles runStyles = new RunStyles();
  private final Warnings warnings;

  private final boolean imsc;

  Layouts(boolean imsc, Warnings warnings) {
    this.imsc = imsc;
    this.warnings = warnings;
  }

  Cue cue(Snapshot snapshot, int order) {
    Style style = snapshot.style();
    Area area = RegionBox.area(style);
    if (area == null) {
      warnings.once(
          snapshot.content().line,
          "cannot place a region whose size is negative, or in pixels while tt has no extent");
    }
    Region region =
        share(
            new Region(
                area,
                RegionBox.isStated(style),
                RegionBox.padding(style, area),
                style.get(Property.DISPLAY_ALIGN, DisplayAlign.BEFORE),
                style.writingMode(),
                // Older documents seldom mean to cut off text that their region is too small for.
                style.get(Property.CLIPS, imsc),
                style.get(Property.ALWAYS_SHOWS_BACKGROUND, true),
                order,
                appearance(style)));
    List<Node> bodies = children(snapshot, area);
    Division body = bodies.isEmpty() ? null : (Division) bodies.get(0);
    RegionLayout layout =
        new RegionLayout(imsc, style.root.aspectRatio, style.root.activeArea, region, body);
    return PlainCue.of(snapshot, layout, runStyles);
  }

  private List<Node> children(Snapshot parent, @Nullable Area area) {
    List<Node> nodes = new ArrayList<>();
    for (Snapshot child : parent.children()) {
      Style style = child.style();
      switch (child.kind()) {
        case DIVISION -> nodes.add(new Division(appearance(style), children(child, area)));
        case PARAGRAPH ->
            nodes.add(
                new Paragraph(
                    appearance(style), lines(style), inline(style), children(child, area)));
        case SPAN ->
            nodes.add(
                new Span(appearance(style), inline(style), style.ruby(), children(child, area)));
        case IMAGE -> nodes.add(image(child, area));
        default -> addLines(child.text(), nodes);
      }
    }
    return nodes;
  }

  private static void addLines(String text, List<Node> nodes) {
    int start = 0;
    while (start < text.length()) {
      int feed = text.indexOf('\n', start);
      int end = feed < 0 ? text.length() : feed;
      nodes.add(end == start ? new LineBreak() : new Text(text.substring(start, end)));
      start = Math.max(end, start + 1);
    }
  }

  private Image image(Snapshot node, @Nullable Area area) {
    Style style = node.style();
    CueImage pixels = requireNonNull(node.content().image);
    return area == null || style.get(Property.EXTENT) == null
        ? new Image(appearance(style), pixels, null, null)
        : new Image(
            appearance(style),
            pixels,
            RegionBox.extent(style, Axis.HORIZONTAL, area.width()),
            RegionBox.extent(style, Axis.VERTICAL, area.height()));
  }

  private Appearance appearance(Style style) {
    return share(
        new Appearance(
            style.get(Property.BACKGROUND, 0),
            style.get(Property.OPACITY, 1f),
            style.get(Property.VISIBLE, true),
            style.get(Property.FORCED, false)));
  }

  private LineStyle lines(Style style) {
    return share(
        new LineStyle(
            style.get(Property.TEXT_ALIGN, Cue.Alignment.START),
            style.get(Property.MULTI_ROW_ALIGN),
            style.get(Property.LINE_HEIGHT),
            style.get(Property.LINE_PADDING, Length.ZERO),
            style.get(Property.FILL_LINE_GAP, false),
            style.get(Property.RUBY_RESERVE),
            style.get(Property.SHEAR, 0f),
            style.get(Property.LINE_SHEAR, 0f)));
  }

  private InlineStyle inline(Style style) {
    return inlineStyles.computeIfAbsent(style, Layouts::newInlineStyle);
  }

  private static InlineStyle newInlineStyle(Style style) {
    Property.Slant slant = style.get(Property.FONT_STYLE, Property.Slant.NORMAL);
    Decoration decoration = style.get(Property.DECORATION, Decoration.UNSET);
    TextStyle text =
        style
            .text()
            .setFontFamilies(style.get(Property.FONT_FAMILY, List.of("default")))
            .setSize(style.fontSize())
            .setBold(style.get(Property.BOLD, false))
            .setItalic(slant != Property.Slant.NORMAL)
            .setUnderline(Boolean.TRUE.equals(decoration.underline()))
            .setStrikeThrough(Boolean.TRUE.equals(decoration.lineThrough()))
            .setCombineUpright(style.get(Property.COMBINE, false))
            .build();
    return new InlineStyle(
        text,
        slant == Property.Slant.OBLIQUE,
        Boolean.TRUE.equals(decoration.overline()),
        style.get(Property.WRAPS, true),
        style.get(Property.DIRECTION, Direction.LTR),
        style.get(Property.BIDI, UnicodeBidi.NORMAL),
        style.get(Property.RUBY_POSITION, AnnotationPosition.OUTSIDE),
        style.get(Property.RUBY_ALIGN, RubyAlign.CENTER),
        style.get(Property.FONT_SHEAR, 0f));
  }

  @SuppressWarnings("unchecked") // Each value is stored under itself.
  private <T> T share(T value) {
    return (T) shared.computeIfAbsent(value, Function.identity());
  }
}

package dev.kinora.text.internal.ttml;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.DisplayAlign;
import dev.kinora.text.internal.ttml.RegionLayout.RubyAlign;
import dev.kinora.text.internal.ttml.RegionLayout.RubyReserve;
import dev.kinora.text.internal.ttml.RegionLayout.RubyRole;
import dev.kinora.text.internal.ttml.RegionLayout.UnicodeBidi;
import dev.kinora.text.internal.ttml.RegionLayout.WritingMode;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import dev.kinora.text.internal.ttml.StyleValues.Decoration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A style property, and the table of all that are read.
 *
 * @param unset the keyword, if there is one, that stands for having no value
 */
record Property<T>(String name, boolean inherited, @Nullable String unset, Parser<T> parser) {
  /** In the order of computing, so each may depend on those before it. */
  private static final Map<String, Property<?>> BY_NAME = new LinkedHashMap<>();

  // TTML does not inherit the writing mode, but emphasis marks and shear depend on the region's.
  static final Property<WritingMode> WRITING_MODE =
      inherited("writingMode", (v, s) -> writingMode(v));
  static final Property<Length> FONT_SIZE = inherited("fontSize", StyleValues::fontSize);
  static final Property<List<String>> FONT_FAMILY =
      inherited("fontFamily", (v, s) -> StyleValues.fontFamilies(v));
  static final Property<Slant> FONT_STYLE = inherited("fontStyle", keyword(Slant.class));
  static final Property<Boolean> BOLD = inherited("fontWeight", flag("bold", "normal"));
  static final Property<Integer> COLOR = inherited("color", (v, s) -> Colors.parse(v));
  static final Property<Decoration> DECORATION = inherited("textDecoration", Property::decoration);
  static final Property<TextStyle.Outline> OUTLINE = inherited("textOutline", StyleValues::outline);
  static final Property<List<TextStyle.Shadow>> SHADOWS =
      inherited("textShadow", StyleValues::shadows);
  static final Property<TextStyle.Emphasis> EMPHASIS =
      add("textEmphasis", true, "none", StyleValues::emphasis);
  static final Property<Boolean> COMBINE = inherited("textCombine", flag("all", "none"));
  static final Property<Boolean> WRAPS = inherited("wrapOption", flag("wrap", "noWrap"));
  static final Property<Direction> DIRECTION = inherited("direction", keyword(Direction.class));
  static final Property<UnicodeBidi> BIDI = own("unicodeBidi", keyword(UnicodeBidi.class));
  static final Property<RubyRole> RUBY = own("ruby", keyword(RubyRole.class));
  static final Property<RubyAlign> RUBY_ALIGN = inherited("rubyAlign", keyword(RubyAlign.class));
  static final Property<AnnotationPosition> RUBY_POSITION =
      inherited("rubyPosition", keyword(AnnotationPosition.class));
  static final Property<RubyReserve> RUBY_RESERVE =
      add("rubyReserve", true, "none", StyleValues::rubyReserve);
  static final Property<Cue.Alignment> TEXT_ALIGN =
      inherited("textAlign", keyword(Cue.Alignment.class));
  static final Property<Cue.Alignment> MULTI_ROW_ALIGN =
      add("multiRowAlign", true, "auto", keyword(Cue.Alignment.class));
  static final Property<Length> LINE_HEIGHT =
      add("lineHeight", true, "normal", (v, s) -> StyleValues.length(v, s, Axis.VERTICAL));
  static final Property<Length> LINE_PADDING =
      inherited("linePadding", (v, s) -> StyleValues.length(v, s, s.inlineAxis()));
  static final Property<Boolean> FILL_LINE_GAP = inherited("fillLineGap", flag("true", "false"));
  static final Property<Float> SHEAR = inherited("shear", (v, s) -> StyleValues.shearDegrees(v));
  static final Property<Float> LINE_SHEAR = inherited("lineShear", SHEAR.parser);
  static final Property<Float> FONT_SHEAR = inherited("fontShear", SHEAR.parser);
  static final Property<Boolean> VISIBLE = inherited("visibility", flag("visible", "hidden"));
  static final Property<Boolean> FORCED = inherited("forcedDisplay", flag("true", "false"));
  static final Property<String> LANGUAGE = add("lang", true, "", (v, s) -> v);
  static final Property<String> VOICE = inherited("agent", (v, s) -> v);
  static final Property<Integer> BACKGROUND = own("backgroundColor", COLOR.parser);
  static final Property<Float> OPACITY = own("opacity", (v, s) -> StyleValues.opacity(v));
  static final Property<Boolean> DISPLAYED = own("display", (v, s) -> !v.equals("none"));
  static final Property<List<Measure>> ORIGIN = add("origin", false, "auto", measures(2, 2));
  static final Property<List<Measure>> EXTENT = add("extent", false, "auto", measures(2, 2));
  static final Property<Position> POSITION = own("position", (v, s) -> Position.parse(v));
  static final Property<List<Measure>> PADDING = own("padding", measures(1, 4));
  static final Property<DisplayAlign> DISPLAY_ALIGN =
      own("displayAlign", keyword(DisplayAlign.class));
  static final Property<Boolean> CLIPS = own("overflow", flag("hidden", "visible"));
  static final Property<Boolean> ALWAYS_SHOWS_BACKGROUND =
      own("showBackground", flag("always", "whenActive"));
  static final Property<Integer> Z_INDEX =
      add(
          "zIndex",
          false,
          "auto",
          (v, s) -> v.matches("[+-]?\\d{1,9}") ? Integer.valueOf(v) : null);

  /** The values of {@code tts:fontStyle}. */
  enum Slant {
    NORMAL,
    ITALIC,
    OBLIQUE
  }

  /** Computes a value, or returns null for a bad one. */
  interface Parser<T> {
    /** The style holds the element's earlier properties, and what it inherits for the others. */
    @Nullable T parse(String value, Style style);
  }

  static Collection<Property<?>> all() {
    return Collections.unmodifiableCollection(BY_NAME.values());
  }

  static boolean exists(String name) {
    return BY_NAME.containsKey(name);
  }

  private static <T> Property<T> inherited(String name, Parser<T> parser) {
    return add(name, true, null, parser);
  }

  private static <T> Property<T> own(String name, Parser<T> parser) {
    return add(name, false, null, parser);
  }

  private static <T> Property<T> add(
      String name, boolean inherited, @Nullable String unset, Parser<T> parser) {
    Property<T> property = new Property<>(name, inherited, unset, parser);
    BY_NAME.put(name, property);
    return property;
  }

  private static <E extends Enum<E>> Parser<E> keyword(Class<E> type) {
    return (value, style) -> StyleValues.keyword(type, value);
  }

  private static Parser<Boolean> flag(String yes, String no) {
    return (value, style) ->
        (value.equalsIgnoreCase(yes) || value.equalsIgnoreCase(no))
            ? Boolean.valueOf(value.equalsIgnoreCase(yes))
            : null;
  }

  private static Parser<List<Measure>> measures(int least, int most) {
    return (value, style) -> Measure.parseAll(value, least, most);
  }

  private static @Nullable Decoration decoration(String value, Style style) {
    return StyleValues.decoration(value, style.get(DECORATION, Decoration.UNSET));
  }

  private static @Nullable WritingMode writingMode(String value) {
    return switch (value) {
      case "lr" -> WritingMode.LRTB;
      case "rl" -> WritingMode.RLTB;
      case "tb" -> WritingMode.TBRL;
      default -> StyleValues.keyword(WritingMode.class, value);
    };
  }
}

package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.ttml.RegionLayout.Direction;
import dev.kinora.text.internal.ttml.RegionLayout.RubyRole;
import dev.kinora.text.internal.ttml.RegionLayout.WritingMode;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import dev.kinora.text.internal.ttml.StyleValues.Decoration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The computed style of an element (TTML2 section 10.4.4). A property that the document leaves to
 * TTML's initial value is absent. Elements that specify the same under one parent share an
 * instance.
 */
final class Style {
  /** A style with its two maps, and the styles of text that are made from it. */
  private static final int BYTES = 600;

  private static final int BYTES_PER_PROPERTY = 48;

  /** A value may be a list of families or of shadows. */
  private static final int BYTES_PER_CHARACTER = 24;

  final RootContainer root;

  private final Map<String, String> initial;
  private final Warnings warnings;
  private final Allowance allowance;
  private final boolean isDocument;
  private final Map<String, Object> values = new HashMap<>();
  private final Map<Map<String, String>, Style> children = new HashMap<>();

  /** Makes the style of the document itself, whose children are those of regions. */
  Style(RootContainer root, Map<String, String> initial, Warnings warnings, Allowance allowance) {
    this.allowance = allowance;
    this.root = root;
    this.initial = initial;
    this.warnings = warnings;
    isDocument = true;
    for (Property<?> property : Property.all()) {
      if (property.inherited()) {
        compute(property, initial.get(property.name()), 1);
      }
    }
  }

  private Style(Style parent, Map<String, String> specified, int line) {
    root = parent.root;
    initial = parent.initial;
    warnings = parent.warnings;
    allowance = parent.allowance;
    allowance.keep(BYTES + (long) BYTES_PER_PROPERTY * (parent.values.size() + specified.size()));
    isDocument = false;
    for (Property<?> property : Property.all()) {
      Object inherited = parent.values.get(property.name());
      if (!property.inherited()) {
        compute(property, initial.get(property.name()), line);
      } else if (inherited != null) {
        values.put(property.name(), inherited);
      }
      if (parent.isDocument || !property.equals(Property.WRITING_MODE)) {
        compute(property, specified.get(property.name()), line);
      }
    }
    if (parent.isDocument
        && get(Property.WRITING_MODE) == WritingMode.RLTB
        && !specified.containsKey(Property.DIRECTION.name())) {
      values.put(Property.DIRECTION.name(), Direction.RTL);
    }
  }

  Style child(Map<String, String> specified, int line) {
    return children.computeIfAbsent(specified, unused -> new Style(this, specified, line));
  }

  private void compute(Property<?> property, @Nullable String specified, int line) {
    if (specified == null) {
      return;
    } else if (specified.equals(property.unset())) {
      values.remove(property.name());
      return;
    }
    allowance.keep((long) BYTES_PER_CHARACTER * specified.length());
    Object value = property.parser().parse(specified, this);
    if (value == null) {
      warnings.badValue(line, property.name(), specified);
    } else {
      values.put(property.name(), value);
    }
  }

  @SuppressWarnings("unchecked") // A value comes from the parser of the property that names it.
  <T> @Nullable T get(Property<T> property) {
    return (T) values.get(property.name());
  }

  <T> T get(Property<T> property, T absent) {
    return requireNonNullElse(get(property), absent);
  }

  Length fontSize() {
    return get(Property.FONT_SIZE, root.cellHeight());
  }

  Length length(Measure measure, Axis axis) {
    return root.length(measure, axis, fontSize());
  }

  WritingMode writingMode() {
    return get(Property.WRITING_MODE, WritingMode.LRTB);
  }

  boolean isVertical() {
    return writingMode() == WritingMode.TBRL || writingMode() == WritingMode.TBLR;
  }

  Axis inlineAxis() {
    return isVertical() ? Axis.VERTICAL : Axis.HORIZONTAL;
  }

  RubyRole ruby() {
    return get(Property.RUBY, RubyRole.NONE);
  }

  boolean hasBackground() {
    return get(Property.BACKGROUND, 0) >>> 24 != 0;
  }

  /** Starts a text style with what the document says, apart from font, size and background. */
  TextStyle.Builder text() {
    Property.Slant slant = get(Property.FONT_STYLE);
    Decoration decoration = get(Property.DECORATION, Decoration.UNSET);
    return new TextStyle.Builder()
        .setBold(get(Property.BOLD))
        .setItalic(slant == null ? null : slant != Property.Slant.NORMAL)
        .setUnderline(decoration.underline())
        .setStrikeThrough(decoration.lineThrough())
        .setColor(get(Property.COLOR))
        .setOutline(get(Property.OUTLINE))
        .setShadows(get(Property.SHADOWS))
        .setEmphasis(get(Property.EMPHASIS))
        .setCombineUpright(get(Property.COMBINE))
        .setVoice(get(Property.VOICE))
        .setLanguage(get(Property.LANGUAGE));
  }
}

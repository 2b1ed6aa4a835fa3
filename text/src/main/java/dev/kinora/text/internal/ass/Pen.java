package dev.kinora.text.internal.ass;

import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ass.AssStyle.BorderStyle;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The look of an event's text as its tags change it, as far as a {@link TextStyle} can say. */
final class Pen {
  /**
   * A script's font size is the height of a row. This is the em's share of that in Arial; other
   * text fonts are near it.
   */
  static final double EM_PER_ROW = 0.895;

  private static final int MAX_WEIGHT = 1000;

  private final AssEvent event;
  private final AssStyle eventStyle;
  private final Map<Tag.Paint, Integer> colors = new EnumMap<>(Tag.Paint.class);
  private final Map<Tag.Quantity, Double> numbers = new EnumMap<>(Tag.Quantity.class);
  private final Map<Tag.Feature, Boolean> features = new EnumMap<>(Tag.Feature.class);
  private AssStyle style;
  private @Nullable String fontName;
  private @Nullable Integer weight;

  Pen(AssEvent event, AssStyle eventStyle) {
    this.event = event;
    this.eventStyle = eventStyle;
    style = eventStyle;
  }

  /** Returns the height of a row in a style, or zero if it has none. */
  static double rowHeight(AssStyle style) {
    return style.fontSize() == null ? 0 : style.fontSize() * style.scaleY() / 100;
  }

  /** Applies a tag; what can be animated goes only a fraction of the way to its value. */
  void apply(Tag tag, double progress) {
    if (tag instanceof Tag.Scalar scalar) {
      setScalar(scalar.quantity(), scalar.value(), progress);
    } else if (tag instanceof Tag.RelativeSize change) {
      double size = numberOrZero(Tag.Quantity.FONT_SIZE) * (1 + change.tenths() / 10);
      setNumber(Tag.Quantity.FONT_SIZE, size > 0 ? Numerals.bounded(size) : null, progress);
    } else if (tag instanceof Tag.ResetScale) {
      numbers.remove(Tag.Quantity.SCALE_Y);
    } else if (tag instanceof Tag.Toggle toggle) {
      features.compute(toggle.feature(), (feature, old) -> toggle.on());
    } else if (tag instanceof Tag.Weight change) {
      weight = change.weight();
    } else if (tag instanceof Tag.FontName font) {
      fontName = font.name();
    } else if (tag instanceof Tag.Color color) {
      setColor(color.paint(), color.argb(), progress);
    } else if (tag instanceof Tag.Alpha alpha) {
      for (Tag.Paint paint : Tag.Paint.values()) {
        if (alpha.paint() == null || alpha.paint() == paint) {
          setTransparency(paint, alpha.transparency(), progress);
        }
      }
    } else if (tag instanceof Tag.Reset reset) {
      style = Objects.requireNonNullElse(reset.style(), eventStyle);
      colors.clear();
      numbers.clear();
      features.clear();
      fontName = null;
      weight = null;
    }
  }

  TextStyle textStyle() {
    TextStyle.Builder text =
        new TextStyle.Builder()
            .setBold(style.bold())
            .setItalic(features.getOrDefault(Tag.Feature.ITALIC, style.italic()))
            .setUnderline(features.getOrDefault(Tag.Feature.UNDERLINE, style.underline()))
            .setStrikeThrough(features.getOrDefault(Tag.Feature.STRIKE_OUT, style.strikeOut()))
            .setColor(color(Tag.Paint.PRIMARY))
            .setSize(size())
            .setVoice(event.actor().isEmpty() ? null : event.actor())
            .setLanguage(event.script().language());
    if (weight != null) {
      text.setWeight(Math.min(weight, MAX_WEIGHT));
    }
    String family = fontName != null ? fontName : style.fontName();
    if (family != null) {
      text.setFontFamilies(List.of(family.startsWith("@") ? family.substring(1) : family));
    }
    if (style.borderStyle() == BorderStyle.OPAQUE_BOX) {
      text.setBackgroundColor(color(Tag.Paint.OUTLINE));
      text.setOutline(new TextStyle.Outline(null, Length.ZERO, Length.ZERO)).setShadows(List.of());
    } else if (style.borderStyle() == BorderStyle.EVENT_BOX) {
      text.setBackgroundColor(color(Tag.Paint.SHADOW)).setOutline(outline()).setShadows(List.of());
    } else {
      text.setOutline(outline()).setShadows(shadows());
    }
    return text.build();
  }

  /** Returns the size against the cue's, so that a user's choice of size scales all runs alike. */
  private @Nullable Length size() {
    double row = numberOrZero(Tag.Quantity.FONT_SIZE) * numberOrZero(Tag.Quantity.SCALE_Y) / 100;
    double cueRow = rowHeight(eventStyle);
    if (row <= 0 || row == cueRow) {
      return null;
    }
    return cueRow > 0
        ? new Length((float) Numerals.bounded(row / cueRow), Length.Unit.EM)
        : ofHeight(row * EM_PER_ROW, event.script().playRes());
  }

  private TextStyle.@Nullable Outline outline() {
    if (number(Tag.Quantity.BORDER_X) == null && number(Tag.Quantity.BORDER_Y) == null) {
      return null;
    }
    double width =
        Math.max(numberOrZero(Tag.Quantity.BORDER_X), numberOrZero(Tag.Quantity.BORDER_Y));
    return new TextStyle.Outline(
        colorOrDefault(Tag.Paint.OUTLINE), edge(Math.max(0, width)), blur());
  }

  private @Nullable List<TextStyle.Shadow> shadows() {
    if (number(Tag.Quantity.SHADOW_X) == null && number(Tag.Quantity.SHADOW_Y) == null) {
      return null;
    }
    double x = numberOrZero(Tag.Quantity.SHADOW_X);
    double y = numberOrZero(Tag.Quantity.SHADOW_Y);
    return x == 0 && y == 0
        ? List.of()
        : List.of(new TextStyle.Shadow(colorOrDefault(Tag.Paint.SHADOW), edge(x), edge(y), blur()));
  }

  private Length blur() {
    return edge(Math.max(0, numberOrZero(Tag.Quantity.GAUSSIAN_BLUR)));
  }

  private Length edge(double pixels) {
    AssScript script = event.script();
    AssScript.Resolution space =
        script.scaledBorderAndShadow() ? script.playRes() : script.layoutRes();
    return space == null || pixels == 0
        ? new Length((float) pixels, Length.Unit.PIXELS)
        : ofHeight(pixels, space);
  }

  private static Length ofHeight(double pixels, AssScript.Resolution space) {
    return new Length((float) (pixels / space.height()), Length.Unit.VIEWPORT_HEIGHT);
  }

  private void setScalar(Tag.Quantity quantity, @Nullable Double value, double progress) {
    switch (quantity) {
      case BORDER -> {
        setNumber(Tag.Quantity.BORDER_X, value, progress);
        setNumber(Tag.Quantity.BORDER_Y, value, progress);
      }
      case SHADOW -> {
        Double depth = value == null ? null : Math.max(0, value);
        setNumber(Tag.Quantity.SHADOW_X, depth, progress);
        setNumber(Tag.Quantity.SHADOW_Y, depth, progress);
      }
      default -> setNumber(quantity, value, progress);
    }
  }

  private void setNumber(Tag.Quantity quantity, @Nullable Double value, double progress) {
    if (value == null) {
      numbers.remove(quantity);
    } else {
      numbers.put(quantity, Halfway.between(numberOrZero(quantity), value, progress));
    }
  }

  private double numberOrZero(Tag.Quantity quantity) {
    return Objects.requireNonNullElse(number(quantity), 0.0);
  }

  private @Nullable Double number(Tag.Quantity quantity) {
    if (numbers.containsKey(quantity)) {
      return numbers.get(quantity);
    }
    return switch (quantity) {
      case FONT_SIZE -> style.fontSize();
      case SCALE_Y -> Double.valueOf(style.scaleY());
      case BORDER_X, BORDER_Y -> style.outline();
      case SHADOW_X, SHADOW_Y -> style.shadow();
      default -> null;
    };
  }

  /** A colour tag leaves the alpha as it is, unless it spells one out. */
  private void setColor(Tag.Paint paint, @Nullable Integer argb, double progress) {
    Integer target = argb != null ? argb : styleColor(paint);
    if (target == null) {
      colors.remove(paint);
      return;
    }
    int old = colorOrDefault(paint);
    int spelt = argb == null ? 0 : ColorSyntax.transparency(argb);
    int to =
        ColorSyntax.withTransparency(target, spelt != 0 ? spelt : ColorSyntax.transparency(old));
    int mixed = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      mixed |=
          (int) Halfway.between((old >>> shift) & 0xFF, (to >>> shift) & 0xFF, progress) << shift;
    }
    colors.put(paint, mixed);
  }

  private void setTransparency(Tag.Paint paint, @Nullable Integer transparency, double progress) {
    int old = colorOrDefault(paint);
    int to =
        transparency != null
            ? transparency
            : ColorSyntax.transparency(
                Objects.requireNonNullElse(styleColor(paint), ColorSyntax.BLACK));
    int mixed = (int) Halfway.between(ColorSyntax.transparency(old), to, progress);
    colors.put(paint, ColorSyntax.withTransparency(old, mixed));
  }

  private int colorOrDefault(Tag.Paint paint) {
    return Objects.requireNonNullElse(
        color(paint), paint == Tag.Paint.PRIMARY ? ColorSyntax.WHITE : ColorSyntax.BLACK);
  }

  private @Nullable Integer color(Tag.Paint paint) {
    return colors.getOrDefault(paint, styleColor(paint));
  }

  private @Nullable Integer styleColor(Tag.Paint paint) {
    return switch (paint) {
      case PRIMARY -> style.primaryColor();
      case SECONDARY -> style.secondaryColor();
      case OUTLINE -> style.outlineColor();
      case SHADOW -> style.backColor();
    };
  }
}

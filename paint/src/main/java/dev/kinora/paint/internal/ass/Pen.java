package dev.kinora.paint.internal.ass;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.internal.ass.AssStyle;
import dev.kinora.text.internal.ass.Tag;
import dev.kinora.text.internal.ass.Tag.Paint;
import dev.kinora.text.internal.ass.Tag.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The look of text, as tags change it along an event. */
final class Pen {
  private static final int MAX_EDGE_BLUR = 127;
  private static final int MAX_BLUR = 100;
  private static final Quantity[] QUANTITIES = Quantity.values();
  private static final Paint[] PAINTS = Paint.values();

  private final AssStyle eventStyle;
  private final Map<Quantity, Double> numbers = new EnumMap<>(Quantity.class);
  private final Map<Paint, Integer> colors = new EnumMap<>(Paint.class);
  private final Map<Tag.Feature, Boolean> features = new EnumMap<>(Tag.Feature.class);
  private AssStyle style;
  private @Nullable String fontName;
  private @Nullable Integer weight;
  private @Nullable Integer encoding;

  Pen(AssStyle style) {
    eventStyle = style;
    this.style = style;
  }

  /** Applies a tag so far, from 0 to 1. One that cannot be animated applies in full. */
  void apply(Tag tag, double progress) {
    if (tag instanceof Tag.Scalar scalar) {
      set(scalar.quantity(), scalar.value(), progress);
    } else if (tag instanceof Tag.Color color) {
      setColor(color.paint(), color.argb(), progress);
    } else if (tag instanceof Tag.Alpha alpha) {
      for (Paint paint : PAINTS) {
        if (alpha.paint() == null || alpha.paint() == paint) {
          setAlpha(paint, alpha.transparency(), progress);
        }
      }
    } else if (tag instanceof Tag.RelativeSize change) {
      double size = number(Quantity.FONT_SIZE) * (1 + progress * change.tenths() / 10);
      set(Quantity.FONT_SIZE, size > 0 ? size : null, 1);
    } else if (tag instanceof Tag.ResetScale) {
      numbers.remove(Quantity.SCALE_X);
      numbers.remove(Quantity.SCALE_Y);
    } else if (tag instanceof Tag.Toggle toggle) {
      features.compute(toggle.feature(), (feature, old) -> toggle.on());
    } else if (tag instanceof Tag.Weight bold) {
      weight = bold.weight();
    } else if (tag instanceof Tag.FontName font) {
      fontName = font.name();
    } else if (tag instanceof Tag.Encoding charset) {
      encoding = charset.encoding();
    } else if (tag instanceof Tag.Reset reset) {
      reset(requireNonNullElse(reset.style(), eventStyle));
    }
  }

  private void reset(AssStyle next) {
    style = next;
    for (Quantity quantity : QUANTITIES) {
      if (quantity != Quantity.BASELINE_OFFSET) {
        numbers.remove(quantity);
      }
    }
    colors.clear();
    features.clear();
    fontName = null;
    weight = null;
    encoding = null;
  }

  private void set(Quantity quantity, @Nullable Double target, double progress) {
    if (quantity == Quantity.BORDER) {
      set(Quantity.BORDER_X, target, progress);
      set(Quantity.BORDER_Y, target, progress);
    } else if (quantity == Quantity.SHADOW) {
      for (Quantity axis : List.of(Quantity.SHADOW_X, Quantity.SHADOW_Y)) {
        set(axis, target, progress);
        numbers.computeIfPresent(axis, (key, value) -> Math.max(0, value));
      }
    } else if (target == null) {
      numbers.remove(quantity);
    } else {
      double value = Timing.between(number(quantity), target, progress);
      numbers.put(
          quantity,
          switch (quantity) {
            case SCALE_X, SCALE_Y, BORDER_X, BORDER_Y -> Math.max(0, value);
            case EDGE_BLUR -> Math.max(0, Math.min(MAX_EDGE_BLUR, Math.floor(value + 0.5)));
            case GAUSSIAN_BLUR -> Math.max(0, Math.min(MAX_BLUR, value));
            case BASELINE_OFFSET -> (double) target.intValue();
            default -> value;
          });
    }
  }

  double number(Quantity quantity) {
    Double set = numbers.get(quantity);
    if (set != null) {
      return set;
    }
    return switch (quantity) {
      case FONT_SIZE -> requireNonNullElse(style.fontSize(), 18.0);
      case SCALE_X -> style.scaleX();
      case SCALE_Y -> style.scaleY();
      case SPACING -> style.spacing();
      case BORDER_X, BORDER_Y -> requireNonNullElse(style.outline(), 0.0);
      case SHADOW_X, SHADOW_Y -> requireNonNullElse(style.shadow(), 0.0);
      case ROTATION_Z -> style.angle();
      default -> 0;
    };
  }

  private void setColor(Paint paint, @Nullable Integer target, double progress) {
    int old = color(paint);
    int goal = target == null ? styleColor(paint) : target;
    int mixed = old & 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          mix((old >> shift) & 0xFF, (goal >> shift) & 0xFF, target == null ? 1 : progress)
              << shift;
    }
    colors.put(paint, mixed);
  }

  private void setAlpha(Paint paint, @Nullable Integer target, double progress) {
    int old = color(paint);
    int transparency =
        target == null ? ~styleColor(paint) >>> 24 : mix(~old >>> 24, target, progress);
    colors.put(paint, (~transparency << 24) | (old & 0xFFFFFF));
  }

  private static int mix(int from, int to, double progress) {
    return (int) Timing.between(from, to, progress) & 0xFF;
  }

  private int color(Paint paint) {
    Integer set = colors.get(paint);
    return set != null ? set : styleColor(paint);
  }

  private int styleColor(Paint paint) {
    return switch (paint) {
      case PRIMARY -> requireNonNullElse(style.primaryColor(), 0xFFFFFFFF);
      case SECONDARY -> requireNonNullElse(style.secondaryColor(), 0xFF000000);
      case OUTLINE -> requireNonNullElse(style.outlineColor(), 0xFF000000);
      case SHADOW -> requireNonNullElse(style.backColor(), 0xFF000000);
    };
  }

  /** Returns whether the text's own direction, and not left to right, is that of its rows. */
  boolean detectsDirection() {
    return requireNonNullElse(encoding, style.encoding()) == -1;
  }

  /** Returns the look, with the viewer's size in place of the script's if there is one. */
  Look look(@Nullable Double fixedSize) {
    return new Look(
        new Look.Font(
            fontName != null ? fontName : requireNonNullElse(style.fontName(), "Arial"),
            weight != null ? weight : requireNonNullElse(style.bold(), false) ? 700 : 400,
            isOn(Tag.Feature.ITALIC, style.italic())),
        fixedSize != null ? fixedSize : number(Quantity.FONT_SIZE),
        fixedSize != null ? 1 : number(Quantity.SCALE_X) / 100,
        fixedSize != null ? 1 : number(Quantity.SCALE_Y) / 100,
        number(Quantity.SPACING),
        isOn(Tag.Feature.UNDERLINE, style.underline()),
        isOn(Tag.Feature.STRIKE_OUT, style.strikeOut()),
        color(Paint.PRIMARY),
        color(Paint.SECONDARY),
        color(Paint.OUTLINE),
        color(Paint.SHADOW),
        style.borderStyle(),
        number(Quantity.BORDER_X),
        number(Quantity.BORDER_Y),
        number(Quantity.SHADOW_X),
        number(Quantity.SHADOW_Y),
        (int) number(Quantity.EDGE_BLUR),
        number(Quantity.GAUSSIAN_BLUR),
        new Look.Pose(
            number(Quantity.ROTATION_X),
            number(Quantity.ROTATION_Y),
            number(Quantity.ROTATION_Z),
            number(Quantity.SHEAR_X),
            number(Quantity.SHEAR_Y)));
  }

  private boolean isOn(Tag.Feature feature, @Nullable Boolean inStyle) {
    return features.getOrDefault(feature, requireNonNullElse(inStyle, false));
  }
}

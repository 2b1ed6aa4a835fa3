package dev.kinora.text.internal.ass;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.ass.AssScript.Resolution;
import dev.kinora.text.internal.ass.AssStyle.BorderStyle;
import dev.kinora.text.internal.markup.Keypad;
import dev.kinora.text.internal.markup.TextDirection;
import dev.kinora.text.internal.markup.WrittenCue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes events from the plain fields of cues. ASS has no place for images, ruby, emphasis marks or
 * vertical text; text of the last kind is set in rows at the bottom.
 */
final class Conversion {
  /** The script for cues of which none brings its own. */
  static final AssScript SCRIPT =
      new AssScript(
          AssScript.Type.ASS,
          new Resolution(1920, 1080),
          null,
          true,
          AssScript.WrapStyle.BALANCED_TOP_WIDER,
          true,
          AssScript.Matrix.NONE,
          false,
          null,
          List.of());

  // These are fractions of the picture.
  private static final double ROW_HEIGHT = 1 / 18.0;
  private static final double OUTLINE = 1 / 360.0;
  private static final double MARGIN = 1 / 24.0;

  private static final Map<String, String> GENERIC_FAMILIES =
      Map.of("sans-serif", "Arial", "serif", "Times New Roman", "monospace", "Courier New");

  private final AssScript script;
  private final int width;
  private final int height;
  private final double rowHeight;
  private final AssStyle outlined;
  private final AssStyle boxed;

  Conversion(AssScript script) {
    this.script = script;
    width = script.playRes().width();
    height = script.playRes().height();
    rowHeight = Numerals.rounded(height * ROW_HEIGHT);
    int side = (int) (width * MARGIN);
    Margins margins = new Margins(side, side, (int) (height * MARGIN));
    outlined = AssStyle.whiteArial(rowHeight, Numerals.rounded(height * OUTLINE), 0, margins);
    boxed = outlined.withBorderStyle(BorderStyle.OPAQUE_BOX);
  }

  /** Returns an event that is read after all of a script's own. */
  AssEvent event(WrittenCue written) {
    Cue cue = written.cue();
    StyledText text = written.text();
    List<Part> parts = new ArrayList<>();
    Margins margins = cue.verticalType == null ? place(cue, parts) : Margins.NONE;
    TextStyle first = text.runs.get(0).style();
    AssStyle style = style(cue, first);
    List<Tag> current = List.of();
    AssStyle currentStyle = style;
    for (StyledText.Run run : text.runs) {
      AssStyle runStyle = style(cue, run.style());
      List<Tag> tags = tags(cue, run.style());
      if (!runStyle.equals(currentStyle) || !tags.containsAll(current)) {
        parts.add(new Tag.Reset(runStyle.equals(style) ? null : runStyle));
        current = List.of();
      }
      tags.stream().filter(Predicate.not(current::contains)).forEach(parts::add);
      parts.add(new Part.Text(text.toString().substring(run.start(), run.end())));
      current = tags;
      currentStyle = runStyle;
    }
    int layer = Objects.requireNonNullElse(cue.zIndex, 0);
    String actor = Objects.requireNonNullElse(first.voice, "");
    return new AssEvent(
        script,
        style,
        Integer.MAX_VALUE,
        layer,
        written.startMs() * 1000,
        (written.endMs() - written.startMs()) * 1000,
        actor,
        margins,
        null,
        parts);
  }

  /** Uses margins where they will do, as only then does a renderer move events apart. */
  private Margins place(Cue cue, List<Part> parts) {
    Anchor horizontal = horizontal(cue);
    int left = 0;
    int right = 0;
    double x = Halfway.between(MARGIN, 1 - MARGIN, Keypad.fraction(horizontal));
    boolean pinned = false;
    if (cue.position != null || cue.size != null) {
      Anchor anchor = Objects.requireNonNullElse(cue.positionAnchor, horizontal);
      double size = cue.size == null ? 0 : cue.size;
      double position = cue.position == null ? Keypad.fraction(anchor) : cue.position;
      double start = position - size * Keypad.fraction(anchor);
      horizontal = cue.size == null ? anchor : horizontal;
      x = start + size * Keypad.fraction(horizontal);
      pinned = size <= 0 || start < 0 || start + size > 1;
      left = pinned ? 0 : margin(start * width);
      right = pinned ? 0 : margin((1 - start - size) * width);
    }

    Anchor vertical = Anchor.END;
    double y = 1 - MARGIN;
    if (cue.line != null && cue.lineType == Cue.LineType.NUMBER) {
      vertical = cue.line < 0 ? Anchor.END : Anchor.START;
      y = cue.line < 0 ? y + (cue.line + 1) * ROW_HEIGHT : MARGIN + cue.line * ROW_HEIGHT;
    } else if (cue.line != null) {
      vertical = Objects.requireNonNullElse(cue.lineAnchor, Anchor.START);
      y = cue.line;
      pinned |= y < 0 || y > 1 || (vertical == Anchor.MIDDLE && y != 0.5);
    }

    int alignment = Keypad.of(horizontal, vertical);
    if (alignment != Keypad.BOTTOM_CENTER) {
      parts.add(new Tag.Align(alignment));
    }
    if (pinned) {
      parts.add(
          new Tag.Position(new Point(Numerals.rounded(x * width), Numerals.rounded(y * height))));
    }
    boolean ownMargin = cue.line != null && !pinned && vertical != Anchor.MIDDLE;
    return new Margins(
        left, right, ownMargin ? margin((vertical == Anchor.START ? y : 1 - y) * height) : 0);
  }

  /** A margin of zero would stand for the style's. */
  private static int margin(double pixels) {
    return Math.max(1, (int) Math.rint(pixels));
  }

  private static Anchor horizontal(Cue cue) {
    Cue.Alignment alignment = Objects.requireNonNullElse(cue.textAlignment, Cue.Alignment.CENTER);
    return switch (TextDirection.resolve(alignment, cue.toString())) {
      case LEFT -> Anchor.START;
      case RIGHT -> Anchor.END;
      default -> Anchor.MIDDLE;
    };
  }

  private AssStyle style(Cue cue, TextStyle run) {
    return background(cue, run) == null ? outlined : boxed;
  }

  private static @Nullable Integer background(Cue cue, TextStyle run) {
    return Stream.of(run.backgroundColor, cue.windowColor)
        .filter(color -> color != null && color >>> 24 != 0)
        .findFirst()
        .orElse(null);
  }

  /** Returns the tags by which a run differs from its style. */
  private List<Tag> tags(Cue cue, TextStyle run) {
    List<Tag> tags = new ArrayList<>();
    if (run.weight != null && run.weight != Tag.Weight.NORMAL) {
      tags.add(new Tag.Weight(Math.max(100, run.weight)));
    }
    addToggle(tags, Tag.Feature.ITALIC, run.italic);
    addToggle(tags, Tag.Feature.UNDERLINE, run.underline);
    addToggle(tags, Tag.Feature.STRIKE_OUT, run.strikeThrough);
    if (run.fontFamilies != null && !run.fontFamilies.isEmpty()) {
      String family = run.fontFamilies.get(0).replaceAll("[\\\\(){}]", "");
      tags.add(new Tag.FontName(GENERIC_FAMILIES.getOrDefault(family, family)));
    }
    double em = rowHeight * Pen.EM_PER_ROW;
    if (cue.textSize != null) {
      em =
          cue.textSizeType == Cue.TextSizeType.ABSOLUTE
              ? cue.textSize
              : (double) cue.textSize * height;
    }
    em = run.size == null ? em : pixels(run.size, em);
    double size = Numerals.rounded(em / Pen.EM_PER_ROW);
    if (size > 0 && size != rowHeight) {
      tags.add(new Tag.Scalar(Tag.Quantity.FONT_SIZE, size));
    }
    if (cue.shearDegrees != null && cue.shearDegrees != 0) {
      addScalar(tags, Tag.Quantity.SHEAR_X, -Math.tan(Math.toRadians(cue.shearDegrees)));
    }
    if (run.color != null) {
      addColor(tags, Tag.Paint.PRIMARY, run.color);
    }
    addEdges(tags, run, background(cue, run), em);
    return tags;
  }

  private void addEdges(List<Tag> tags, TextStyle run, @Nullable Integer background, double em) {
    int textColor = Objects.requireNonNullElse(run.color, ColorSyntax.WHITE);
    if (background != null) {
      addColor(tags, Tag.Paint.OUTLINE, background);
      return;
    }
    if (run.outline != null) {
      addScalar(tags, Tag.Quantity.BORDER, pixels(run.outline.width(), em));
      addColor(tags, Tag.Paint.OUTLINE, Objects.requireNonNullElse(run.outline.color(), textColor));
      if (run.outline.blur().value() > 0) {
        addScalar(tags, Tag.Quantity.GAUSSIAN_BLUR, pixels(run.outline.blur(), em));
      }
    }
    if (run.shadows != null && !run.shadows.isEmpty()) {
      TextStyle.Shadow shadow = run.shadows.get(0);
      addScalar(tags, Tag.Quantity.SHADOW_X, pixels(shadow.offsetX(), em));
      addScalar(tags, Tag.Quantity.SHADOW_Y, pixels(shadow.offsetY(), em));
      int color = Objects.requireNonNullElse(shadow.color(), textColor);
      tags.add(new Tag.Color(Tag.Paint.SHADOW, ColorSyntax.withTransparency(color, 0)));
      tags.add(new Tag.Alpha(Tag.Paint.SHADOW, ColorSyntax.transparency(color)));
    }
  }

  private double pixels(Length length, double em) {
    return length.value()
        * switch (length.unit()) {
          case EM -> em;
          case VIEWPORT_WIDTH -> width;
          case VIEWPORT_HEIGHT -> height;
          case PIXELS -> 1.0;
        };
  }

  private static void addToggle(List<Tag> tags, Tag.Feature feature, @Nullable Boolean on) {
    if (on != null && on) {
      tags.add(new Tag.Toggle(feature, true));
    }
  }

  private static void addScalar(List<Tag> tags, Tag.Quantity quantity, double value) {
    tags.add(new Tag.Scalar(quantity, Numerals.rounded(value)));
  }

  private static void addColor(List<Tag> tags, Tag.Paint paint, int argb) {
    tags.add(new Tag.Color(paint, ColorSyntax.withTransparency(argb, 0)));
    if (ColorSyntax.transparency(argb) != 0) {
      tags.add(new Tag.Alpha(paint, ColorSyntax.transparency(argb)));
    }
  }
}

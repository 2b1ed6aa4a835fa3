package dev.kinora.paint.internal.line;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.paint.CaptionStyle;
import dev.kinora.paint.CaptionStyle.EdgeType;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.font.FontRequest;
import dev.kinora.paint.internal.line.Look.Edge;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles how a cue's runs look, between what the cue says and what the viewer wants. */
public final class Looks {
  private static final double DEFAULT_SIZE = 0.05;
  private static final double SCRIPT_SIZE = 0.7;
  private static final int MAX_SHADOWS = 4;
  private static final int MAX_FAMILIES = 16;

  private final Screen screen;
  private final CaptionStyle style;
  private final double cueSize;

  /**
   * The size, in device pixels, is that of runs without their own; null leaves it to the viewer.
   */
  public Looks(Screen screen, @Nullable Double size) {
    this.screen = screen;
    style = screen.style();
    // An upright video would otherwise have room for three words a row.
    double usual = DEFAULT_SIZE * Math.min(screen.height(), screen.width());
    cueSize = size == null || style.overridesSizes ? usual : size;
  }

  /** Returns a run's look. The language is for a run that names none. */
  public Look of(TextStyle run, String language) {
    TextStyle own = style.overridesStyles ? TextStyle.UNSET : run;
    double size =
        run.size == null || style.overridesSizes ? cueSize : screen.pixels(run.size, cueSize);
    size = Span.clamp(size * style.sizeScale, 1, screen.height());
    double rise =
        switch (requireNonNullElse(run.baseline, TextStyle.Baseline.NORMAL)) {
          case NORMAL -> 0;
          case SUBSCRIPT -> -0.15 * size;
          case SUPERSCRIPT -> 0.35 * size;
        };
    size *= rise == 0 ? 1 : SCRIPT_SIZE;
    int color = requireNonNullElse(own.color, style.foregroundColor);
    FontRequest font =
        new FontRequest(
            families(own),
            requireNonNullElse(run.weight, 400),
            Boolean.TRUE.equals(run.italic),
            requireNonNullElse(run.language, language));
    Edge outline;
    List<Edge> shadows;
    if (own.outline != null
        || own.shadows != null
        || (own.backgroundColor != null && own.backgroundColor >>> 24 != 0)) {
      // The cue has seen to its own contrast.
      outline = outline(own.outline, color, size);
      shadows = shadows(requireNonNullElse(own.shadows, List.of()), outline.border(), color, size);
    } else {
      int edgeColor = own.color == null ? style.edgeColor : edgeColorFor(color);
      boolean outlined =
          style.edgeType == EdgeType.OUTLINE || style.edgeType == EdgeType.OUTLINE_AND_SHADOW;
      outline = outlined ? new Edge(edgeColor, Math.max(1, 0.06 * size), 0, 0, 0) : Edge.NONE;
      shadows = viewersShadows(edgeColor, size);
    }
    return new Look(
        run,
        font,
        size,
        rise,
        color,
        requireNonNullElse(own.backgroundColor, style.backgroundColor),
        outline,
        shadows,
        false);
  }

  /** Returns the look of a run of ruby, which follows its base where it says nothing itself. */
  public Look ofRuby(TextStyle run, Look base) {
    TextStyle.Builder merged = base.source().buildUpon();
    Optional.ofNullable(run.color).ifPresent(merged::setColor);
    Optional.ofNullable(run.weight).ifPresent(merged::setWeight);
    Optional.ofNullable(run.italic).ifPresent(merged::setItalic);
    Optional.ofNullable(run.fontFamilies).ifPresent(merged::setFontFamilies);
    Optional.ofNullable(run.outline).ifPresent(merged::setOutline);
    Optional.ofNullable(run.shadows).ifPresent(merged::setShadows);
    Look look = of(merged.build(), base.font().language());
    return look.annotation(look.color());
  }

  /** Returns the colour of a run's emphasis marks, which fade with the text. */
  int markColor(TextStyle.Emphasis emphasis, Look base) {
    return emphasis.color() == null || style.overridesStyles
        ? base.color()
        : Look.faded(emphasis.color(), (base.color() >>> 24) / 255.0);
  }

  private List<String> families(TextStyle own) {
    List<String> named = requireNonNullElse(own.fontFamilies, List.of());
    return Stream.concat(named.stream().limit(MAX_FAMILIES), Stream.ofNullable(style.fontFamily))
        .toList();
  }

  private Edge outline(TextStyle.@Nullable Outline outline, int textColor, double size) {
    if (outline == null || outline.width().value() <= 0) {
      return Edge.NONE;
    }
    return new Edge(
        requireNonNullElse(outline.color(), textColor),
        Span.clamp(screen.pixels(outline.width(), size), 0, limit(size)),
        0,
        0,
        deviation(outline.blur(), size));
  }

  private List<Edge> shadows(
      List<TextStyle.Shadow> shadows, double border, int textColor, double size) {
    List<Edge> edges = new ArrayList<>();
    for (int i = Math.min(shadows.size(), MAX_SHADOWS) - 1; i >= 0; i--) {
      TextStyle.Shadow shadow = shadows.get(i);
      edges.add(
          new Edge(
              requireNonNullElse(shadow.color(), textColor),
              border,
              offset(shadow.offsetX(), size),
              offset(shadow.offsetY(), size),
              deviation(shadow.blur(), size)));
    }
    return edges;
  }

  private double offset(Length offset, double size) {
    return Span.clamp(screen.pixels(offset, size), -screen.height(), screen.height());
  }

  /** As in CSS, a blur's radius is twice its standard deviation. */
  private double deviation(Length radius, double size) {
    return Span.clamp(screen.pixels(radius, size), 0, limit(size)) / 2;
  }

  private double limit(double size) {
    return Math.min(size, screen.height() / 10.0);
  }

  private List<Edge> viewersShadows(int color, double size) {
    double step = Math.max(1, 0.04 * size);
    return switch (style.edgeType) {
      case NONE, OUTLINE -> List.of();
      case DROP_SHADOW -> List.of(new Edge(color, step / 2, 1.5 * step, 1.5 * step, step));
      case OUTLINE_AND_SHADOW ->
          List.of(new Edge(Look.faded(color, 0.5), 1.5 * step, step / 2, step, 1.5 * step));
      case RAISED -> List.of(new Edge(color, step / 2, step, step, 0));
      case DEPRESSED -> List.of(new Edge(color, step / 2, -step, -step, 0));
    };
  }

  /** The edge fades with the text, and turns to its opposite where it would merge with it. */
  private int edgeColorFor(int textColor) {
    int difference = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      difference =
          Math.max(
              difference,
              Math.abs(((textColor >> shift) & 0xFF) - ((style.edgeColor >> shift) & 0xFF)));
    }
    return Look.faded(
        difference < 0x40 ? style.edgeColor ^ 0xFFFFFF : style.edgeColor,
        (textColor >>> 24) / 255.0);
  }
}

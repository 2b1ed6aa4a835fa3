package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.ass.AssScript.WrapStyle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An override tag. A null value goes back to what the style says, as a tag does that has no
 * argument or one that it does not allow. Times count from the event's start.
 *
 * <p>Every tag is kept in its place, though only the first of an event counts among each of: {@link
 * Align}; {@link Position} and {@link Move}; {@link Origin}; {@link Fade} and {@link ComplexFade};
 * {@link VectorClip}.
 */
public sealed interface Tag extends Part {
  /** Sets a number. It is as written, so it may be negative or absurdly large. */
  record Scalar(Quantity quantity, @Nullable Double value) implements Tag {}

  /** {@code \fs} with a sign: changes the size by so many tenths of itself. */
  record RelativeSize(double tenths) implements Tag {}

  /** {@code \fsc}: goes back to the style's scale on both axes. */
  record ResetScale() implements Tag {}

  /** {@code \i}, {@code \s} and the tag that underlines. */
  record Toggle(Feature feature, @Nullable Boolean on) implements Tag {}

  /** {@code \b}: 400 for 0, 700 for 1, or a weight of 100 or more. */
  record Weight(@Nullable Integer weight) implements Tag {
    static final int NORMAL = 400;
    static final int BOLD = 700;
  }

  /** {@code \fn}. A name that starts with {@code @} asks for glyphs turned on their side. */
  record FontName(@Nullable String name) implements Tag {}

  /** {@code \fe}. */
  record Encoding(@Nullable Integer encoding) implements Tag {}

  /** {@code \1c} to {@code \4c}. Renderers take only the red, green and blue of it. */
  record Color(Paint paint, @Nullable Integer argb) implements Tag {}

  /**
   * {@code \1a} to {@code \4a}, and {@code \alpha}.
   *
   * @param paint null for all four
   * @param transparency 0 is opaque and 255 invisible; a greater one is cut to its low byte only
   *     after a transform has interpolated it
   */
  record Alpha(@Nullable Paint paint, @Nullable Integer transparency) implements Tag {}

  /** {@code \an}, and {@code \a} in the same numbers: 1 to 9 as on a numeric keypad. */
  record Align(@Nullable Integer alignment) implements Tag {}

  /** {@code \q}; null goes back to the script's. */
  record Wrap(@Nullable WrapStyle style) implements Tag {}

  /** {@code \r}; null stands for the event's own style. */
  record Reset(@Nullable AssStyle style) implements Tag {}

  /** {@code \pos}. */
  record Position(Point point) implements Tag {}

  /** {@code \move}. It lasts as long as the event if neither time is above zero. */
  record Move(Point from, Point to, int startMs, int endMs) implements Tag {}

  /** {@code \org}: the centre of rotation. */
  record Origin(Point point) implements Tag {}

  /** {@code \fad}: how long the event takes to appear and to go. */
  record Fade(int inMs, int outMs) implements Tag {}

  /** {@code \fade}: three transparencies, and the times of the two changes between them. */
  record ComplexFade(
      int before, int during, int after, int inStartMs, int inEndMs, int outStartMs, int outEndMs)
      implements Tag {}

  /**
   * {@code \t}: goes over to the values of its tags. One nested in it keeps its own times.
   *
   * @param endMs 0 for the event's end
   * @param acceleration the power to which the elapsed fraction is raised
   */
  record Transform(int startMs, int endMs, double acceleration, List<Tag> tags) implements Tag {
    public Transform {
      tags = List.copyOf(tags);
    }
  }

  /** {@code \clip} and {@code \iclip} with four numbers. */
  record RectangleClip(boolean inverse, int left, int top, int right, int bottom) implements Tag {}

  /** {@code \clip} and {@code \iclip} with a drawing, in the coordinates of the picture. */
  record VectorClip(boolean inverse, Part.Drawing shape) implements Tag {}

  /** Begins a syllable of karaoke. */
  record Karaoke(Highlight highlight, double centiseconds) implements Tag {}

  /** {@code \kt}: when the next syllable starts. */
  record KaraokeTime(double centiseconds) implements Tag {}

  /** A tag of another renderer, or one with the wrong number of arguments. It has no effect. */
  record Unknown(String source) implements Tag {}

  /** What a {@link Scalar} sets. Lengths are in the script's pixels and angles in degrees. */
  enum Quantity {
    FONT_SIZE("fs"),
    /** In percent. */
    SCALE_X("fscx"),
    SCALE_Y("fscy"),
    SPACING("fsp"),
    BORDER("bord"),
    BORDER_X("xbord"),
    BORDER_Y("ybord"),
    SHADOW("shad"),
    SHADOW_X("xshad"),
    SHADOW_Y("yshad"),
    /** The number of passes of a small blur. */
    EDGE_BLUR("be"),
    GAUSSIAN_BLUR("blur"),
    ROTATION_X("frx"),
    ROTATION_Y("fry"),
    ROTATION_Z("frz"),
    SHEAR_X("fax"),
    SHEAR_Y("fay"),
    /** How far drawings are moved down. */
    BASELINE_OFFSET("pbo");

    final String tag;

    Quantity(String tag) {
      this.tag = tag;
    }
  }

  /** What a {@link Toggle} turns on or off. */
  enum Feature {
    ITALIC("i"),
    UNDERLINE("u"),
    STRIKE_OUT("s");

    final String tag;

    Feature(String tag) {
      this.tag = tag;
    }
  }

  /** The four colours of a style. */
  enum Paint {
    PRIMARY(1),
    SECONDARY(2),
    OUTLINE(3),
    SHADOW(4);

    final int number;

    Paint(int number) {
      this.number = number;
    }
  }

  /** How a syllable shows that it is being sung. */
  enum Highlight {
    /** It goes from the secondary colour to the primary at once. */
    INSTANT("k"),
    /** The primary colour sweeps across it. */
    SWEEP("kf"),
    /** As the first, and it has no outline until then. */
    OUTLINE("ko");

    final String tag;

    Highlight(String tag) {
      this.tag = tag;
    }
  }
}

package dev.kinora.text;

import dev.kinora.text.internal.json.CueParser;
import dev.kinora.text.internal.json.CueWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One subtitle: styled text or an image, never both, and where to show it. A cue may have neither,
 * if all that it shows is in its {@link #typesetting}.
 *
 * <p>What the source does not say is null, and whoever draws the cue supplies the default. Numbers
 * are finite, but fractions may lie outside 0 to 1, as a sign can lie partly off the screen.
 */
public final class Cue {
  /** The text, which comes from the media and is never markup. */
  public final @Nullable StyledText text;

  /** The image, of a cue that has no text. */
  public final @Nullable CueImage bitmap;

  /** The image's height as a fraction of the viewport's; if unset, the image keeps its shape. */
  public final @Nullable Float bitmapHeight;

  /** Where the text lies in the box. */
  public final @Nullable Alignment textAlignment;

  /** Where the shorter rows lie against the longest. */
  public final @Nullable Alignment multiRowAlignment;

  /** The box's place across the writing direction, in the unit of {@link #lineType}. */
  public final @Nullable Float line;

  /** Set exactly when {@link #line} is. */
  public final @Nullable LineType lineType;

  /** The part of the box that lies at {@link #line}. A line number ignores it. */
  public final @Nullable Anchor lineAnchor;

  /**
   * The box's place along the writing direction, as a fraction of the viewport: from the left, even
   * for right-to-left text, or from the top for vertical text.
   */
  public final @Nullable Float position;

  /** The part of the box that lies at {@link #position}. */
  public final @Nullable Anchor positionAnchor;

  /** The box's extent along the writing direction, as a fraction of the viewport. */
  public final @Nullable Float size;

  /** Set if the text runs in columns. */
  public final @Nullable VerticalType verticalType;

  /** The size of runs that have none of their own, in the unit of {@link #textSizeType}. */
  public final @Nullable Float textSize;

  /** Set exactly when {@link #textSize} is. */
  public final @Nullable TextSizeType textSizeType;

  /** The ARGB colour that fills the box. */
  public final @Nullable Integer windowColor;

  /** The skew of the box along the writing direction, as in {@code tts:shear}. */
  public final @Nullable Float shearDegrees;

  /** Cues with a higher one are drawn over the others. An unset one stacks as 0 does. */
  public final @Nullable Integer zIndex;

  /** What the source says beyond the other fields. */
  public final @Nullable Typesetting typesetting;

  /** Worked out when it is first asked for, since a cue on show is looked up for every picture. */
  private int hash;

  private Cue(Builder builder) {
    text = builder.text;
    bitmap = builder.bitmap;
    bitmapHeight = builder.bitmapHeight;
    textAlignment = builder.textAlignment;
    multiRowAlignment = builder.multiRowAlignment;
    line = builder.line;
    lineType = builder.lineType;
    lineAnchor = builder.lineAnchor;
    position = builder.position;
    positionAnchor = builder.positionAnchor;
    size = builder.size;
    verticalType = builder.verticalType;
    textSize = builder.textSize;
    textSizeType = builder.textSizeType;
    windowColor = builder.windowColor;
    shearDegrees = builder.shearDegrees;
    zIndex = builder.zIndex;
    typesetting = builder.typesetting;
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  /**
   * Returns the cue as a JSON object, with nothing lost. Its members are the fields that are set,
   * after {@code text}, which is the plain text or null.
   *
   * @throws IllegalArgumentException if its typesetting is of a class from outside this module
   */
  public String toJson() {
    return CueWriter.write(this);
  }

  /**
   * Reads what {@link #toJson} wrote. The form of typesetting may differ from one release to the
   * next.
   */
  public static Cue fromJson(String json) throws SubtitleException {
    return CueParser.parse(json);
  }

  /** Returns this cue for a timeline that is offset from its own, which matters to an animation. */
  public Cue shiftedBy(long offsetUs) {
    return typesetting == null || offsetUs == 0 || !typesetting.isAnimated()
        ? this
        : buildUpon().setTypesetting(typesetting.shiftedBy(offsetUs)).build();
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        text,
        bitmap,
        bitmapHeight,
        textAlignment,
        multiRowAlignment,
        line,
        lineType,
        lineAnchor,
        position,
        positionAnchor,
        size,
        verticalType,
        textSize,
        textSizeType,
        windowColor,
        shearDegrees,
        zIndex,
        typesetting);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Cue that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = fields().hashCode();
    }
    return hash;
  }

  /** Returns the plain text, or a description of the image. */
  @Override
  public String toString() {
    return Objects.toString(text != null ? text : bitmap, "");
  }

  /** Where rows lie along the writing direction. Only the start and end follow the script's. */
  public enum Alignment {
    /** At the left in left-to-right text, and at the right in right-to-left text. */
    START,
    /** In the middle. */
    CENTER,
    /** Opposite {@link #START}. */
    END,
    /** At the left, or the top of a column, whatever the script. */
    LEFT,
    /** At the right, or the foot of a column, whatever the script. */
    RIGHT,
    /** Spread to both sides. */
    JUSTIFY
  }

  /** The part of the box that a place is measured to. The start is where measuring begins. */
  public enum Anchor {
    /** The edge nearest to where measuring begins. */
    START,
    /** The box's centre. */
    MIDDLE,
    /** The far edge. */
    END
  }

  /** The unit of {@link Cue#line}. */
  public enum LineType {
    /** A fraction of the viewport, from the top or from the side of the first column. */
    FRACTION,
    /** A count of lines: 0 is the first and -1 the last. */
    NUMBER
  }

  /** The order of columns. {@link Cue#line} counts from the side where they begin. */
  public enum VerticalType {
    /** As in Japanese and Chinese. */
    RIGHT_TO_LEFT,
    /** As in Mongolian. */
    LEFT_TO_RIGHT
  }

  /** The unit of {@link Cue#textSize}. */
  public enum TextSizeType {
    /** A fraction of the viewport's height inside its padding. */
    FRACTIONAL,
    /** A fraction of the viewport's whole height. */
    FRACTIONAL_IGNORE_PADDING,
    /** Pixels. */
    ABSOLUTE
  }

  /** Builds a {@link Cue}. Null unsets a field, and a number that is not finite is refused. */
  public static final class Builder {
    private @Nullable StyledText text;
    private @Nullable CueImage bitmap;
    private @Nullable Float bitmapHeight;
    private @Nullable Alignment textAlignment;
    private @Nullable Alignment multiRowAlignment;
    private @Nullable Float line;
    private @Nullable LineType lineType;
    private @Nullable Anchor lineAnchor;
    private @Nullable Float position;
    private @Nullable Anchor positionAnchor;
    private @Nullable Float size;
    private @Nullable VerticalType verticalType;
    private @Nullable Float textSize;
    private @Nullable TextSizeType textSizeType;
    private @Nullable Integer windowColor;
    private @Nullable Float shearDegrees;
    private @Nullable Integer zIndex;
    private @Nullable Typesetting typesetting;

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(Cue cue) {
      text = cue.text;
      bitmap = cue.bitmap;
      bitmapHeight = cue.bitmapHeight;
      textAlignment = cue.textAlignment;
      multiRowAlignment = cue.multiRowAlignment;
      line = cue.line;
      lineType = cue.lineType;
      lineAnchor = cue.lineAnchor;
      position = cue.position;
      positionAnchor = cue.positionAnchor;
      size = cue.size;
      verticalType = cue.verticalType;
      textSize = cue.textSize;
      textSizeType = cue.textSizeType;
      windowColor = cue.windowColor;
      shearDegrees = cue.shearDegrees;
      zIndex = cue.zIndex;
      typesetting = cue.typesetting;
    }

    /** Sets the text in place of any image. A {@link StyledText} keeps its styles. */
    public Builder setText(@Nullable CharSequence text) {
      this.text = text == null ? null : StyledText.of(text);
      bitmap = text == null ? bitmap : null;
      return this;
    }

    /** Sets the image in place of any text. */
    public Builder setBitmap(@Nullable CueImage bitmap) {
      this.bitmap = bitmap;
      text = bitmap == null ? text : null;
      return this;
    }

    /** Sets {@link Cue#bitmapHeight}. */
    public Builder setBitmapHeight(@Nullable Float bitmapHeight) {
      this.bitmapHeight =
          bitmapHeight == null ? null : Numbers.finite(bitmapHeight, "bitmapHeight");
      return this;
    }

    /** Sets {@link Cue#textAlignment}. */
    public Builder setTextAlignment(@Nullable Alignment textAlignment) {
      this.textAlignment = textAlignment;
      return this;
    }

    /** Sets {@link Cue#multiRowAlignment}. */
    public Builder setMultiRowAlignment(@Nullable Alignment multiRowAlignment) {
      this.multiRowAlignment = multiRowAlignment;
      return this;
    }

    /** Sets {@link Cue#line}. */
    public Builder setLine(float line, LineType lineType) {
      this.line = Numbers.finite(line, "line");
      this.lineType = Objects.requireNonNull(lineType);
      return this;
    }

    /** Unsets {@link Cue#line} and its type. */
    public Builder clearLine() {
      line = null;
      lineType = null;
      return this;
    }

    /** Sets {@link Cue#lineAnchor}. */
    public Builder setLineAnchor(@Nullable Anchor lineAnchor) {
      this.lineAnchor = lineAnchor;
      return this;
    }

    /** Sets {@link Cue#position}. */
    public Builder setPosition(@Nullable Float position) {
      this.position = position == null ? null : Numbers.finite(position, "position");
      return this;
    }

    /** Sets {@link Cue#positionAnchor}. */
    public Builder setPositionAnchor(@Nullable Anchor positionAnchor) {
      this.positionAnchor = positionAnchor;
      return this;
    }

    /** Sets {@link Cue#size}. */
    public Builder setSize(@Nullable Float size) {
      this.size = size == null ? null : Numbers.finite(size, "size");
      return this;
    }

    /** Sets {@link Cue#verticalType}. */
    public Builder setVerticalType(@Nullable VerticalType verticalType) {
      this.verticalType = verticalType;
      return this;
    }

    /** Sets {@link Cue#textSize}. */
    public Builder setTextSize(float textSize, TextSizeType textSizeType) {
      this.textSize = Numbers.finite(textSize, "textSize");
      this.textSizeType = Objects.requireNonNull(textSizeType);
      return this;
    }

    /** Unsets {@link Cue#textSize} and its type. */
    public Builder clearTextSize() {
      textSize = null;
      textSizeType = null;
      return this;
    }

    /** Sets {@link Cue#windowColor}. */
    public Builder setWindowColor(@Nullable Integer windowColor) {
      this.windowColor = windowColor;
      return this;
    }

    /** Sets {@link Cue#shearDegrees}. */
    public Builder setShearDegrees(@Nullable Float shearDegrees) {
      this.shearDegrees =
          shearDegrees == null ? null : Numbers.finite(shearDegrees, "shearDegrees");
      return this;
    }

    /** Sets {@link Cue#zIndex}. */
    public Builder setZIndex(@Nullable Integer zIndex) {
      this.zIndex = zIndex;
      return this;
    }

    /** Sets {@link Cue#typesetting}. */
    public Builder setTypesetting(@Nullable Typesetting typesetting) {
      this.typesetting = typesetting;
      return this;
    }

    /** Returns the {@link Cue} that has been described. */
    public Cue build() {
      return new Cue(this);
    }
  }
}

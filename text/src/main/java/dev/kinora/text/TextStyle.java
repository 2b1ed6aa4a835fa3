package dev.kinora.text;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run of text looks. Colours are ARGB. What the source does not say is null, which differs
 * from false and from a transparent colour.
 */
public final class TextStyle {
  /** The style that says nothing. */
  public static final TextStyle UNSET = new Builder().build();

  private static final int NORMAL_WEIGHT = 400;
  private static final int SEMIBOLD_WEIGHT = 600;
  private static final int BOLD_WEIGHT = 700;
  private static final int MAX_WEIGHT = 1000;

  /** The {@link #weight} for those who have only two. */
  public final @Nullable Boolean bold;

  /** From 1 to 1000, where 400 is normal and 700 bold. */
  public final @Nullable Integer weight;

  /** Whether the run is italic or oblique. */
  public final @Nullable Boolean italic;

  /** Whether a line runs under it. */
  public final @Nullable Boolean underline;

  /** Whether a line runs through it. */
  public final @Nullable Boolean strikeThrough;

  /** The colour of the glyphs. */
  public final @Nullable Integer color;

  /** The colour behind this run alone; {@link Cue#windowColor} fills the whole box. */
  public final @Nullable Integer backgroundColor;

  /** In order of preference. Generic ones, such as {@code monospace}, are among them. */
  public final @Nullable List<String> fontFamilies;

  /** The font's size. An em here is the cue's text size. */
  public final @Nullable Length size;

  /** The border of the glyphs. */
  public final @Nullable Outline outline;

  /** The topmost first; empty if the source asks for none. */
  public final @Nullable List<Shadow> shadows;

  /** The marks beside the characters. */
  public final @Nullable Emphasis emphasis;

  /** Whether, in vertical text, the run stands upright in the space of one character. */
  public final @Nullable Boolean combineUpright;

  /** Whether the run is raised or lowered. */
  public final @Nullable Baseline baseline;

  /** Whether the run blinks, as closed captions can. */
  public final @Nullable Boolean flashing;

  /** Who speaks. */
  public final @Nullable String voice;

  /** A BCP 47 tag, which decides between the regional forms of a character. */
  public final @Nullable String language;

  private TextStyle(Builder builder) {
    weight = builder.weight;
    italic = builder.italic;
    underline = builder.underline;
    strikeThrough = builder.strikeThrough;
    color = builder.color;
    backgroundColor = builder.backgroundColor;
    fontFamilies = builder.fontFamilies;
    size = builder.size;
    outline = builder.outline;
    shadows = builder.shadows;
    emphasis = builder.emphasis;
    combineUpright = builder.combineUpright;
    baseline = builder.baseline;
    flashing = builder.flashing;
    voice = builder.voice;
    language = builder.language;
    bold = weight == null ? null : weight >= SEMIBOLD_WEIGHT;
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        weight,
        italic,
        underline,
        strikeThrough,
        color,
        backgroundColor,
        fontFamilies,
        size,
        outline,
        shadows,
        emphasis,
        combineUpright,
        baseline,
        flashing,
        voice,
        language);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof TextStyle that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "TextStyle" + fields();
  }

  /** Where a run stands against the others. */
  public enum Baseline {
    /** On the line. */
    NORMAL,
    /** Lowered. */
    SUBSCRIPT,
    /** Raised. */
    SUPERSCRIPT
  }

  /**
   * A border around each glyph.
   *
   * @param color null for the colour of the text
   * @param width zero if the source asks for no outline
   */
  public record Outline(@Nullable Integer color, Length width, Length blur) {}

  /**
   * A copy of the glyphs behind them, moved right and down.
   *
   * @param color null for the colour of the text
   */
  public record Shadow(@Nullable Integer color, Length offsetX, Length offsetY, Length blur) {}

  /**
   * A mark beside each character, as East Asian text has in place of italics.
   *
   * @param mark the character to draw, such as a dot or a sesame; null for the filled one that is
   *     usual in the writing direction
   * @param color null for the colour of the text
   */
  public record Emphasis(
      @Nullable String mark, @Nullable Integer color, @Nullable AnnotationPosition position) {}

  /** Builds a {@link TextStyle}. Null unsets a field. */
  public static final class Builder {
    private @Nullable Integer weight;
    private @Nullable Boolean italic;
    private @Nullable Boolean underline;
    private @Nullable Boolean strikeThrough;
    private @Nullable Integer color;
    private @Nullable Integer backgroundColor;
    private @Nullable List<String> fontFamilies;
    private @Nullable Length size;
    private @Nullable Outline outline;
    private @Nullable List<Shadow> shadows;
    private @Nullable Emphasis emphasis;
    private @Nullable Boolean combineUpright;
    private @Nullable Baseline baseline;
    private @Nullable Boolean flashing;
    private @Nullable String voice;
    private @Nullable String language;

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(TextStyle style) {
      weight = style.weight;
      italic = style.italic;
      underline = style.underline;
      strikeThrough = style.strikeThrough;
      color = style.color;
      backgroundColor = style.backgroundColor;
      fontFamilies = style.fontFamilies;
      size = style.size;
      outline = style.outline;
      shadows = style.shadows;
      emphasis = style.emphasis;
      combineUpright = style.combineUpright;
      baseline = style.baseline;
      flashing = style.flashing;
      voice = style.voice;
      language = style.language;
    }

    /** Sets the weight to that of bold or of normal text. */
    public Builder setBold(@Nullable Boolean bold) {
      if (bold == null) {
        return setWeight(null);
      }
      return setWeight(bold ? BOLD_WEIGHT : NORMAL_WEIGHT);
    }

    /** Sets {@link TextStyle#weight}. */
    public Builder setWeight(@Nullable Integer weight) {
      if (weight != null && (weight < 1 || weight > MAX_WEIGHT)) {
        throw new IllegalArgumentException("A weight must be from 1 to 1000: " + weight);
      }
      this.weight = weight;
      return this;
    }

    /** Sets {@link TextStyle#italic}. */
    public Builder setItalic(@Nullable Boolean italic) {
      this.italic = italic;
      return this;
    }

    /** Sets {@link TextStyle#underline}. */
    public Builder setUnderline(@Nullable Boolean underline) {
      this.underline = underline;
      return this;
    }

    /** Sets {@link TextStyle#strikeThrough}. */
    public Builder setStrikeThrough(@Nullable Boolean strikeThrough) {
      this.strikeThrough = strikeThrough;
      return this;
    }

    /** Sets {@link TextStyle#color}. */
    public Builder setColor(@Nullable Integer color) {
      this.color = color;
      return this;
    }

    /** Sets {@link TextStyle#backgroundColor}. */
    public Builder setBackgroundColor(@Nullable Integer backgroundColor) {
      this.backgroundColor = backgroundColor;
      return this;
    }

    /** Sets {@link TextStyle#fontFamilies}. */
    public Builder setFontFamilies(@Nullable List<String> fontFamilies) {
      this.fontFamilies = fontFamilies == null ? null : List.copyOf(fontFamilies);
      return this;
    }

    /** Sets {@link TextStyle#size}. */
    public Builder setSize(@Nullable Length size) {
      this.size = size;
      return this;
    }

    /** Sets {@link TextStyle#outline}. */
    public Builder setOutline(@Nullable Outline outline) {
      this.outline = outline;
      return this;
    }

    /** Sets {@link TextStyle#shadows}. */
    public Builder setShadows(@Nullable List<Shadow> shadows) {
      this.shadows = shadows == null ? null : List.copyOf(shadows);
      return this;
    }

    /** Sets {@link TextStyle#emphasis}. */
    public Builder setEmphasis(@Nullable Emphasis emphasis) {
      this.emphasis = emphasis;
      return this;
    }

    /** Sets {@link TextStyle#combineUpright}. */
    public Builder setCombineUpright(@Nullable Boolean combineUpright) {
      this.combineUpright = combineUpright;
      return this;
    }

    /** Sets {@link TextStyle#baseline}. */
    public Builder setBaseline(@Nullable Baseline baseline) {
      this.baseline = baseline;
      return this;
    }

    /** Sets {@link TextStyle#flashing}. */
    public Builder setFlashing(@Nullable Boolean flashing) {
      this.flashing = flashing;
      return this;
    }

    /** Sets {@link TextStyle#voice}. */
    public Builder setVoice(@Nullable String voice) {
      this.voice = voice;
      return this;
    }

    /** Sets {@link TextStyle#language}. */
    public Builder setLanguage(@Nullable String language) {
      this.language = language;
      return this;
    }

    /** Returns the {@link TextStyle} that has been described. */
    public TextStyle build() {
      return new TextStyle(this);
    }
  }
}

package dev.kinora.paint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the viewer wants subtitles to look. It is immutable, and its colours are ARGB. It supplies
 * what a cue does not say, and can override what a cue does say. Images are drawn as they are.
 */
public final class CaptionStyle {
  /**
   * White Roboto with a thin black outline and a soft shadow, which gives way to a cue's styles.
   */
  public static final CaptionStyle DEFAULT = new Builder().build();

  /** Multiplies the size of all text. At 1, text without a size is a twentieth of the height. */
  public final float sizeScale;

  /** The colour of the letters. */
  public final int foregroundColor;

  /** The colour behind each row. */
  public final int backgroundColor;

  /** The colour behind all the rows of a cue. */
  public final int windowColor;

  /** The kind of border or shadow. */
  public final EdgeType edgeType;

  /** The colour of the border or shadow. */
  public final int edgeColor;

  /** The name of an installed, added or generic family; null for the font that Kinora ships. */
  public final @Nullable String fontFamily;

  /** The space below the last line, as a fraction of the viewport's height. */
  public final float bottomPaddingFraction;

  /** Whether the colours, edge and font replace a cue's own. Bold, italics and lines are kept. */
  public final boolean overridesStyles;

  /** Whether a cue's own text sizes are ignored. */
  public final boolean overridesSizes;

  /**
   * Whether an IMSC document shows only what it marks with {@code itts:forcedDisplay}. Other
   * formats keep forced subtitles in a track of their own, and are drawn as usual.
   */
  public final boolean showsOnlyForced;

  private CaptionStyle(Builder builder) {
    sizeScale = builder.sizeScale;
    foregroundColor = builder.foregroundColor;
    backgroundColor = builder.backgroundColor;
    windowColor = builder.windowColor;
    edgeType = builder.edgeType;
    edgeColor = builder.edgeColor;
    fontFamily = builder.fontFamily;
    bottomPaddingFraction = builder.bottomPaddingFraction;
    overridesStyles = builder.overridesStyles;
    overridesSizes = builder.overridesSizes;
    showsOnlyForced = builder.showsOnlyForced;
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        sizeScale,
        foregroundColor,
        backgroundColor,
        windowColor,
        edgeType,
        edgeColor,
        fontFamily,
        bottomPaddingFraction,
        overridesStyles,
        overridesSizes,
        showsOnlyForced);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof CaptionStyle that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "CaptionStyle" + fields();
  }

  /** What sets letters off from the picture. */
  public enum EdgeType {
    /** Nothing. */
    NONE,
    /** A border around each letter. */
    OUTLINE,
    /** A soft shadow below and to the right. */
    DROP_SHADOW,
    /** A thin border and a soft shadow. */
    OUTLINE_AND_SHADOW,
    /** A hard edge that makes letters stand out of the picture. */
    RAISED,
    /** A hard edge that makes them sink into it. */
    DEPRESSED
  }

  /** Builds a {@link CaptionStyle}, starting from the default. */
  public static final class Builder {
    private float sizeScale = 1;
    private int foregroundColor = 0xFFFFFFFF;
    private int backgroundColor;
    private int windowColor;
    private EdgeType edgeType = EdgeType.OUTLINE_AND_SHADOW;
    private int edgeColor = 0xFF000000;
    private @Nullable String fontFamily;
    private float bottomPaddingFraction = 0.05f;
    private boolean overridesStyles;
    private boolean overridesSizes;
    private boolean showsOnlyForced;

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(CaptionStyle style) {
      sizeScale = style.sizeScale;
      foregroundColor = style.foregroundColor;
      backgroundColor = style.backgroundColor;
      windowColor = style.windowColor;
      edgeType = style.edgeType;
      edgeColor = style.edgeColor;
      fontFamily = style.fontFamily;
      bottomPaddingFraction = style.bottomPaddingFraction;
      overridesStyles = style.overridesStyles;
      overridesSizes = style.overridesSizes;
      showsOnlyForced = style.showsOnlyForced;
    }

    /** Sets a scale that is finite and above 0. */
    public Builder setSizeScale(float sizeScale) {
      if (!Float.isFinite(sizeScale) || sizeScale <= 0) {
        throw new IllegalArgumentException("The size scale must be above 0: " + sizeScale);
      }
      this.sizeScale = sizeScale;
      return this;
    }

    /** Sets {@link CaptionStyle#foregroundColor}. */
    public Builder setForegroundColor(int foregroundColor) {
      this.foregroundColor = foregroundColor;
      return this;
    }

    /** Sets {@link CaptionStyle#backgroundColor}. */
    public Builder setBackgroundColor(int backgroundColor) {
      this.backgroundColor = backgroundColor;
      return this;
    }

    /** Sets {@link CaptionStyle#windowColor}. */
    public Builder setWindowColor(int windowColor) {
      this.windowColor = windowColor;
      return this;
    }

    /** Sets {@link CaptionStyle#edgeType}. */
    public Builder setEdgeType(EdgeType edgeType) {
      this.edgeType = Objects.requireNonNull(edgeType);
      return this;
    }

    /** Sets {@link CaptionStyle#edgeColor}. */
    public Builder setEdgeColor(int edgeColor) {
      this.edgeColor = edgeColor;
      return this;
    }

    /** Sets {@link CaptionStyle#fontFamily}. */
    public Builder setFontFamily(@Nullable String fontFamily) {
      this.fontFamily = fontFamily;
      return this;
    }

    /** Sets a fraction from 0 to 1. */
    public Builder setBottomPaddingFraction(float fraction) {
      if (Float.isNaN(fraction) || fraction < 0 || fraction > 1) {
        throw new IllegalArgumentException("The bottom padding must be from 0 to 1: " + fraction);
      }
      bottomPaddingFraction = fraction;
      return this;
    }

    /** Sets {@link CaptionStyle#overridesStyles}. */
    public Builder setOverridesStyles(boolean overridesStyles) {
      this.overridesStyles = overridesStyles;
      return this;
    }

    /** Sets {@link CaptionStyle#overridesSizes}. */
    public Builder setOverridesSizes(boolean overridesSizes) {
      this.overridesSizes = overridesSizes;
      return this;
    }

    /** Sets {@link CaptionStyle#showsOnlyForced}. */
    public Builder setShowsOnlyForced(boolean showsOnlyForced) {
      this.showsOnlyForced = showsOnlyForced;
      return this;
    }

    /** Returns the {@link CaptionStyle} that has been described. */
    public CaptionStyle build() {
      return new CaptionStyle(this);
    }
  }
}

package dev.kinora;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The user's wishes about tracks, which hold for every item.
 *
 * <p>A disabled type wins over an override, and an override over the rest. Caps are soft: where
 * every track exceeds them, the smallest plays. Languages match across spellings, so {@code en},
 * {@code eng} and {@code en-US} find each other, and earlier ones in a list are preferred.
 */
public final class TrackSelectionParameters {
  /** No caps and no preferences. */
  public static final TrackSelectionParameters DEFAULT = new Builder().build();

  /** In pixels. Like each cap, it is {@link Integer#MAX_VALUE} by default. */
  public final int maxVideoWidth;

  /** In pixels. */
  public final int maxVideoHeight;

  /** In frames a second. */
  public final int maxVideoFrameRate;

  /** In bits a second. */
  public final int maxVideoBitrate;

  /** The most channels in a track of sound. It chooses a track, and mixes none down. */
  public final int maxAudioChannelCount;

  /** In bits a second. */
  public final int maxAudioBitrate;

  /** The languages to hear, the best first; empty for the content's default. */
  public final List<String> preferredAudioLanguages;

  /** The purposes to look for in sound, such as {@link Role#DESCRIBES_VIDEO}. */
  public final Set<Role> preferredAudioRoleFlags;

  /**
   * The languages to read, the best first; empty for only text that is default, forced or of a
   * preferred role.
   */
  public final List<String> preferredTextLanguages;

  /** The purposes to look for in text, such as {@link Role#CAPTION}. */
  public final Set<Role> preferredTextRoleFlags;

  /** Whether text that names no language is shown when no preferred language is there. */
  public final boolean selectUndeterminedTextLanguage;

  /** The languages for a second text track, which is shown at the top; empty for none. */
  public final List<String> secondaryTextLanguages;

  /** The second text track wherever its group is present, whatever the languages say. */
  public final @Nullable TrackSelectionOverride secondaryTextOverride;

  /** Whether to play only the lowest rendition, with no switching. */
  public final boolean forceLowestBitrate;

  /** Whether to play only the highest rendition within the caps, with no switching. */
  public final boolean forceHighestSupportedBitrate;

  /** The tracks that were chosen by hand, keyed by their group. */
  public final Map<TrackGroup, TrackSelectionOverride> overrides;

  /** The types of which no track is played. */
  public final Set<TrackType> disabledTrackTypes;

  private TrackSelectionParameters(Builder builder) {
    maxVideoWidth = builder.maxVideoWidth;
    maxVideoHeight = builder.maxVideoHeight;
    maxVideoFrameRate = builder.maxVideoFrameRate;
    maxVideoBitrate = builder.maxVideoBitrate;
    maxAudioChannelCount = builder.maxAudioChannelCount;
    maxAudioBitrate = builder.maxAudioBitrate;
    preferredAudioLanguages = builder.preferredAudioLanguages;
    preferredAudioRoleFlags = builder.preferredAudioRoleFlags;
    preferredTextLanguages = builder.preferredTextLanguages;
    preferredTextRoleFlags = builder.preferredTextRoleFlags;
    selectUndeterminedTextLanguage = builder.selectUndeterminedTextLanguage;
    secondaryTextLanguages = builder.secondaryTextLanguages;
    secondaryTextOverride = builder.secondaryTextOverride;
    forceLowestBitrate = builder.forceLowestBitrate;
    forceHighestSupportedBitrate = builder.forceHighestSupportedBitrate;
    overrides = Collections.unmodifiableMap(new LinkedHashMap<>(builder.overrides));
    disabledTrackTypes = Collections.unmodifiableSet(EnumSet.copyOf(builder.disabledTrackTypes));
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  private List<Object> fields() {
    return List.of(
        maxVideoWidth,
        maxVideoHeight,
        maxVideoFrameRate,
        maxVideoBitrate,
        maxAudioChannelCount,
        maxAudioBitrate,
        preferredAudioLanguages,
        preferredAudioRoleFlags,
        preferredTextLanguages,
        preferredTextRoleFlags,
        selectUndeterminedTextLanguage,
        secondaryTextLanguages,
        Optional.ofNullable(secondaryTextOverride),
        forceLowestBitrate,
        forceHighestSupportedBitrate,
        overrides,
        disabledTrackTypes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof TrackSelectionParameters that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  /** Builds {@link TrackSelectionParameters}, starting from no caps and no preferences. */
  public static final class Builder {
    private int maxVideoWidth = Integer.MAX_VALUE;
    private int maxVideoHeight = Integer.MAX_VALUE;
    private int maxVideoFrameRate = Integer.MAX_VALUE;
    private int maxVideoBitrate = Integer.MAX_VALUE;
    private int maxAudioChannelCount = Integer.MAX_VALUE;
    private int maxAudioBitrate = Integer.MAX_VALUE;
    private List<String> preferredAudioLanguages = List.of();
    private Set<Role> preferredAudioRoleFlags = Set.of();
    private List<String> preferredTextLanguages = List.of();
    private Set<Role> preferredTextRoleFlags = Set.of();
    private boolean selectUndeterminedTextLanguage;
    private List<String> secondaryTextLanguages = List.of();
    private @Nullable TrackSelectionOverride secondaryTextOverride;
    private boolean forceLowestBitrate;
    private boolean forceHighestSupportedBitrate;
    private final Map<TrackGroup, TrackSelectionOverride> overrides = new LinkedHashMap<>();
    private final EnumSet<TrackType> disabledTrackTypes = EnumSet.noneOf(TrackType.class);

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(TrackSelectionParameters parameters) {
      maxVideoWidth = parameters.maxVideoWidth;
      maxVideoHeight = parameters.maxVideoHeight;
      maxVideoFrameRate = parameters.maxVideoFrameRate;
      maxVideoBitrate = parameters.maxVideoBitrate;
      maxAudioChannelCount = parameters.maxAudioChannelCount;
      maxAudioBitrate = parameters.maxAudioBitrate;
      preferredAudioLanguages = parameters.preferredAudioLanguages;
      preferredAudioRoleFlags = parameters.preferredAudioRoleFlags;
      preferredTextLanguages = parameters.preferredTextLanguages;
      preferredTextRoleFlags = parameters.preferredTextRoleFlags;
      selectUndeterminedTextLanguage = parameters.selectUndeterminedTextLanguage;
      secondaryTextLanguages = parameters.secondaryTextLanguages;
      secondaryTextOverride = parameters.secondaryTextOverride;
      forceLowestBitrate = parameters.forceLowestBitrate;
      forceHighestSupportedBitrate = parameters.forceHighestSupportedBitrate;
      overrides.putAll(parameters.overrides);
      disabledTrackTypes.addAll(parameters.disabledTrackTypes);
    }

    /** Caps the width and the height of video, in pixels. */
    public Builder setMaxVideoSize(int width, int height) {
      maxVideoWidth = width;
      maxVideoHeight = height;
      return this;
    }

    /** Caps video below 1280 by 720. */
    public Builder setMaxVideoSizeSd() {
      return setMaxVideoSize(1279, 719);
    }

    /** Lifts the caps on width and height. */
    public Builder clearVideoSizeConstraints() {
      return setMaxVideoSize(Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** Sets {@link TrackSelectionParameters#maxVideoFrameRate}. */
    public Builder setMaxVideoFrameRate(int maxVideoFrameRate) {
      this.maxVideoFrameRate = maxVideoFrameRate;
      return this;
    }

    /** Sets {@link TrackSelectionParameters#maxVideoBitrate}. */
    public Builder setMaxVideoBitrate(int maxVideoBitrate) {
      this.maxVideoBitrate = maxVideoBitrate;
      return this;
    }

    /** Sets {@link TrackSelectionParameters#maxAudioChannelCount}. */
    public Builder setMaxAudioChannelCount(int maxAudioChannelCount) {
      this.maxAudioChannelCount = maxAudioChannelCount;
      return this;
    }

    /** Sets {@link TrackSelectionParameters#maxAudioBitrate}. */
    public Builder setMaxAudioBitrate(int maxAudioBitrate) {
      this.maxAudioBitrate = maxAudioBitrate;
      return this;
    }

    /** Sets {@link TrackSelectionParameters#forceLowestBitrate}. */
    public Builder setForceLowestBitrate(boolean forceLowestBitrate) {
      this.forceLowestBitrate = forceLowestBitrate;
      return this;
    }

    /** Sets {@link TrackSelectionParameters#forceHighestSupportedBitrate}. */
    public Builder setForceHighestSupportedBitrate(boolean forceHighestSupportedBitrate) {
      this.forceHighestSupportedBitrate = forceHighestSupportedBitrate;
      return this;
    }

    /** Prefers sound in one language; null for no preference. */
    public Builder setPreferredAudioLanguage(@Nullable String language) {
      return language == null ? setPreferredAudioLanguages() : setPreferredAudioLanguages(language);
    }

    /** Sets {@link TrackSelectionParameters#preferredAudioLanguages}. */
    public Builder setPreferredAudioLanguages(String... languages) {
      preferredAudioLanguages = List.of(languages);
      return this;
    }

    /** Sets {@link TrackSelectionParameters#preferredAudioRoleFlags}. */
    public Builder setPreferredAudioRoleFlags(Role... roles) {
      preferredAudioRoleFlags = Set.copyOf(List.of(roles));
      return this;
    }

    /** Asks for text in one language; null for none. */
    public Builder setPreferredTextLanguage(@Nullable String language) {
      return language == null ? setPreferredTextLanguages() : setPreferredTextLanguages(language);
    }

    /** Sets {@link TrackSelectionParameters#preferredTextLanguages}. */
    public Builder setPreferredTextLanguages(String... languages) {
      preferredTextLanguages = List.of(languages);
      return this;
    }

    /** Sets {@link TrackSelectionParameters#preferredTextRoleFlags}. */
    public Builder setPreferredTextRoleFlags(Role... roles) {
      preferredTextRoleFlags = Set.copyOf(List.of(roles));
      return this;
    }

    /** Asks for a second text track in one of these languages, shown at the top of the picture. */
    public Builder setSecondaryTextLanguages(String... languages) {
      secondaryTextLanguages = List.of(languages);
      return this;
    }

    /** Names the second text track; null leaves it to {@link #setSecondaryTextLanguages}. */
    public Builder setSecondaryTextOverride(@Nullable TrackSelectionOverride override) {
      if (override != null && override.getType() != TrackType.TEXT) {
        throw new IllegalArgumentException(
            "The secondary track must be text: " + override.getType());
      }
      secondaryTextOverride = override;
      return this;
    }

    /** Sets whether text that names no language is shown when no preferred language is there. */
    public Builder setSelectUndeterminedTextLanguage(boolean selectUndeterminedTextLanguage) {
      this.selectUndeterminedTextLanguage = selectUndeterminedTextLanguage;
      return this;
    }

    /** Adds an override, in place of any for the same group. */
    public Builder addOverride(TrackSelectionOverride override) {
      overrides.remove(override.mediaTrackGroup);
      overrides.put(override.mediaTrackGroup, override);
      return this;
    }

    /** Adds an override, in place of all others of its type. */
    public Builder setOverrideForType(TrackSelectionOverride override) {
      return clearOverridesOfType(override.getType()).addOverride(override);
    }

    /** Removes the override for a group, if there is one. */
    public Builder clearOverride(TrackGroup mediaTrackGroup) {
      overrides.remove(mediaTrackGroup);
      return this;
    }

    /** Removes the overrides for all groups of a type. */
    public Builder clearOverridesOfType(TrackType type) {
      overrides.keySet().removeIf(group -> group.type == type);
      return this;
    }

    /** Removes every override. */
    public Builder clearOverrides() {
      overrides.clear();
      return this;
    }

    /** Turns all tracks of a type off, or on again. */
    public Builder setTrackTypeDisabled(TrackType type, boolean disabled) {
      if (disabled) {
        disabledTrackTypes.add(type);
      } else {
        disabledTrackTypes.remove(type);
      }
      return this;
    }

    /** Returns the {@link TrackSelectionParameters} that has been described. */
    public TrackSelectionParameters build() {
      return new TrackSelectionParameters(this);
    }
  }
}

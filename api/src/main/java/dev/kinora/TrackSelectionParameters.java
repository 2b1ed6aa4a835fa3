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
  public static final TrackSelectionParameters DEFAULT = new Builder().build();

  public final int maxVideoWidth;
  public final int maxVideoHeight;
  public final int maxVideoFrameRate;
  public final int maxVideoBitrate;
  public final int maxAudioChannelCount;
  public final int maxAudioBitrate;
  public final List<String> preferredAudioLanguages;
  public final Set<Role> preferredAudioRoleFlags;
  public final List<String> preferredTextLanguages;
  public final Set<Role> preferredTextRoleFlags;
  public final boolean selectUndeterminedTextLanguage;

  /** The languages for a second text track, which is shown at the top; empty for none. */
  public final List<String> secondaryTextLanguages;

  /** The second text track wherever its group is present, whatever the languages say. */
  public final @Nullable TrackSelectionOverride secondaryTextOverride;

  public final boolean forceLowestBitrate;
  public final boolean forceHighestSupportedBitrate;
  public final Map<TrackGroup, TrackSelectionOverride> overrides;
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

    public Builder setMaxVideoSize(int width, int height) {
      maxVideoWidth = width;
      maxVideoHeight = height;
      return this;
    }

    /** Caps video below 1280 by 720. */
    public Builder setMaxVideoSizeSd() {
      return setMaxVideoSize(1279, 719);
    }

    public Builder clearVideoSizeConstraints() {
      return setMaxVideoSize(Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    public Builder setMaxVideoFrameRate(int maxVideoFrameRate) {
      this.maxVideoFrameRate = maxVideoFrameRate;
      return this;
    }

    public Builder setMaxVideoBitrate(int maxVideoBitrate) {
      this.maxVideoBitrate = maxVideoBitrate;
      return this;
    }

    public Builder setMaxAudioChannelCount(int maxAudioChannelCount) {
      this.maxAudioChannelCount = maxAudioChannelCount;
      return this;
    }

    public Builder setMaxAudioBitrate(int maxAudioBitrate) {
      this.maxAudioBitrate = maxAudioBitrate;
      return this;
    }

    public Builder setForceLowestBitrate(boolean forceLowestBitrate) {
      this.forceLowestBitrate = forceLowestBitrate;
      return this;
    }

    public Builder setForceHighestSupportedBitrate(boolean forceHighestSupportedBitrate) {
      this.forceHighestSupportedBitrate = forceHighestSupportedBitrate;
      return this;
    }

    public Builder setPreferredAudioLanguage(@Nullable String language) {
      return language == null ? setPreferredAudioLanguages() : setPreferredAudioLanguages(language);
    }

    public Builder setPreferredAudioLanguages(String... languages) {
      preferredAudioLanguages = List.of(languages);
      return this;
    }

    public Builder setPreferredAudioRoleFlags(Role... roles) {
      preferredAudioRoleFlags = Set.copyOf(List.of(roles));
      return this;
    }

    public Builder setPreferredTextLanguage(@Nullable String language) {
      return language == null ? setPreferredTextLanguages() : setPreferredTextLanguages(language);
    }

    public Builder setPreferredTextLanguages(String... languages) {
      preferredTextLanguages = List.of(languages);
      return this;
    }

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

    public Builder clearOverride(TrackGroup mediaTrackGroup) {
      overrides.remove(mediaTrackGroup);
      return this;
    }

    public Builder clearOverridesOfType(TrackType type) {
      overrides.keySet().removeIf(group -> group.type == type);
      return this;
    }

    public Builder clearOverrides() {
      overrides.clear();
      return this;
    }

    public Builder setTrackTypeDisabled(TrackType type, boolean disabled) {
      if (disabled) {
        disabledTrackTypes.add(type);
      } else {
        disabledTrackTypes.remove(type);
      }
      return this;
    }

    public TrackSelectionParameters build() {
      return new TrackSelectionParameters(this);
    }
  }
}

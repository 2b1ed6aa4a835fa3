package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.data.Uris;
import dev.kinora.internal.Secrets;
import dev.kinora.time.Times;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One entry of a playlist: where the media is, and how to play it. */
public final class MediaItem {
  /** The application's name for the item; empty by default. */
  public final String mediaId;

  /** Where the media is and how to read it. */
  public final LocalConfiguration localConfiguration;

  /** The part of the media to play. */
  public final ClippingConfiguration clippingConfiguration;

  /** How to follow the media if it is live. */
  public final LiveConfiguration liveConfiguration;

  /** Wins, field by field, over what the media says about itself. */
  public final MediaMetadata mediaMetadata;

  private MediaItem(Builder builder) {
    mediaId = builder.mediaId;
    localConfiguration = new LocalConfiguration(builder);
    clippingConfiguration = builder.clippingConfiguration;
    liveConfiguration = builder.liveConfiguration;
    mediaMetadata = builder.mediaMetadata;
  }

  /**
   * Creates an item from a URL or a file path.
   *
   * @throws IllegalArgumentException if the text is neither
   */
  public static MediaItem fromUri(String uri) {
    return new Builder().setUri(uri).build();
  }

  /** Creates an item from a URI. One without a scheme is a file path. */
  public static MediaItem fromUri(URI uri) {
    return new Builder().setUri(uri).build();
  }

  /**
   * Creates an item that has the tracks of all the parts at once, such as the picture of one and
   * the sound of another. It lasts as long as the longest. Clipping, ads and subtitle files belong
   * on the result, and are refused on a part.
   */
  public static MediaItem merging(MediaItem... parts) {
    for (MediaItem part : parts) {
      checkArgument(
          part.clippingConfiguration.equals(ClippingConfiguration.UNSET),
          "A merged part must not be clipped",
          part);
    }
    return composed(Composition.Kind.MERGED, List.of(parts));
  }

  /**
   * Creates an item that plays the parts one after another, under one position and duration. All of
   * them are opened when it is prepared, and each must have a known duration. Ads and subtitle
   * files belong on the result, and are refused on a part.
   */
  public static MediaItem concatenating(List<MediaItem> parts) {
    return composed(Composition.Kind.CONCATENATED, parts);
  }

  private static MediaItem composed(Composition.Kind kind, List<MediaItem> parts) {
    checkArgument(!parts.isEmpty(), "The number of parts must be positive", 0);
    for (MediaItem part : parts) {
      checkArgument(
          part.localConfiguration.adsLoader == null, "A part must not have ads of its own", part);
      checkArgument(
          part.localConfiguration.subtitleConfigurations.isEmpty(),
          "Subtitle files belong to the whole item, not to a part",
          part);
    }
    Builder builder = new Builder().setUri(parts.get(0).localConfiguration.uri);
    builder.composition = new Composition(kind, List.copyOf(parts));
    return builder.build();
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  /** Returns whether the items differ at most in identifier, tag, metadata and subtitle files. */
  boolean playsSameAs(MediaItem other) {
    return localConfiguration.playbackFields().equals(other.localConfiguration.playbackFields())
        && clippingConfiguration.equals(other.clippingConfiguration)
        && liveConfiguration.equals(other.liveConfiguration);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof MediaItem that
            && playsSameAs(that)
            && mediaId.equals(that.mediaId)
            && localConfiguration.equals(that.localConfiguration)
            && mediaMetadata.equals(that.mediaMetadata));
  }

  @Override
  public int hashCode() {
    return Objects.hash(mediaId, localConfiguration.uri);
  }

  @Override
  public String toString() {
    return mediaId.isEmpty() ? Uris.describe(localConfiguration.uri) : Secrets.hide(mediaId);
  }

  /** The items of which another is made. */
  public record Composition(Kind kind, List<MediaItem> parts) {
    /** How the parts are put together. */
    public enum Kind {
      /** At once; see {@link MediaItem#merging}. */
      MERGED,
      /** One after another; see {@link MediaItem#concatenating}. */
      CONCATENATED
    }
  }

  /** Where an item's media is and how to read it. */
  public static final class LocalConfiguration {
    /** The location; for an item made of parts, that of the first. */
    public final URI uri;

    /**
     * A hint for a manifest whose protocol cannot be told from its text. Other media ignores it.
     */
    public final @Nullable String mimeType;

    /** Request headers for the media. */
    public final Map<String, String> headers;

    /** The subtitle files, each of which becomes a text track. */
    public final List<SubtitleConfiguration> subtitleConfigurations;

    /** The keys, or where to get them; null leaves that to the stream. */
    public final @Nullable DrmConfiguration drmConfiguration;

    /** What supplies the ads, or null for none. */
    public final @Nullable AdsLoader adsLoader;

    /** How long the item lasts if it is a still image, or {@link Player#TIME_UNSET}. */
    public final long imageDurationMs;

    /** The parts, or null if the item is not made of others. */
    public final @Nullable Composition composition;

    /** Anything that the application wants to keep with the item. */
    public final @Nullable Object tag;

    private LocalConfiguration(Builder builder) {
      if (builder.uri == null) {
        throw new IllegalStateException("A media item needs a URI");
      }
      uri = builder.uri;
      mimeType = builder.mimeType;
      headers = builder.headers;
      subtitleConfigurations = builder.subtitleConfigurations;
      drmConfiguration = builder.drmConfiguration;
      adsLoader = builder.adsLoader;
      imageDurationMs = builder.imageDurationMs;
      composition = builder.composition;
      tag = builder.tag;
    }

    private List<@Nullable Object> playbackFields() {
      return Arrays.asList(
          mimeType, headers, drmConfiguration, adsLoader, imageDurationMs, composition, uri);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof LocalConfiguration that
          && playbackFields().equals(that.playbackFields())
          && subtitleConfigurations.equals(that.subtitleConfigurations)
          && Objects.equals(tag, that.tag);
    }

    @Override
    public int hashCode() {
      return uri.hashCode();
    }
  }

  /**
   * The part of the media that an item plays. Positions in the item count from the part's start.
   */
  public static final class ClippingConfiguration {
    /** The whole of the media. */
    public static final ClippingConfiguration UNSET = new Builder().build();

    /** Where in the media the part begins. */
    public final long startPositionUs;

    /** The end, or {@link Player#TIME_UNSET} for that of the media. */
    public final long endPositionUs;

    private ClippingConfiguration(Builder builder) {
      checkArgument(
          builder.startPositionUs >= 0,
          "A clip's start must not be negative",
          builder.startPositionUs);
      checkArgument(
          builder.endPositionUs == Times.UNSET || builder.endPositionUs > builder.startPositionUs,
          "A clip's end must lie after its start",
          builder.endPositionUs);
      startPositionUs = builder.startPositionUs;
      endPositionUs = builder.endPositionUs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ClippingConfiguration that
          && startPositionUs == that.startPositionUs
          && endPositionUs == that.endPositionUs;
    }

    @Override
    public int hashCode() {
      return Objects.hash(startPositionUs, endPositionUs);
    }

    /** Builds a {@link ClippingConfiguration}. */
    public static final class Builder {
      private long startPositionUs;
      private long endPositionUs = Times.UNSET;

      /** Starts from the defaults. */
      public Builder() {}

      /** Sets the start; 0 by default. */
      public Builder setStartPositionMs(long positionMs) {
        return setStartPositionUs(Times.msToUs(positionMs));
      }

      /** Sets the end; {@link Player#TIME_UNSET}, the default, for that of the media. */
      public Builder setEndPositionMs(long positionMs) {
        return setEndPositionUs(Times.msToUs(positionMs));
      }

      /** Sets {@link ClippingConfiguration#startPositionUs}. */
      public Builder setStartPositionUs(long positionUs) {
        startPositionUs = Math.min(positionUs, Times.MAX_US);
        return this;
      }

      /** Sets {@link ClippingConfiguration#endPositionUs}. */
      public Builder setEndPositionUs(long positionUs) {
        endPositionUs = Math.min(positionUs, Times.MAX_US);
        return this;
      }

      /** Returns the {@link ClippingConfiguration} that has been described. */
      public ClippingConfiguration build() {
        return new ClippingConfiguration(this);
      }
    }
  }

  /**
   * How far behind real time to play a live stream. An offset that is {@link Player#TIME_UNSET}, or
   * a speed that is {@link Format#NO_VALUE}, is left to the stream and the player.
   */
  public static final class LiveConfiguration {
    /** Leaves everything to the stream and the player. */
    public static final LiveConfiguration UNSET = new Builder().build();

    /** The offset to start at and to hold. */
    public final long targetOffsetMs;

    /**
     * The least that the target may be, whatever the stream asks for. A {@link #targetOffsetMs}
     * wins over it.
     */
    public final long minOffsetMs;

    /** The most that the target may grow to after stalls. */
    public final long maxOffsetMs;

    /** The slowest that playback may run to hold the target; it is taken as 0.5 to 1. */
    public final float minPlaybackSpeed;

    /** The fastest that it may run; it is taken as 1 to 2. */
    public final float maxPlaybackSpeed;

    private LiveConfiguration(Builder builder) {
      targetOffsetMs = builder.targetOffsetMs;
      minOffsetMs = builder.minOffsetMs;
      maxOffsetMs = builder.maxOffsetMs;
      minPlaybackSpeed = builder.minPlaybackSpeed;
      maxPlaybackSpeed = builder.maxPlaybackSpeed;
    }

    private List<Object> fields() {
      return List.of(targetOffsetMs, minOffsetMs, maxOffsetMs, minPlaybackSpeed, maxPlaybackSpeed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof LiveConfiguration that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
      return fields().hashCode();
    }

    /** Builds a {@link LiveConfiguration}. */
    public static final class Builder {
      private long targetOffsetMs = Times.UNSET;
      private long minOffsetMs = Times.UNSET;
      private long maxOffsetMs = Times.UNSET;
      private float minPlaybackSpeed = Format.NO_VALUE;
      private float maxPlaybackSpeed = Format.NO_VALUE;

      /** Starts from the defaults. */
      public Builder() {}

      /** Sets {@link LiveConfiguration#targetOffsetMs}. */
      public Builder setTargetOffsetMs(long targetOffsetMs) {
        this.targetOffsetMs = targetOffsetMs;
        return this;
      }

      /** Sets {@link LiveConfiguration#minOffsetMs}. */
      public Builder setMinOffsetMs(long minOffsetMs) {
        this.minOffsetMs = minOffsetMs;
        return this;
      }

      /** Sets {@link LiveConfiguration#maxOffsetMs}. */
      public Builder setMaxOffsetMs(long maxOffsetMs) {
        this.maxOffsetMs = maxOffsetMs;
        return this;
      }

      /** Sets {@link LiveConfiguration#minPlaybackSpeed}. */
      public Builder setMinPlaybackSpeed(float minPlaybackSpeed) {
        this.minPlaybackSpeed = minPlaybackSpeed;
        return this;
      }

      /** Sets {@link LiveConfiguration#maxPlaybackSpeed}. */
      public Builder setMaxPlaybackSpeed(float maxPlaybackSpeed) {
        this.maxPlaybackSpeed = maxPlaybackSpeed;
        return this;
      }

      /** Returns the {@link LiveConfiguration} that has been described. */
      public LiveConfiguration build() {
        return new LiveConfiguration(this);
      }
    }
  }

  /** A subtitle file that is loaded beside the media and becomes a text track. */
  public static final class SubtitleConfiguration {
    /** Where the file is. */
    public final URI uri;

    /** The type that the track reports. The file's format is found from its content. */
    public final @Nullable String mimeType;

    /** The track's language tag, by which it can be preferred. */
    public final @Nullable String language;

    /** The track's name in a menu. */
    public final @Nullable String label;

    /** The track's {@link Format#id}. */
    public final @Nullable String id;

    /** The encoding, if the file has no byte-order mark; null to find it out. */
    public final @Nullable Charset charset;

    /** Whether the track is a default or a forced one. */
    public final Set<SelectionFlag> selectionFlags;

    /** The track's purposes, such as captions for the hard of hearing. */
    public final Set<Role> roleFlags;

    private SubtitleConfiguration(Builder builder) {
      uri = builder.uri;
      mimeType = builder.mimeType;
      language = builder.language;
      label = builder.label;
      id = builder.id;
      charset = builder.charset;
      selectionFlags = builder.selectionFlags;
      roleFlags = builder.roleFlags;
    }

    private List<@Nullable Object> fields() {
      return Arrays.asList(uri, mimeType, language, label, id, charset, selectionFlags, roleFlags);
    }

    /** Returns a builder that starts from these values. */
    public Builder buildUpon() {
      Builder builder =
          new Builder(uri)
              .setMimeType(mimeType)
              .setLanguage(language)
              .setLabel(label)
              .setId(id)
              .setCharset(charset);
      builder.selectionFlags = selectionFlags;
      builder.roleFlags = roleFlags;
      return builder;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof SubtitleConfiguration that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
      return fields().hashCode();
    }

    /** Builds a {@link SubtitleConfiguration}. */
    public static final class Builder {
      private final URI uri;
      private @Nullable String mimeType;
      private @Nullable String language;
      private @Nullable String label;
      private @Nullable String id;
      private @Nullable Charset charset;
      private Set<SelectionFlag> selectionFlags = Set.of();
      private Set<Role> roleFlags = Set.of();

      /** Starts from a file of which nothing else is known. */
      public Builder(URI uri) {
        this.uri = absolute(uri);
      }

      /** Sets {@link SubtitleConfiguration#mimeType}. */
      public Builder setMimeType(@Nullable String mimeType) {
        this.mimeType = mimeType;
        return this;
      }

      /** Sets {@link SubtitleConfiguration#language}. */
      public Builder setLanguage(@Nullable String language) {
        this.language = language;
        return this;
      }

      /** Sets {@link SubtitleConfiguration#label}. */
      public Builder setLabel(@Nullable String label) {
        this.label = label;
        return this;
      }

      /** Sets {@link SubtitleConfiguration#id}. */
      public Builder setId(@Nullable String id) {
        this.id = id;
        return this;
      }

      /** Sets {@link SubtitleConfiguration#charset}. */
      public Builder setCharset(@Nullable Charset charset) {
        this.charset = charset;
        return this;
      }

      /** Sets {@link SubtitleConfiguration#selectionFlags}. */
      public Builder setSelectionFlags(SelectionFlag... flags) {
        selectionFlags = Set.copyOf(List.of(flags));
        return this;
      }

      /** Sets {@link SubtitleConfiguration#roleFlags}. */
      public Builder setRoleFlags(Role... roles) {
        roleFlags = Set.copyOf(List.of(roles));
        return this;
      }

      /** Returns the {@link SubtitleConfiguration} that has been described. */
      public SubtitleConfiguration build() {
        return new SubtitleConfiguration(this);
      }
    }
  }

  private static URI absolute(URI uri) {
    return uri.isAbsolute() ? uri : Uris.parse(uri.getPath());
  }

  /** Builds a {@link MediaItem}. Only the URI is required. */
  public static final class Builder {
    private String mediaId = "";
    private @Nullable URI uri;
    private @Nullable String mimeType;
    private Map<String, String> headers = Map.of();
    private List<SubtitleConfiguration> subtitleConfigurations = List.of();
    private @Nullable DrmConfiguration drmConfiguration;
    private @Nullable AdsLoader adsLoader;
    private long imageDurationMs = Times.UNSET;
    private @Nullable Composition composition;
    private @Nullable Object tag;
    private ClippingConfiguration clippingConfiguration = ClippingConfiguration.UNSET;
    private LiveConfiguration liveConfiguration = LiveConfiguration.UNSET;
    private MediaMetadata mediaMetadata = MediaMetadata.EMPTY;

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(MediaItem item) {
      mediaId = item.mediaId;
      mimeType = item.localConfiguration.mimeType;
      headers = item.localConfiguration.headers;
      subtitleConfigurations = item.localConfiguration.subtitleConfigurations;
      drmConfiguration = item.localConfiguration.drmConfiguration;
      adsLoader = item.localConfiguration.adsLoader;
      imageDurationMs = item.localConfiguration.imageDurationMs;
      composition = item.localConfiguration.composition;
      tag = item.localConfiguration.tag;
      uri = item.localConfiguration.uri;
      clippingConfiguration = item.clippingConfiguration;
      liveConfiguration = item.liveConfiguration;
      mediaMetadata = item.mediaMetadata;
    }

    /** Sets a URL or a file path. */
    public Builder setUri(String uri) {
      return setUri(Uris.parse(uri));
    }

    /** Sets the location, in place of any parts. One without a scheme is a file path. */
    public Builder setUri(URI uri) {
      this.uri = absolute(uri);
      composition = null;
      return this;
    }

    /** Sets {@link LocalConfiguration#headers}. */
    public Builder setHeaders(Map<String, String> headers) {
      this.headers = Collections.unmodifiableMap(new LinkedHashMap<>(headers));
      return this;
    }

    /**
     * Sets the subtitle files. Replacing the playing item with one that differs only in these does
     * not disturb it.
     */
    public Builder setSubtitleConfigurations(List<SubtitleConfiguration> subtitles) {
      subtitleConfigurations = List.copyOf(subtitles);
      return this;
    }

    /** Sets how long the item lasts if it turns out to be a still image. Other media ignores it. */
    public Builder setImageDurationMs(long durationMs) {
      checkArgument(
          durationMs > 0 || durationMs == Times.UNSET, "The duration must be positive", durationMs);
      imageDurationMs = durationMs;
      return this;
    }

    /** Sets {@link MediaItem#mediaId}. */
    public Builder setMediaId(String mediaId) {
      this.mediaId = mediaId;
      return this;
    }

    /** Sets {@link LocalConfiguration#mimeType}. */
    public Builder setMimeType(@Nullable String mimeType) {
      this.mimeType = mimeType;
      return this;
    }

    /** Sets {@link LocalConfiguration#drmConfiguration}. */
    public Builder setDrmConfiguration(@Nullable DrmConfiguration drmConfiguration) {
      this.drmConfiguration = drmConfiguration;
      return this;
    }

    /** Sets {@link LocalConfiguration#adsLoader}. */
    public Builder setAdsLoader(@Nullable AdsLoader adsLoader) {
      this.adsLoader = adsLoader;
      return this;
    }

    /** Sets {@link LocalConfiguration#tag}. */
    public Builder setTag(@Nullable Object tag) {
      this.tag = tag;
      return this;
    }

    /** Sets {@link MediaItem#clippingConfiguration}. */
    public Builder setClippingConfiguration(ClippingConfiguration clippingConfiguration) {
      this.clippingConfiguration = clippingConfiguration;
      return this;
    }

    /** Sets {@link MediaItem#liveConfiguration}. */
    public Builder setLiveConfiguration(LiveConfiguration liveConfiguration) {
      this.liveConfiguration = liveConfiguration;
      return this;
    }

    /** Sets {@link MediaItem#mediaMetadata}. */
    public Builder setMediaMetadata(MediaMetadata mediaMetadata) {
      this.mediaMetadata = mediaMetadata;
      return this;
    }

    /** Returns the {@link MediaItem} that has been described. */
    public MediaItem build() {
      return new MediaItem(this);
    }
  }
}

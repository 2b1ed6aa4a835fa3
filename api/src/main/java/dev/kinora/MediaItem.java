package dev.kinora;

import dev.kinora.data.Uris;
import java.net.URI;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One entry of a playlist: where the media is, and how to play it. */
public final class MediaItem {
  /** The application's name for the item; empty by default. */
  public final String mediaId;

  /** Where the media is and how to read it. */
  public final LocalConfiguration localConfiguration;

  /** Wins, field by field, over what the media says about itself. */
  public final MediaMetadata mediaMetadata;

  private MediaItem(Builder builder) {
    mediaId = builder.mediaId;
    localConfiguration = new LocalConfiguration(builder);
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

  public static MediaItem fromUri(URI uri) {
    return new Builder().setUri(uri).build();
  }

  public Builder buildUpon() {
    return new Builder(this);
  }

  /** Returns whether the items differ at most in identifier, tag and metadata. */
  boolean playsSameAs(MediaItem other) {
    return localConfiguration.playbackFields().equals(other.localConfiguration.playbackFields());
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
    return mediaId.isEmpty() ? Uris.describe(localConfiguration.uri) : mediaId;
  }

  /** Where an item's media is and how to read it. */
  public static final class LocalConfiguration {
    public final URI uri;

    /** Request headers for the media. */
    public final Map<String, String> headers;

    /** Anything that the application wants to keep with the item. */
    public final @Nullable Object tag;

    private LocalConfiguration(Builder builder) {
      if (builder.uri == null) {
        throw new IllegalStateException("A media item needs a URI");
      }
      uri = builder.uri;
      headers = builder.headers;
      tag = builder.tag;
    }

    private List<@Nullable Object> playbackFields() {
      return Arrays.asList(uri, headers);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof LocalConfiguration that
          && playbackFields().equals(that.playbackFields())
          && Objects.equals(tag, that.tag);
    }

    @Override
    public int hashCode() {
      return uri.hashCode();
    }
  }

  /** Builds a {@link MediaItem}. Only the URI is required. */
  public static final class Builder {
    private String mediaId = "";
    private @Nullable URI uri;
    private Map<String, String> headers = Map.of();
    private @Nullable Object tag;
    private MediaMetadata mediaMetadata = MediaMetadata.EMPTY;

    public Builder() {}

    private Builder(MediaItem item) {
      mediaId = item.mediaId;
      uri = item.localConfiguration.uri;
      headers = item.localConfiguration.headers;
      tag = item.localConfiguration.tag;
      mediaMetadata = item.mediaMetadata;
    }

    /** Sets a URL or a file path. */
    public Builder setUri(String uri) {
      return setUri(Uris.parse(uri));
    }

    /** Sets the location. One without a scheme is a file path. */
    public Builder setUri(URI uri) {
      this.uri = uri.isAbsolute() ? uri : Uris.parse(uri.getPath());
      return this;
    }

    public Builder setHeaders(Map<String, String> headers) {
      this.headers = Collections.unmodifiableMap(new LinkedHashMap<>(headers));
      return this;
    }

    public Builder setMediaId(String mediaId) {
      this.mediaId = mediaId;
      return this;
    }

    public Builder setTag(@Nullable Object tag) {
      this.tag = tag;
      return this;
    }

    public Builder setMediaMetadata(MediaMetadata mediaMetadata) {
      this.mediaMetadata = mediaMetadata;
      return this;
    }

    public MediaItem build() {
      return new MediaItem(this);
    }
  }
}

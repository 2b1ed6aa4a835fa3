package dev.kinora;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known about a media item for display. A field that is not known is null. */
public final class MediaMetadata {
  /** Nothing is known. */
  public static final MediaMetadata EMPTY = new Builder().build();

  /** The name of the song, the film or the episode. */
  public final @Nullable String title;

  /** Who performs it. */
  public final @Nullable String artist;

  /** The name of the album. */
  public final @Nullable String albumTitle;

  /** Whom the whole album is by. */
  public final @Nullable String albumArtist;

  /** A name for showing, where that differs from the title. */
  public final @Nullable String displayTitle;

  /** A second line under the title. */
  public final @Nullable String subtitle;

  /** A longer text about the item. */
  public final @Nullable String description;

  /** Who wrote the music. */
  public final @Nullable String composer;

  /** The genre, by name. */
  public final @Nullable String genre;

  /** The name of the radio station. */
  public final @Nullable String station;

  /** The place on its disc, from 1. */
  public final @Nullable Integer trackNumber;

  /** How many tracks that disc has. */
  public final @Nullable Integer totalTrackCount;

  /** The disc's place in its set, from 1. */
  public final @Nullable Integer discNumber;

  /** How many discs the set has. */
  public final @Nullable Integer totalDiscCount;

  /** The year in which it came out. */
  public final @Nullable Integer releaseYear;

  /** Where a cover picture is. */
  public final @Nullable URI artworkUri;

  /** The chapters in order of time; empty if there are none. */
  public final List<Chapter> chapters;

  /** Every text tag of the media, keyed by lower-case name, including those with a field here. */
  public final Map<String, String> extras;

  private final @Nullable ByteBuffer artworkData;

  private MediaMetadata(Builder builder) {
    title = builder.title;
    artist = builder.artist;
    albumTitle = builder.albumTitle;
    albumArtist = builder.albumArtist;
    displayTitle = builder.displayTitle;
    subtitle = builder.subtitle;
    description = builder.description;
    composer = builder.composer;
    genre = builder.genre;
    station = builder.station;
    trackNumber = builder.trackNumber;
    totalTrackCount = builder.totalTrackCount;
    discNumber = builder.discNumber;
    totalDiscCount = builder.totalDiscCount;
    releaseYear = builder.releaseYear;
    artworkUri = builder.artworkUri;
    chapters = builder.chapters;
    extras = Collections.unmodifiableMap(new LinkedHashMap<>(builder.extras));
    artworkData = builder.artworkData;
  }

  /** Returns a copy of the cover picture's file, usually JPEG or PNG. */
  public byte @Nullable [] getArtworkData() {
    if (artworkData == null) {
      return null;
    }
    byte[] copy = new byte[artworkData.remaining()];
    artworkData.get(0, copy);
    return copy;
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder().populate(this);
  }

  private List<@Nullable Object> fields() {
    return Arrays.asList(
        title,
        artist,
        albumTitle,
        albumArtist,
        displayTitle,
        subtitle,
        description,
        composer,
        genre,
        station,
        trackNumber,
        totalTrackCount,
        discNumber,
        totalDiscCount,
        releaseYear,
        artworkUri,
        chapters,
        extras,
        artworkData);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof MediaMetadata that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(title, artist, albumTitle, extras);
  }

  @Override
  public String toString() {
    return "MediaMetadata[title=" + title + ", artist=" + artist + ", album=" + albumTitle + "]";
  }

  /** Builds a {@link MediaMetadata}. */
  public static final class Builder {
    private @Nullable String title;
    private @Nullable String artist;
    private @Nullable String albumTitle;
    private @Nullable String albumArtist;
    private @Nullable String displayTitle;
    private @Nullable String subtitle;
    private @Nullable String description;
    private @Nullable String composer;
    private @Nullable String genre;
    private @Nullable String station;
    private @Nullable Integer trackNumber;
    private @Nullable Integer totalTrackCount;
    private @Nullable Integer discNumber;
    private @Nullable Integer totalDiscCount;
    private @Nullable Integer releaseYear;
    private @Nullable URI artworkUri;
    private List<Chapter> chapters = List.of();
    private final Map<String, String> extras = new LinkedHashMap<>();
    private @Nullable ByteBuffer artworkData;

    /** Starts from the defaults. */
    public Builder() {}

    /** Sets {@link MediaMetadata#title}. */
    public Builder setTitle(@Nullable String title) {
      this.title = title;
      return this;
    }

    /** Sets {@link MediaMetadata#artist}. */
    public Builder setArtist(@Nullable String artist) {
      this.artist = artist;
      return this;
    }

    /** Sets {@link MediaMetadata#albumTitle}. */
    public Builder setAlbumTitle(@Nullable String albumTitle) {
      this.albumTitle = albumTitle;
      return this;
    }

    /** Sets {@link MediaMetadata#albumArtist}. */
    public Builder setAlbumArtist(@Nullable String albumArtist) {
      this.albumArtist = albumArtist;
      return this;
    }

    /** Sets {@link MediaMetadata#displayTitle}. */
    public Builder setDisplayTitle(@Nullable String displayTitle) {
      this.displayTitle = displayTitle;
      return this;
    }

    /** Sets {@link MediaMetadata#subtitle}. */
    public Builder setSubtitle(@Nullable String subtitle) {
      this.subtitle = subtitle;
      return this;
    }

    /** Sets {@link MediaMetadata#description}. */
    public Builder setDescription(@Nullable String description) {
      this.description = description;
      return this;
    }

    /** Sets {@link MediaMetadata#composer}. */
    public Builder setComposer(@Nullable String composer) {
      this.composer = composer;
      return this;
    }

    /** Sets {@link MediaMetadata#genre}. */
    public Builder setGenre(@Nullable String genre) {
      this.genre = genre;
      return this;
    }

    /** Sets {@link MediaMetadata#station}. */
    public Builder setStation(@Nullable String station) {
      this.station = station;
      return this;
    }

    /** Sets {@link MediaMetadata#trackNumber}. */
    public Builder setTrackNumber(@Nullable Integer trackNumber) {
      this.trackNumber = trackNumber;
      return this;
    }

    /** Sets {@link MediaMetadata#totalTrackCount}. */
    public Builder setTotalTrackCount(@Nullable Integer totalTrackCount) {
      this.totalTrackCount = totalTrackCount;
      return this;
    }

    /** Sets {@link MediaMetadata#discNumber}. */
    public Builder setDiscNumber(@Nullable Integer discNumber) {
      this.discNumber = discNumber;
      return this;
    }

    /** Sets {@link MediaMetadata#totalDiscCount}. */
    public Builder setTotalDiscCount(@Nullable Integer totalDiscCount) {
      this.totalDiscCount = totalDiscCount;
      return this;
    }

    /** Sets {@link MediaMetadata#releaseYear}. */
    public Builder setReleaseYear(@Nullable Integer releaseYear) {
      this.releaseYear = releaseYear;
      return this;
    }

    /** Sets {@link MediaMetadata#artworkUri}. */
    public Builder setArtworkUri(@Nullable URI artworkUri) {
      this.artworkUri = artworkUri;
      return this;
    }

    /** Sets {@link MediaMetadata#chapters}. */
    public Builder setChapters(List<Chapter> chapters) {
      this.chapters = List.copyOf(chapters);
      return this;
    }

    /** Sets {@link MediaMetadata#extras}. */
    public Builder setExtras(Map<String, String> extras) {
      this.extras.clear();
      this.extras.putAll(extras);
      return this;
    }

    /** Sets the cover picture's file, which is copied. */
    public Builder setArtworkData(byte @Nullable [] data) {
      artworkData = data == null ? null : ByteBuffer.wrap(data.clone());
      return this;
    }

    /** Takes over each field that the other has, and keeps the rest. */
    public Builder populate(MediaMetadata other) {
      title = either(other.title, title);
      artist = either(other.artist, artist);
      albumTitle = either(other.albumTitle, albumTitle);
      albumArtist = either(other.albumArtist, albumArtist);
      displayTitle = either(other.displayTitle, displayTitle);
      subtitle = either(other.subtitle, subtitle);
      description = either(other.description, description);
      composer = either(other.composer, composer);
      genre = either(other.genre, genre);
      station = either(other.station, station);
      trackNumber = either(other.trackNumber, trackNumber);
      totalTrackCount = either(other.totalTrackCount, totalTrackCount);
      discNumber = either(other.discNumber, discNumber);
      totalDiscCount = either(other.totalDiscCount, totalDiscCount);
      releaseYear = either(other.releaseYear, releaseYear);
      if (other.artworkData != null || other.artworkUri != null) {
        artworkData = other.artworkData;
        artworkUri = other.artworkUri;
      }
      if (!other.chapters.isEmpty()) {
        chapters = other.chapters;
      }
      extras.putAll(other.extras);
      return this;
    }

    /** Returns the {@link MediaMetadata} that has been described. */
    public MediaMetadata build() {
      return new MediaMetadata(this);
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
      return first != null ? first : second;
    }
  }
}

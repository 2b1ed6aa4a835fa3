package dev.kinora.testkit;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.ProgressiveMediaSource;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/**
 * Describes media that is made up as it is read, with faults where a test wants them. Play it with
 * {@link #SOURCES} and the fake renderers.
 *
 * <pre>{@code
 * player.setMediaItem(FakeMedia.lasting(10_000).stallAt(4_000, 6_000).item("film"));
 * }</pre>
 *
 * <p>It starts with 25 frames a second, a keyframe each second, and sound throughout. Its methods
 * change it and return it; times are in milliseconds.
 */
public final class FakeMedia {
  /** Plays the items that {@link #item} makes, through the real loader and sample queues. */
  public static final MediaSource.Factory SOURCES =
      (item, context) -> {
        FakeMedia media = (FakeMedia) requireNonNull(item.localConfiguration.tag);
        return new ProgressiveMediaSource(
            item, input -> FakeExtractor.open(media, input.uri(), context.clock()), context);
      };

  static final Format VIDEO =
      new Format.Builder(TrackType.VIDEO, "video/x-fake")
          .setWidth(64)
          .setHeight(36)
          .setFrameRate(25)
          .setBitrate(1_000_000)
          .build();
  static final Format AUDIO =
      new Format.Builder(TrackType.AUDIO, "audio/x-fake")
          .setSampleRate(8_000)
          .setChannelCount(1)
          .setBitrate(64_000)
          .build();

  /** A track whose samples are evenly spaced, except that there are none in a hole. */
  record Track(
      Format format, long sampleUs, int samplesPerKeyframe, long holeFromUs, long holeToUs) {}

  final long durationUs;
  final List<Track> tracks = new ArrayList<>();
  final NavigableMap<Long, Format> videoFormats = new TreeMap<>();
  final NavigableMap<Long, Long> stallsUs = new TreeMap<>();
  final AtomicInteger opens = new AtomicInteger();
  final AtomicInteger seeks = new AtomicInteger();
  MediaMetadata metadata = MediaMetadata.EMPTY;
  int sampleBytes = 16;
  boolean seekable = true;
  long openingUs;
  volatile long failsAtUs = Long.MAX_VALUE;

  private FakeMedia(long durationUs) {
    this.durationUs = durationUs;
    tracks.add(new Track(VIDEO, 40_000, 25, 0, 0));
    tracks.add(new Track(AUDIO, 20_000, 1, 0, 0));
  }

  /** Describes media with picture and sound, of a length. */
  public static FakeMedia lasting(long durationMs) {
    return new FakeMedia(Times.msToUs(durationMs));
  }

  /** Returns an item whose identifier is the name and whose tag is this media. */
  public MediaItem item(String name) {
    return new MediaItem.Builder().setUri("data:," + name).setMediaId(name).setTag(this).build();
  }

  /** Leaves out the tracks of a type. */
  public FakeMedia without(TrackType type) {
    tracks.removeIf(track -> track.format().type == type);
    return this;
  }

  /** Adds a video or an audio track, whose format is the usual one after a change. */
  public FakeMedia withTrack(TrackType type, UnaryOperator<Format.Builder> change) {
    if (!type.isContinuous()) {
      throw new IllegalArgumentException("Fake media has only picture and sound: " + type);
    }
    Format format = change.apply((type == TrackType.VIDEO ? VIDEO : AUDIO).buildUpon()).build();
    tracks.add(
        type == TrackType.VIDEO
            ? new Track(format, 40_000, 25, 0, 0)
            : new Track(format, 20_000, 1, 0, 0));
    return this;
  }

  /**
   * Leaves out a stretch of the tracks of a type. A video resumes without a keyframe unless one is
   * due.
   */
  public FakeMedia withHole(TrackType type, long fromMs, long toMs) {
    tracks.replaceAll(
        track ->
            track.format().type == type
                ? new Track(
                    track.format(),
                    track.sampleUs(),
                    track.samplesPerKeyframe(),
                    Times.msToUs(fromMs),
                    Times.msToUs(toMs))
                : track);
    return this;
  }

  /** Sets the distance from one keyframe to the next. */
  public FakeMedia withFramesPerKeyframe(int frames) {
    tracks.replaceAll(
        track ->
            track.format().type == TrackType.VIDEO
                ? new Track(
                    track.format(), track.sampleUs(), frames, track.holeFromUs(), track.holeToUs())
                : track);
    return this;
  }

  /** Changes the picture's size from a time on. */
  public FakeMedia resizeAt(long timeMs, int width, int height) {
    videoFormats.put(
        Times.msToUs(timeMs), VIDEO.buildUpon().setWidth(width).setHeight(height).build());
    return this;
  }

  /** Sets what the media says about itself. */
  public FakeMedia withMetadata(MediaMetadata metadata) {
    this.metadata = metadata;
    return this;
  }

  /** Sets the size of each sample, as for filling the buffer's memory. */
  public FakeMedia withSampleBytes(int bytes) {
    sampleBytes = bytes;
    return this;
  }

  /** Makes the media readable only from its start, as a pipe is. */
  public FakeMedia unseekable() {
    seekable = false;
    return this;
  }

  /** Makes reading the header take a while on the player's clock. */
  public FakeMedia openingTakes(long durationMs) {
    openingUs = Times.msToUs(durationMs);
    return this;
  }

  /** Makes reading wait on the player's clock when it gets to a time. */
  public FakeMedia stallAt(long timeMs, long durationMs) {
    stallsUs.put(Times.msToUs(timeMs), Times.msToUs(durationMs));
    return this;
  }

  /**
   * Makes reading fail when it gets to a time; at 0, opening fails. This may be called at any time.
   */
  public FakeMedia failAt(long timeMs) {
    failsAtUs = Times.msToUs(timeMs);
    return this;
  }

  /** Returns how often a player has opened the media. */
  public int openCount() {
    return opens.get();
  }

  /** Returns how often a player has had to load from another place. */
  public int seekCount() {
    return seeks.get();
  }
}

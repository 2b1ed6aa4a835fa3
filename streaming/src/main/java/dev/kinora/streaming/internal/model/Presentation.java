package dev.kinora.streaming.internal.model;

import dev.kinora.AdBreak;
import dev.kinora.MediaMetadata;
import dev.kinora.metadata.Metadata;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.time.Times;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A manifest of any protocol.
 *
 * @param uri where it came from, after any redirects
 * @param periods at least one, in order of time
 * @param durationUs the length of the whole
 * @param startPositionUs where playback starts unless told otherwise
 * @param adBreaks HLS interstitials, with times from the start of the whole
 * @param live where the later versions come from, or null if there are none
 */
public record Presentation(
    StreamManifest.Protocol protocol,
    URI uri,
    List<Period> periods,
    long durationUs,
    long startPositionUs,
    List<AdBreak> adBreaks,
    MediaMetadata metadata,
    @Nullable LiveStream live) {
  /** Creates one that does not change, or one version of a live one. */
  public Presentation(
      StreamManifest.Protocol protocol,
      URI uri,
      List<Period> periods,
      long durationUs,
      long startPositionUs,
      List<AdBreak> adBreaks,
      MediaMetadata metadata) {
    this(protocol, uri, periods, durationUs, startPositionUs, adBreaks, metadata, null);
  }

  /** Returns this as the first version of a live stream. */
  public Presentation followedBy(LiveStream stream) {
    return new Presentation(
        protocol, uri, periods, durationUs, startPositionUs, adBreaks, metadata, stream);
  }

  /**
   * A stretch with one set of renditions. Times within it count from its start.
   *
   * @param id different for each period
   * @param durationUs where it is cut off, or {@link Times#UNSET} to play until its media ends
   * @param events timed metadata that the manifest itself holds
   * @param hasInBandEvents whether its segments may hold timed metadata
   */
  public record Period(
      String id,
      long startUs,
      long durationUs,
      List<RenditionGroup> groups,
      List<Event> events,
      boolean hasInBandEvents,
      @Nullable Thumbnails thumbnails) {}

  /** Metadata that is due at a time of its period. */
  public record Event(long timeUs, Metadata.Entry entry) {}

  /** Finds thumbnails without loading anything. */
  @FunctionalInterface
  public interface Thumbnails {
    /** Returns the one for a time from the start of the whole presentation, or null. */
    StreamManifest.@Nullable Thumbnail at(long positionUs);
  }
}

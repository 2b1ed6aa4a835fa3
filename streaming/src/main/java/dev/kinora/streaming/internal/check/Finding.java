package dev.kinora.streaming.internal.check;

import dev.kinora.data.Uris;
import dev.kinora.time.Times;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A fault, or a run of faults of one kind in neighbouring segments of one rendition.
 *
 * @param message about the first of them; it may hold any text from the media
 * @param count how many times it was seen
 */
public record Finding(Kind kind, String message, Place first, Place last, long count) {
  /** What is wrong. Scripts rely on the names. */
  public enum Kind {
    UNREADABLE,
    MANIFEST_ERROR,
    MISSING_PLAYLIST,
    MISSING_INIT,
    MISSING_KEY,
    MISSING_SEGMENT,
    CORRUPT_SEGMENT,
    UNDECODABLE,
    DAMAGED_VIDEO,
    DAMAGED_AUDIO,
    TIMESTAMP_GAP,
    TIMESTAMP_OVERLAP,
    NO_KEYFRAME,
    MISALIGNED,
    CODEC_MISMATCH,
    SIZE_MISMATCH,
    FRAME_RATE_MISMATCH,
    SAMPLE_RATE_MISMATCH,
    CHANNELS_MISMATCH,
    DURATION_MISMATCH,
    START_MISMATCH,
    BANDWIDTH_MISMATCH,
    SUBTITLE_ERROR
  }

  /**
   * Where in a rendition something is.
   *
   * @param segment the manifest's number for it, or null if it concerns no one segment
   * @param url without its password and query
   * @param timeUs from the start of the presentation, or {@link Times#UNSET}
   */
  public record Place(@Nullable Long segment, String url, long timeUs) {
    static Place of(URI uri) {
      return new Place(null, Uris.describe(uri), Times.UNSET);
    }

    Place at(long otherTimeUs) {
      return new Place(segment, url, otherTimeUs);
    }
  }
}

package dev.kinora.streaming.internal.model;

import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.Uris;
import java.net.URI;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a rendition.
 *
 * @param startUs from the start of the period, as the manifest has it; negative if it began before
 * @param resource null for a gap, which is never fetched
 * @param init what must be read before it, or null
 * @param key the HLS key of its bytes or its samples, or null
 * @param delivery null if one request for the resource brings it; otherwise the resource only names
 *     it
 */
public record Segment(
    long startUs,
    long durationUs,
    @Nullable Resource resource,
    @Nullable Init init,
    @Nullable Key key,
    Timing timing,
    @Nullable Delivery delivery) {
  public Segment(
      long startUs,
      long durationUs,
      @Nullable Resource resource,
      @Nullable Init init,
      @Nullable Key key,
      Timing timing) {
    this(startUs, durationUs, resource, init, key, timing, null);
  }

  public Segment deliveredBy(Delivery how) {
    return new Segment(startUs, durationUs, resource, init, key, timing, how);
  }

  public Segment shiftedBy(long shiftUs) {
    return shiftUs == 0
        ? this
        : new Segment(startUs + shiftUs, durationUs, resource, init, key, timing, delivery);
  }

  /** Returns whether it is still being made. Its duration is then a guess. */
  public boolean isPaced() {
    return delivery != null && delivery.isPaced();
  }

  public long endUs() {
    return startUs + durationUs;
  }

  /** What describes the tracks of media segments. Equal ones are loaded once. */
  public sealed interface Init {}

  /** An initialization segment, and the HLS key that is in force for it, or null. */
  public record InitSegment(Resource resource, @Nullable Key key) implements Init {}

  /** A description from the manifest, for fragments of MP4 that have no initialization segment. */
  public record Described(SegmentSetup.DescribedTrack track) implements Init {}

  /**
   * An HLS key.
   *
   * @param uri where its 16 bytes are; null if only a protection system, or the item, has them
   * @param iv 32 hex digits
   * @param systems the protection systems that the playlist names for it
   */
  public record Key(Method method, @Nullable URI uri, String iv, Set<UUID> systems) {
    /** What is encrypted. */
    public enum Method {
      /** The whole segment, with AES-128 in CBC mode. */
      WHOLE,
      /** Parts of its samples: SAMPLE-AES, or common encryption in MP4. */
      SAMPLES
    }

    /** Leaves out what the URI may hold of the key, or of a token for it. */
    @Override
    public String toString() {
      return method + " key" + (uri == null ? "" : " at " + Uris.describe(uri));
    }
  }

  /** How the times in a segment become times of the period. */
  public sealed interface Timing {}

  /** They have an offset taken off, as DASH's presentation time offset is. */
  public record Offset(long offsetUs) implements Timing {}

  /**
   * They are ignored, and the first sample is decoded at the segment's start, as in
   * SmoothStreaming.
   */
  public record FromManifest() implements Timing {}

  /**
   * They run on within one discontinuity sequence, from an origin that only the media can tell, as
   * in HLS. Renditions agree on the numbers of the sequences.
   */
  public record Sequence(long number) implements Timing {}
}

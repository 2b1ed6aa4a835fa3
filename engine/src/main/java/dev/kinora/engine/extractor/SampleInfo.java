package dev.kinora.engine.extractor;

import org.jspecify.annotations.Nullable;

/**
 * Everything about a compressed sample but its bytes.
 *
 * @param timeUs when it is presented; an estimate where the container does not say. Negative for a
 *     sample that is needed only to decode later ones
 * @param decodeTimeUs no later than the {@code timeUs} of this sample or of any that follows it
 * @param durationUs how long it is presented, without padding that is trimmed; 0 if not known
 * @param keyframe whether decoding can start here
 * @param customData an immutable value that an extractor passes to the decoders that know its class
 */
public record SampleInfo(
    long timeUs,
    long decodeTimeUs,
    long durationUs,
    boolean keyframe,
    @Nullable Object customData) {
  /** Returns when its presentation ends. */
  public long endTimeUs() {
    return timeUs + durationUs;
  }
}

package dev.kinora.player.internal.sound;

import dev.kinora.engine.audio.PcmFormat;
import java.util.Arrays;

/**
 * Decides how fast the count of heard frames rises, from the positions of a line since its start.
 *
 * <p>A device takes its next period from the line as the last one runs out. So at each step of the
 * position, the value <em>before</em> the step has just been heard. The count is steered towards
 * the median of the latest such sightings, which ignores late wake-ups and follows any drift.
 */
final class Pace {
  /** For how long after a start the position may be false; see {@link SoundLine#position}. */
  private static final long SETTLE_US = SoundLine.BUFFER_US * 3 / 2;

  /** An error shrinks to a third in about this time. */
  private static final double CORRECTION_US = 250_000;

  private static final double MAX_CORRECTION = 0.5;

  /** A count this far past the position shows that the device stands still. */
  private static final long MAX_LEAD_US = 20_000;

  /** Between readings further apart than this, it is too uncertain when the position stepped. */
  private static final long MAX_SIGHTING_GAP_US = 30_000;

  private static final int MIN_SIGHTINGS = 3;
  private static final int MAX_SIGHTINGS = 15;

  private final PcmFormat format;

  /** For each sighting, when frame zero would have been heard. */
  private final long[] originsUs = new long[MAX_SIGHTINGS];

  private long sightings;
  private long position;
  private long seenUs;
  private boolean moving;
  private boolean sighted;
  private long settledUs;

  /** Takes the position just after the start; the device is running only once that is passed. */
  Pace(PcmFormat format, long nowUs, long position) {
    this.format = format;
    this.position = position;
    seenUs = nowUs;
  }

  /** Takes a reading, and returns whether the position has advanced. */
  boolean observe(long nowUs, long newPosition) {
    boolean advanced = newPosition > position;
    boolean ranEmpty = nowUs - seenUs > SoundLine.BUFFER_US;
    if (!moving || ranEmpty) {
      sightings = 0;
      settledUs = nowUs + SETTLE_US;
    }
    sighted = advanced && nowUs >= settledUs && nowUs - seenUs <= MAX_SIGHTING_GAP_US;
    if (advanced) {
      if (sighted) {
        originsUs[(int) (sightings++ % MAX_SIGHTINGS)] =
            (seenUs + nowUs) / 2 - format.durationUs(position);
      }
      position = newPosition;
      moving = true;
    }
    seenUs = nowUs;
    return advanced;
  }

  /** Lets the count rise before the position has advanced. */
  void presumeMoving() {
    moving = true;
    settledUs = seenUs + SETTLE_US;
  }

  /** Returns whether the last reading was a sighting, and one of as many as are ever used. */
  boolean isSure() {
    return sighted && sightings >= MAX_SIGHTINGS;
  }

  boolean isMoving() {
    return moving;
  }

  /** Returns the speed for a count that stood at the given value at the last reading. */
  double speed(long count) {
    if (!moving || format.durationUs(count - position) > MAX_LEAD_US) {
      return 0;
    }
    if (sightings < MIN_SIGHTINGS) {
      return 1;
    }
    long[] sorted = Arrays.copyOf(originsUs, (int) Math.min(sightings, MAX_SIGHTINGS));
    Arrays.sort(sorted);
    long behindUs = seenUs - sorted[sorted.length / 2] - format.durationUs(count);
    return 1 + Math.max(-MAX_CORRECTION, Math.min(MAX_CORRECTION, behindUs / CORRECTION_US));
  }
}

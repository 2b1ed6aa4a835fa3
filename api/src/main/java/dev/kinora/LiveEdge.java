package dev.kinora;

import dev.kinora.time.Clock;
import dev.kinora.time.Times;

/**
 * How a live item keeps up with real time. An offset is a distance behind the edge, which is the
 * item time of what is happening now. The application's {@link MediaItem.LiveConfiguration} is
 * already in it.
 *
 * @param originUs the time on the player's {@link Clock} at which item time zero was the edge
 * @param targetOffsetUs the offset to start at and to hold
 * @param minOffsetUs the least that the target may be
 * @param maxOffsetUs the most that the target may grow to, or {@link Times#UNSET}
 * @param minSpeed the slowest that playback may run to hold the target; at most 1
 * @param maxSpeed the fastest; at least 1
 */
public record LiveEdge(
    long originUs,
    long targetOffsetUs,
    long minOffsetUs,
    long maxOffsetUs,
    float minSpeed,
    float maxSpeed) {
  /** Returns the item time of the edge at a time of the player's clock. */
  public long itemTimeAt(long nowUs) {
    return nowUs - originUs;
  }
}

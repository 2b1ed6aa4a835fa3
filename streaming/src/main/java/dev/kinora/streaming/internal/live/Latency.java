package dev.kinora.streaming.internal.live;

import dev.kinora.LiveEdge;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.time.Times;

/**
 * How far behind the edge a manifest asks to be played. Any of the times may be unset.
 *
 * @param targetUs what a service has chosen for its stream
 * @param suggestedUs what a packager suggests, which is often too little
 */
public record Latency(
    long targetUs, long suggestedUs, long minUs, long maxUs, float minSpeed, float maxSpeed) {
  public static final Latency UNSTATED =
      new Latency(
          Times.UNSET,
          Times.UNSET,
          Times.UNSET,
          Times.UNSET,
          LiveStream.MIN_SPEED,
          LiveStream.MAX_SPEED);

  private static final int USUAL_SEGMENTS = 3;
  private static final long SPARE_US = 1_000_000;

  /**
   * Returns the edge with the offset to hold.
   *
   * @param stepUs the length of a segment
   * @param leastUs the nearest that playback can stay
   * @param depthUs how far back the window reaches, or {@link Times#UNSET}
   */
  LiveEdge edge(long originUs, long stepUs, long leastUs, long depthUs) {
    long offsetUs = targetUs;
    if (offsetUs == Times.UNSET) {
      offsetUs = suggestedUs == Times.UNSET ? USUAL_SEGMENTS * stepUs : suggestedUs;
      offsetUs = depthUs == Times.UNSET ? offsetUs : Math.min(offsetUs, depthUs);
      offsetUs = Math.max(offsetUs, Math.max(minUs, leastUs + SPARE_US));
      offsetUs = maxUs == Times.UNSET ? offsetUs : Math.min(offsetUs, maxUs);
    }
    return new LiveEdge(
        originUs, Math.max(offsetUs, leastUs), Math.max(0, minUs), maxUs, minSpeed, maxSpeed);
  }
}

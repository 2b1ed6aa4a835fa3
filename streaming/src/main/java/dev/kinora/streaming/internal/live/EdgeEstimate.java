package dev.kinora.streaming.internal.live;

import dev.kinora.time.Times;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds the live edge of a stream that does not say where it is, from when its media turns up. News
 * is seen some time after it exists, so of the recent sightings the earliest counts. Older ones are
 * forgotten, because an encoder can pause or drift. Any thread may use it.
 */
public final class EdgeEstimate {
  private static final long MIN_MEMORY_US = 20_000_000;

  /**
   * How far a time of day may put the edge behind the media, and ahead of it, and still be
   * believed.
   */
  private static final long MAX_LEAD_US = 500_000;

  private static final long MAX_LAG_US = 60_000_000;

  private record Sighting(long atUs, long originUs) {}

  private final Deque<Sighting> sightings = new ArrayDeque<>();
  private long originUs = Times.UNSET;

  public EdgeEstimate() {}

  /**
   * Notes that new media, up to a time, was there at a time of the player's clock.
   *
   * @param stepUs how much media turns up at once: a segment or a part
   */
  public synchronized void note(long mediaEndUs, long clockUs, long stepUs) {
    Sighting sighting = new Sighting(clockUs, clockUs - mediaEndUs);
    sightings.removeIf(
        old ->
            old.originUs >= sighting.originUs
                || old.atUs < clockUs - Math.max(MIN_MEMORY_US, 8 * stepUs));
    sightings.add(sighting);
    long bestUs = sightings.element().originUs;
    // Playback follows the edge by changing speed, so the edge should not wander.
    if (originUs == Times.UNSET || bestUs < originUs - 30_000 || bestUs > originUs + stepUs / 2) {
      originUs = bestUs;
    }
  }

  /**
   * Returns the time of the player's clock at which time zero was the edge. Something must have
   * been noted.
   */
  public synchronized long originUs() {
    return originUs;
  }

  /**
   * Returns the origin that a time of day gives, if the sightings bear it out, and else their own.
   */
  public synchronized long originUs(long statedOriginUs) {
    boolean plausible =
        statedOriginUs <= originUs + MAX_LEAD_US && statedOriginUs >= originUs - MAX_LAG_US;
    return plausible ? statedOriginUs : originUs;
  }
}

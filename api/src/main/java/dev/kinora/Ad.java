package dev.kinora;

/**
 * One ad of an {@link AdBreak}.
 *
 * @param skipOffsetMs how much must play before it can be skipped, or {@link Player#TIME_UNSET} if
 *     it cannot be
 */
public record Ad(MediaItem mediaItem, long skipOffsetMs, State state) {
  /** What has become of an ad. Only a pending one will be played. */
  public enum State {
    /** It has yet to play to its end. */
    PENDING,
    /** It played to its end. */
    PLAYED,
    /** The viewer left it, by {@link KinoraPlayer#skipAd}. */
    SKIPPED,
    /** It could not be played. */
    FAILED
  }

  /** Returns an ad that cannot be skipped. */
  public static Ad of(MediaItem mediaItem) {
    return new Ad(mediaItem, Player.TIME_UNSET, State.PENDING);
  }

  /** Returns this ad, open to {@link KinoraPlayer#skipAd} once so much of it has played. */
  public Ad skippableAfter(long offsetMs) {
    return new Ad(mediaItem, offsetMs, state);
  }

  /** Returns this ad in another state, as for one that was seen on an earlier day. */
  public Ad withState(State newState) {
    return new Ad(mediaItem, skipOffsetMs, newState);
  }
}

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
    PENDING,
    PLAYED,
    SKIPPED,
    FAILED
  }

  /** Returns an ad that cannot be skipped. */
  public static Ad of(MediaItem mediaItem) {
    return new Ad(mediaItem, Player.TIME_UNSET, State.PENDING);
  }

  public Ad skippableAfter(long offsetMs) {
    return new Ad(mediaItem, offsetMs, state);
  }

  public Ad withState(State newState) {
    return new Ad(mediaItem, skipOffsetMs, newState);
  }
}

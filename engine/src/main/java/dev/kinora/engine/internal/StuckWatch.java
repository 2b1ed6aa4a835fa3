package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Decides from occasional looks at a player whether it has stopped getting anywhere. The looks are
 * many to a timeout, so that time in which the machine slept can be told from time spent waiting.
 */
final class StuckWatch {
  private static final int LOOKS_PER_TIMEOUT = 8;

  /** Loading less than this share of the time that passes is a trickle, and not a slow link. */
  private static final int LEAST_MEDIA_SHARE = 200;

  /** A byte a millisecond, which is slower than any modem. */
  private static final long MOST_US_PER_BYTE = 1_000;

  /** Bytes without media may be a large index, or else junk or reloads that never end. */
  private static final int MAX_TIMEOUTS_ON_BYTES_ALONE = 5;

  /** What a player that should be playing is doing. */
  enum Phase {
    BUFFERING,
    PLAYING,
    /** Playing at or beyond the item's duration. */
    PAST_END
  }

  /**
   * One look at a player.
   *
   * @param loadedUs the position up to which media is loaded
   * @param bytes all that have been read
   * @param outputs all that the decoders have given
   * @param graceUs how long buffering is to be expected, as for the next segment of a live stream
   */
  record Look(
      long nowUs,
      Phase phase,
      long positionUs,
      long loadedUs,
      long bytes,
      long outputs,
      long graceUs) {}

  private final long timeoutUs;
  private final long intervalUs;

  /** The looks that last showed progress, and progress or at least a flow of bytes. */
  private @Nullable Look progressed;

  private @Nullable Look flowed;
  private long graceUs;
  private long nextLookUs = Long.MIN_VALUE;

  StuckWatch(long timeoutUs) {
    this.timeoutUs = timeoutUs;
    intervalUs = Math.max(1, timeoutUs / LOOKS_PER_TIMEOUT);
  }

  /** Forgets what it has seen, as when the player pauses or is moved. */
  void reset() {
    progressed = null;
    flowed = null;
    nextLookUs = Long.MIN_VALUE;
  }

  long nextLookUs() {
    return nextLookUs;
  }

  /** Takes a look, and returns whether the player is stuck. */
  boolean isStuck(Look look) {
    if (progressed == null
        || flowed == null
        || look.nowUs > nextLookUs + intervalUs
        || hasProgressed(progressed, look)) {
      progressed = look;
      flowed = look;
    } else if (look.phase == Phase.BUFFERING
        && look.bytes - flowed.bytes >= timeoutUs / MOST_US_PER_BYTE) {
      flowed = look;
    }
    nextLookUs = look.nowUs + intervalUs;
    // What was to be expected at first still counts when less is left of it.
    graceUs = progressed.equals(look) ? look.graceUs : Math.max(graceUs, look.graceUs);
    long nowUs = look.nowUs - (look.phase == Phase.BUFFERING ? graceUs : 0);
    return nowUs - flowed.nowUs >= timeoutUs
        || (nowUs - progressed.nowUs) / MAX_TIMEOUTS_ON_BYTES_ALONE >= timeoutUs;
  }

  /** Returns for how long there had been no progress at a look that has just been taken. */
  long stillForUs(Look look) {
    return look.nowUs - requireNonNull(progressed).nowUs;
  }

  private boolean hasProgressed(Look before, Look now) {
    boolean moved = now.positionUs != before.positionUs;
    return now.outputs != before.outputs
        || switch (now.phase) {
          case BUFFERING ->
              moved || Math.abs(now.loadedUs - before.loadedUs) > timeoutUs / LEAST_MEDIA_SHARE;
          case PLAYING -> moved;
          case PAST_END -> before.phase != Phase.PAST_END;
        };
  }
}

package dev.kinora.engine.internal;

import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import java.util.HashSet;
import java.util.Set;

/** Notices a repeat in which nothing has any length, and which would so go round for ever. */
final class EmptyLoop {
  /** The items that have ended since anything was last played. */
  private final Set<Object> ended = new HashSet<>();

  private long playedUs;

  void reset() {
    ended.clear();
  }

  /**
   * Throws if the item of a period that is over has ended before, with nothing played since.
   *
   * @param nowPlayedUs the player's running total
   */
  void check(QueuedPeriod over, long nowPlayedUs) throws PlaybackException {
    if (nowPlayedUs != playedUs || over.endUs() > over.entryUs()) {
      playedUs = nowPlayedUs;
      reset();
    } else if (ended.contains(over.item.uid)) {
      throw over.item.failure(ErrorCode.STUCK, "there is nothing in it to repeat", null);
    }
  }

  void noteEnded(OpenItem item) {
    ended.add(item.uid);
  }
}

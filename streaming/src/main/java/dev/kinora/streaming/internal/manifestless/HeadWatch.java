package dev.kinora.streaming.internal.manifestless;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LiveContext;
import java.io.IOException;
import java.io.InterruptedIOException;

/**
 * Asks for the head when no reply has named it for a while, as in a pause, and decides when the
 * stream is over. It runs on a thread of its own until then.
 */
final class HeadWatch implements Runnable {
  private static final long MIN_SILENCE_US = 8_000_000;

  private static final long MIN_RETRY_US = 1_000_000;

  /** One track's head may be a little behind another's. */
  private static final int MAX_LAG = 3;

  private final StreamProgress progress;
  private final TrackSegments track;
  private final LiveContext live;
  private long askedAtUs;
  private long failedAtUs;

  HeadWatch(StreamProgress progress, TrackSegments track, LiveContext live) {
    this.progress = progress;
    this.track = track;
    this.live = live;
    askedAtUs = live.clock.nowUs();
    failedAtUs = askedAtUs;
  }

  @Override
  public void run() {
    try {
      do {
        while (live.clock.nowUs() < dueUs()) {
          live.sleepUntil(dueUs(), live.fetcher.cancellation());
        }
      } while (!findsEnd());
    } catch (InterruptedIOException e) {
      // The source has been released.
    }
  }

  private long dueUs() {
    long silentUs =
        Math.max(progress.heardAtUs(), askedAtUs) + Math.max(MIN_SILENCE_US, 4 * progress.targetUs);
    return Math.max(askedAtUs + MIN_RETRY_US, Math.min(silentUs, stillSinceUs() + standstillUs()));
  }

  /** Time in which the server could not be reached does not count. */
  private long stillSinceUs() {
    return Math.max(progress.movedAtUs(), failedAtUs);
  }

  /** An encoder that has frozen looks the same as one that has finished. */
  private long standstillUs() {
    return Math.max(LiveContext.PATIENCE_US, 5 * progress.targetUs);
  }

  private boolean findsEnd() throws InterruptedIOException {
    Reply reply;
    try {
      reply = track.askForHead(live.fetcher);
    } catch (IOException | RuntimeException e) {
      // The loaders meet the same failure, and report it.
      live.fetcher.cancellation().throwIfCancelled();
      failedAtUs = live.clock.nowUs();
      return false;
    } finally {
      askedAtUs = live.clock.nowUs();
    }
    if (askedAtUs - stillSinceUs() < standstillUs()) {
      return false;
    }
    long head = progress.head();
    long stated = reply.head().orElse(head);
    progress.end(
        stated + MAX_LAG >= head
            ? null
            : new LoadException(
                ErrorCode.STUCK,
                reply.uri(),
                "the stream has restarted: its head went back from segment "
                    + head
                    + " to "
                    + stated));
    return true;
  }
}

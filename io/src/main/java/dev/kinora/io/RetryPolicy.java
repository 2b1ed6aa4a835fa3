package dev.kinora.io;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.io.internal.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Decides whether a failed open or read is tried again, and when. */
@FunctionalInterface
public interface RetryPolicy {
  /** Three retries, with a back-off from half a second up to five. */
  RetryPolicy DEFAULT = backoff(3, Duration.ofMillis(500), Duration.ofSeconds(5));

  /** Never retries. */
  RetryPolicy NONE = failure -> Optional.empty();

  /**
   * A failed attempt.
   *
   * @param count the failures in a row since a byte was last read, this one included
   * @param currentTimeMillis the time on the source's clock, since the Unix epoch
   * @param jitter a number from 0 up to 1 for spreading delays, repeatable on a virtual clock
   */
  record Failure(IOException exception, int count, long currentTimeMillis, double jitter) {}

  /** Returns how long to wait before the next attempt, or nothing to give up. */
  Optional<Duration> retryDelay(Failure failure);

  /**
   * Retries what may get better: network trouble, and the statuses 408, 429 and most of 5xx. The
   * delay doubles each time, and jitter takes up to half of it off. A {@code Retry-After} of up to
   * 30 s lengthens it, and a longer one is a reason to give up.
   */
  static RetryPolicy backoff(int maxRetries, Duration firstDelay, Duration maxDelay) {
    checkArgument(maxRetries >= 0, "The number of retries must not be negative", maxRetries);
    checkArgument(!firstDelay.isNegative(), "The first delay must not be negative", firstDelay);
    checkArgument(
        maxDelay.compareTo(firstDelay) >= 0,
        "The longest delay must be at least the first",
        maxDelay);
    return new Backoff(maxRetries, firstDelay, maxDelay);
  }
}

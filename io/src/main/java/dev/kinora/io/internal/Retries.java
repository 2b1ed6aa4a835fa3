package dev.kinora.io.internal;

import dev.kinora.data.Cancellation;
import dev.kinora.internal.Waits;
import dev.kinora.io.RetryPolicy;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Counts one stream's failures in a row, and waits out the delay after each. */
final class Retries {
  private final RetryPolicy policy;
  private final Clock clock;
  private final Cancellation cancellation;
  private int failures;

  Retries(RetryPolicy policy, Clock clock, Cancellation cancellation) {
    this.policy = policy;
    this.clock = clock;
    this.cancellation = cancellation;
  }

  void onProgress() {
    failures = 0;
  }

  /** Returns when it is time to try again, or throws the failure if that time will not come. */
  void awaitRetry(IOException failure) throws IOException {
    long delayUs = TimeUnit.MICROSECONDS.convert(delayAfter(failure));
    long nowUs = clock.nowUs();
    Waits.until(clock, nowUs + Math.min(delayUs, Clock.NEVER - nowUs), cancellation);
  }

  /** Counts a failure, and throws it unless another attempt is to follow. */
  Duration delayAfter(IOException failure) throws IOException {
    throwIfStopped();
    failures++;
    // Real time differs from client to client, and virtual time is the same on every run.
    double jitter = new SplittableRandom(clock.nowUs()).nextDouble();
    return policy
        .retryDelay(new RetryPolicy.Failure(failure, failures, clock.currentTimeMillis(), jitter))
        .orElseThrow(() -> failure);
  }

  private void throwIfStopped() throws InterruptedIOException {
    cancellation.throwIfCancelled();
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}

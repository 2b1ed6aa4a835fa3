package dev.kinora.app.internal.simulate;

import dev.kinora.data.Cancellation;
import dev.kinora.internal.Waits;
import dev.kinora.time.Clock;
import java.io.InterruptedIOException;

/** Holds the reader of one answer to the pace of a trace, by waiting on the clock. */
final class TracedTransfer {
  /** Bytes arrive at least this often while there is any bandwidth, as packets would. */
  private static final long STEP_US = 100_000;

  private final Trace trace;
  private final Clock clock;
  private final Cancellation cancellation;
  private long bytesLeft;
  private double bytesArrived;

  TracedTransfer(Trace trace, Clock clock, Cancellation cancellation, long bytes) {
    this.trace = trace;
    this.clock = clock;
    this.cancellation = cancellation;
    bytesLeft = bytes;
  }

  /** Waits out the latency. */
  void connect() throws InterruptedIOException {
    Waits.until(clock, clock.nowUs() + trace.at(clock.nowUs()).latencyUs(), cancellation);
  }

  /** Waits for some of the bytes that are left, and returns how many to read. */
  int take(int maxBytes) throws InterruptedIOException {
    while (bytesArrived < 1) {
      long nowUs = clock.nowUs();
      Trace.Stretch stretch = trace.at(nowUs);
      double rate = stretch.bytesPerUs();
      double untilWholeUs = (bytesLeft - bytesArrived) / rate;
      double stepUs = Math.min(Math.max(STEP_US, 1 / rate), untilWholeUs);
      long waitUs = Math.min((long) Math.ceil(stepUs), stretch.endUs() - nowUs);
      Waits.until(clock, nowUs + waitUs, cancellation);
      bytesArrived += rate * waitUs;
    }
    int count = (int) Math.min(maxBytes, Math.min(bytesLeft, (long) bytesArrived));
    bytesArrived -= count;
    bytesLeft -= count;
    return count;
  }
}

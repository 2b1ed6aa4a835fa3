package dev.kinora.testkit.internal.live;

import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.InterruptedIOException;
import java.time.Instant;

/** The course of a broadcast: how much of it has been made and published, and when. */
public final class Air {
  /** The length of a chunk or a part in the low-latency protocols. */
  static final long PART_US = 500_000;

  /** The offset from the edge that the low-latency protocols ask for. */
  static final long LOW_LATENCY_US = 2_000_000;

  /** How often a request that waits looks whether the broadcast has restarted. */
  private static final long RECHECK_US = 1_000_000;

  final Settings settings;
  final Cuts cuts;
  private final Clock clock;
  private final Waiting waiting;
  private long zeroUs;
  private Instant zeroDate;
  private long endUs = Long.MAX_VALUE;
  private long heldAtUs;
  private long heldUntilUs = Long.MIN_VALUE;
  private int run;

  public Air(Settings settings, Clock clock, Waiting waiting) {
    this.settings = settings;
    this.clock = clock;
    this.waiting = waiting;
    cuts = new Cuts(settings);
    zeroUs = clock.nowUs() - settings.ageUs();
    zeroDate =
        Instant.ofEpochMilli(
            clock.currentTimeMillis() + (settings.clockAheadUs() - settings.ageUs()) / 1000);
  }

  /** Returns the media time of what is happening now. */
  public synchronized long edgeUs() {
    return clock.nowUs() - zeroUs;
  }

  public synchronized Instant dateOf(long timeUs) {
    return zeroDate.plusMillis(timeUs / 1000);
  }

  public synchronized void hold(long durationUs) {
    heldAtUs = publishedUs();
    heldUntilUs = clock.nowUs() + durationUs;
  }

  /** Ends the broadcast with the segment that is being made, and returns when that is. */
  public synchronized long end() {
    endUs = Math.min(endUs, cuts.startUs(cuts.numberAt(edgeUs()) + 1));
    return endUs;
  }

  public synchronized void restart() {
    zeroDate = dateOf(edgeUs());
    zeroUs = clock.nowUs();
    endUs = Long.MAX_VALUE;
    heldUntilUs = Long.MIN_VALUE;
    run++;
  }

  Instant date() {
    return dateOf(edgeUs());
  }

  /** Returns how often the broadcast has restarted. */
  synchronized int run() {
    return run;
  }

  synchronized long publishedUs() {
    return clock.nowUs() < heldUntilUs ? heldAtUs : Math.min(endUs, edgeUs());
  }

  synchronized boolean hasEnded() {
    return publishedUs() >= endUs;
  }

  /** Returns the number of the first segment that is not complete. */
  int nextSegment() {
    return cuts.numberAt(publishedUs());
  }

  /** Returns the number of the oldest segment in the window. */
  int firstSegment() {
    return cuts.numberAt(publishedUs() - settings.windowUs());
  }

  /** Returns whether a segment is complete and kept. Two outlive the window, as on real servers. */
  boolean has(int number) {
    return number >= Math.max(0, firstSegment() - 2) && number < nextSegment();
  }

  /**
   * Waits until media is published up to a time. Returns false if that will not happen in this run.
   */
  boolean await(long timeUs) throws InterruptedIOException {
    return await(timeUs, Times.MAX_US);
  }

  /** Likewise, but gives up after a while. */
  boolean await(long timeUs, long patienceUs) throws InterruptedIOException {
    long giveUpUs = clock.nowUs() + patienceUs;
    int awaitedRun = run();
    while (true) {
      long dueUs;
      synchronized (this) {
        if (run != awaitedRun
            || publishedUs() >= timeUs
            || hasEnded()
            || clock.nowUs() >= giveUpUs) {
          return run == awaitedRun && publishedUs() >= timeUs;
        }
        dueUs = Math.max(heldUntilUs, zeroUs + Math.min(endUs, timeUs));
      }
      waiting.until(Math.min(dueUs, clock.nowUs() + RECHECK_US));
    }
  }
}

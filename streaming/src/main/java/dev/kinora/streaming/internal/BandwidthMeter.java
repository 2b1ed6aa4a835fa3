package dev.kinora.streaming.internal;

import dev.kinora.time.Clock;

/**
 * Estimates the throughput and latency of the link that one player's transfers share. It is
 * thread-safe.
 *
 * <p>A sample is the bytes of all transfers over the time in which any of them was being read, so
 * two transfers at once do not halve the estimate, and waiting for an answer does not lower it. The
 * estimate is a mean of the samples in which the last few seconds count most.
 */
public final class BandwidthMeter {
  private static final long INITIAL_BITRATE = 1_000_000;

  /** What a transfer that took no time counts as. */
  private static final double MAX_BITRATE = 1_000_000_000;

  private static final long SAMPLE_US = 1_000_000;

  /** What a short sample weighs, or a fast link would take many segments to be noticed. */
  private static final long MIN_WEIGHT_US = 500_000;

  /** Less than this fits in TCP's first flight or so, and its timing says little about the link. */
  private static final long TINY_BYTES = 16_000;

  /**
   * By what factor a sample and the mean may differ. Rates span orders of magnitude, and one answer
   * from a cache would otherwise outweigh a minute of the real link.
   */
  private static final double LEAP = 8;

  /** Bursts are short, but those of a segment are spread over its whole duration. */
  private static final long BURSTS_WEIGHT_US = 2_000_000;

  /** A transfer has to share the link with the sound, so the link has a little more. */
  private static final double SATURATED_LEAP = 1.25;

  private static final long PROBE_AFTER_US = 6_000_000;

  private static final long HALF_LIFE_US = 4_000_000;
  private static final double LATENCY_HALF_LIFE_REQUESTS = 4;

  private final Clock clock;

  private final FadingMean throughput = new FadingMean(HALF_LIFE_US);
  private final FadingMean latency = new FadingMean(LATENCY_HALF_LIFE_REQUESTS);

  private int readers;
  private long countedUntilUs;
  private long sampleUs;
  private long sampleBytes;
  private long measuredAtUs;

  public BandwidthMeter(Clock clock) {
    this.clock = clock;
  }

  /** Returns the throughput in bits per second: 1 Mbit/s until something has been measured. */
  public synchronized long estimate() {
    return throughput.isEmpty() ? INITIAL_BITRATE : Math.round(throughput.value());
  }

  /** Returns the usual wait from a request to its answer: zero until there has been one. */
  public synchronized long latencyUs() {
    return latency.isEmpty() ? 0 : Math.round(latency.value());
  }

  /** Starts to measure a transfer. Call it just before the request is made. */
  public Transfer begin() {
    return new Transfer(clock.nowUs());
  }

  /** Takes the bursts of a transfer that was idle between them. */
  public synchronized void addBursts(long bytes, long durationUs) {
    add(bitrate(bytes, durationUs), (double) Math.max(durationUs, BURSTS_WEIGHT_US));
  }

  /**
   * Notes that bursts left the link little rest. The estimate falls to near their rate at once,
   * since there is no buffer at the live edge to wait for a mean.
   */
  public synchronized void noteSaturated(long bytes, long durationUs) {
    throughput.limitTo(SATURATED_LEAP * bitrate(bytes, durationUs));
  }

  /**
   * Notes a transfer that kept the encoder's pace in bursts too small to time. If nothing else is
   * measured either, the estimate rises slowly, until a higher rendition has bursts that show the
   * truth.
   */
  public synchronized void noteKeptPace() {
    if (clock.nowUs() - measuredAtUs >= PROBE_AFTER_US) {
      add(Math.min(MAX_BITRATE, 2.0 * estimate()), (double) BURSTS_WEIGHT_US);
    }
  }

  private void countTime() {
    long nowUs = clock.nowUs();
    if (readers > 0) {
      sampleUs += nowUs - countedUntilUs;
    }
    countedUntilUs = nowUs;
  }

  private void closeSample(long waitUs) {
    if (sampleUs >= SAMPLE_US || sampleBytes >= TINY_BYTES) {
      add(bitrate(sampleBytes, sampleUs), (double) Math.max(sampleUs, MIN_WEIGHT_US));
    } else if (sampleBytes > 0) {
      // The bytes may have come with the headers. All they prove is a rate that counts the wait.
      double provenBitrate = bitrate(sampleBytes, waitUs + sampleUs);
      if (provenBitrate > estimate()) {
        add(provenBitrate, (double) MIN_WEIGHT_US * sampleBytes / TINY_BYTES);
      }
    }
    sampleUs = 0;
    sampleBytes = 0;
  }

  private void add(double bitrate, double weightUs) {
    double believed =
        throughput.isEmpty()
            ? bitrate
            : Math.min(bitrate, LEAP * Math.max(estimate(), INITIAL_BITRATE));
    throughput.limitTo(LEAP * Math.max(bitrate, INITIAL_BITRATE));
    throughput.add(believed, weightUs);
    measuredAtUs = clock.nowUs();
  }

  private static double bitrate(long bytes, long durationUs) {
    return durationUs == 0 ? MAX_BITRATE : Math.min(bytes * 8e6 / durationUs, MAX_BITRATE);
  }

  private enum State {
    WAITING,
    READING,
    PAUSED,
    ENDED
  }

  /** One request and its answer. Calls that come out of turn are ignored. */
  public final class Transfer {
    private final long beganUs;
    private long waitUs;
    private State state = State.WAITING;

    private Transfer(long beganUs) {
      this.beganUs = beganUs;
    }

    /** Notes that the answer has started, and whether the wait for it was the link's. */
    public void connected(boolean waitIsLatency) {
      synchronized (BandwidthMeter.this) {
        if (state == State.WAITING) {
          waitUs = clock.nowUs() - beganUs;
          if (waitIsLatency) {
            latency.add((double) waitUs, 1);
          }
          enter(State.READING);
        }
      }
    }

    /** Counts bytes that have just been read. */
    public void received(int bytes) {
      synchronized (BandwidthMeter.this) {
        if (state == State.READING) {
          countTime();
          sampleBytes += bytes;
          if (sampleUs >= SAMPLE_US) {
            closeSample(waitUs);
          }
        }
      }
    }

    /** Stops counting time, because the loader is not reading. */
    public void pause() {
      synchronized (BandwidthMeter.this) {
        if (state == State.READING) {
          enter(State.PAUSED);
        }
      }
    }

    /** Counts time again after {@link #pause}. */
    public void resume() {
      synchronized (BandwidthMeter.this) {
        if (state == State.PAUSED) {
          enter(State.READING);
        }
      }
    }

    /** Ends the transfer, whether it is complete, abandoned or failed. */
    public void end() {
      synchronized (BandwidthMeter.this) {
        boolean wasAnswered = state == State.READING || state == State.PAUSED;
        enter(State.ENDED);
        if (wasAnswered && (readers == 0 || sampleBytes >= TINY_BYTES)) {
          closeSample(waitUs);
        }
      }
    }

    private void enter(State next) {
      countTime();
      readers += (next == State.READING ? 1 : 0) - (state == State.READING ? 1 : 0);
      state = next;
    }
  }

  /** A weighted mean in which a value counts half once a half-life of weight has followed it. */
  private static final class FadingMean {
    private final double halfLife;
    private double sum;
    private double total;

    FadingMean(double halfLife) {
      this.halfLife = halfLife;
    }

    void add(double value, double weight) {
      double kept = Math.pow(0.5, weight / halfLife);
      sum = kept * sum + (1 - kept) * value;
      total = kept * total + (1 - kept);
    }

    void limitTo(double max) {
      sum = Math.min(sum, max * total);
    }

    boolean isEmpty() {
      return total == 0;
    }

    double value() {
      return sum / total;
    }
  }
}

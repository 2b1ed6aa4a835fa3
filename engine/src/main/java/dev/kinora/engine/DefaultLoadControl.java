package dev.kinora.engine;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.time.Times;

/**
 * Buffers up to 50 s within a memory cap, starts at 1 s, and resumes after a stall at 2 s. A live
 * item needs at most half its target offset for either.
 *
 * <p>The cap is 128 MiB, or a quarter of the heap if that is less. Local files aim at 16 MiB, and
 * go past that only to keep playing.
 */
public final class DefaultLoadControl implements LoadControl {
  private final long maxBufferUs;
  private final long startUs;
  private final long resumeUs;
  private final long maxBytes;
  private final long localBytes;

  /** Creates one with the default durations and memory. */
  public DefaultLoadControl() {
    this(new Builder());
  }

  private DefaultLoadControl(Builder builder) {
    maxBufferUs = Times.msToUs(builder.maxBufferMs);
    startUs = Times.msToUs(builder.startMs);
    resumeUs = Times.msToUs(builder.resumeMs);
    maxBytes = builder.maxBytes;
    localBytes = Math.min(builder.localBytes, maxBytes);
  }

  @Override
  public boolean shouldContinueLoading(Status status) {
    if (status.bufferedBytes() >= maxBytes) {
      return false;
    }
    if (status.isStarved() || status.bufferedUs() < Math.max(startUs, resumeUs)) {
      return true;
    }
    // Once stopped, loading waits until a tenth is used up, so that it comes in bursts.
    double share = status.isLoading() ? 1 : 0.9;
    return status.bufferedUs() < share * maxBufferUs
        && status.bufferedBytes() < share * (status.isLocal() ? localBytes : maxBytes);
  }

  @Override
  public boolean shouldStartPlayback(Status status) {
    long neededUs = status.isRebuffering() ? resumeUs : startUs;
    long offsetUs = status.targetLiveOffsetUs();
    return status.bufferedUs()
        >= (offsetUs == Times.UNSET ? neededUs : Math.min(neededUs, offsetUs / 2));
  }

  /** Builds a {@link DefaultLoadControl}. */
  public static final class Builder {
    private long maxBufferMs = 50_000;
    private long startMs = 1_000;
    private long resumeMs = 2_000;
    private long maxBytes = Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 4);
    private long localBytes = 16 << 20;

    /** Starts from the defaults. */
    public Builder() {}

    /** Sets the most to buffer, and what is needed to start and to resume after a stall. */
    public Builder setBufferDurationsMs(long maxBufferMs, long startMs, long resumeMs) {
      checkArgument(
          Math.min(startMs, resumeMs) >= 0,
          "A duration must not be negative",
          Math.min(startMs, resumeMs));
      checkArgument(
          maxBufferMs >= Math.max(startMs, resumeMs),
          "The maximum must not be the smallest duration",
          maxBufferMs);
      this.maxBufferMs = maxBufferMs;
      this.startMs = startMs;
      this.resumeMs = resumeMs;
      return this;
    }

    /** Sets the memory cap, and the smaller target for local files. */
    public Builder setBufferBytes(long maxBytes, long localBytes) {
      checkArgument(maxBytes >= 1 << 20, "The cap must be at least 1 MiB", maxBytes);
      checkArgument(localBytes > 0, "The local target must be positive", localBytes);
      this.maxBytes = maxBytes;
      this.localBytes = localBytes;
      return this;
    }

    /** Returns the {@link DefaultLoadControl} that has been described. */
    public DefaultLoadControl build() {
      return new DefaultLoadControl(this);
    }
  }
}

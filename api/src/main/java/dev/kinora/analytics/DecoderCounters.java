package dev.kinora.analytics;

/** What a renderer and its decoders have done since the player was built. */
public final class DecoderCounters {
  public static final DecoderCounters ZERO = new Tally().snapshot();

  public final int decoderInitCount;
  public final int decoderReleaseCount;

  /** Samples given to a decoder. */
  public final long queuedInputBufferCount;

  /** Frames shown, or buffers of sound played. */
  public final long renderedOutputBufferCount;

  /**
   * Output that was not wanted: before a seek position, outside a clip, or with no video output.
   */
  public final long skippedOutputBufferCount;

  /** Frames that were wanted and came too late, whether they were decoded or not. */
  public final long droppedBufferCount;

  /** The longest run of dropped frames. */
  public final long maxConsecutiveDroppedBufferCount;

  /** How often decoding jumped ahead to a keyframe. */
  public final long droppedToKeyframeCount;

  private DecoderCounters(Tally tally) {
    decoderInitCount = tally.decoderInitCount;
    decoderReleaseCount = tally.decoderReleaseCount;
    queuedInputBufferCount = tally.queuedInputBufferCount;
    renderedOutputBufferCount = tally.renderedOutputBufferCount;
    skippedOutputBufferCount = tally.skippedOutputBufferCount;
    droppedBufferCount = tally.droppedBufferCount;
    maxConsecutiveDroppedBufferCount = tally.maxConsecutiveDroppedBufferCount;
    droppedToKeyframeCount = tally.droppedToKeyframeCount;
  }

  @Override
  public String toString() {
    return "queued %d, rendered %d, skipped %d, dropped %d"
        .formatted(
            queuedInputBufferCount,
            renderedOutputBufferCount,
            skippedOutputBufferCount,
            droppedBufferCount);
  }

  /** Counts for a renderer. It belongs to the playback thread. */
  public static final class Tally {
    private int decoderInitCount;
    private int decoderReleaseCount;
    private long queuedInputBufferCount;
    private long renderedOutputBufferCount;
    private long skippedOutputBufferCount;
    private long droppedBufferCount;
    private long maxConsecutiveDroppedBufferCount;
    private long droppedToKeyframeCount;
    private long consecutiveDrops;

    public Tally() {}

    public void decoderStarted() {
      decoderInitCount++;
    }

    public void decoderReleased() {
      decoderReleaseCount++;
    }

    public void queued() {
      queuedInputBufferCount++;
    }

    public void rendered() {
      renderedOutputBufferCount++;
      consecutiveDrops = 0;
    }

    public void skipped() {
      skippedOutputBufferCount++;
    }

    public void dropped(int count) {
      droppedBufferCount += count;
      consecutiveDrops += count;
      maxConsecutiveDroppedBufferCount =
          Math.max(maxConsecutiveDroppedBufferCount, consecutiveDrops);
    }

    public void droppedToKeyframe() {
      droppedToKeyframeCount++;
    }

    public DecoderCounters snapshot() {
      return new DecoderCounters(this);
    }
  }
}

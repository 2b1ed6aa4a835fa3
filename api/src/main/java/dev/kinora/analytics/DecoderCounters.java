package dev.kinora.analytics;

/** What a renderer and its decoders have done since the player was built. */
public final class DecoderCounters {
  /** Those of a renderer that has done nothing. */
  public static final DecoderCounters ZERO = new Tally().snapshot();

  /** Decoders created. */
  public final int decoderInitCount;

  /** Decoders given up. */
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

    /** Starts from zero. */
    public Tally() {}

    /** Counts a decoder that was created. */
    public void decoderStarted() {
      decoderInitCount++;
    }

    /** Counts a decoder that was given up. */
    public void decoderReleased() {
      decoderReleaseCount++;
    }

    /** Counts a sample that was given to a decoder. */
    public void queued() {
      queuedInputBufferCount++;
    }

    /** Counts an output that was presented, which ends a run of dropped ones. */
    public void rendered() {
      renderedOutputBufferCount++;
      consecutiveDrops = 0;
    }

    /** Counts an output that was not wanted. */
    public void skipped() {
      skippedOutputBufferCount++;
    }

    /** Counts frames that came too late. */
    public void dropped(int count) {
      droppedBufferCount += count;
      consecutiveDrops += count;
      maxConsecutiveDroppedBufferCount =
          Math.max(maxConsecutiveDroppedBufferCount, consecutiveDrops);
    }

    /** Counts a jump ahead to a keyframe. */
    public void droppedToKeyframe() {
      droppedToKeyframeCount++;
    }

    /** Returns the counts so far. */
    public DecoderCounters snapshot() {
      return new DecoderCounters(this);
    }
  }
}

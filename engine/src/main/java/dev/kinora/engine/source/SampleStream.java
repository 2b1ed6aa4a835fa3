package dev.kinora.engine.source;

import dev.kinora.TrackType;

/** The samples of one selected track, in decoding order. Only the playback thread uses it. */
public interface SampleStream {
  /**
   * Returns how long before a time decoding must start for the result to be right at that time.
   * Audio frames overlap their neighbours, and those of MP3 borrow bits from earlier ones. A
   * caption or a bitmap stays until a later sample clears it.
   */
  static long runUpUs(TrackType type) {
    return switch (type) {
      case AUDIO -> 300_000;
      case TEXT -> 30_000_000;
      case VIDEO, METADATA -> 0;
    };
  }

  /** Fills in the next sample if there is one. After any other result a change wakes the thread. */
  ReadResult read(Sample target);

  /**
   * Moves ahead to the last loaded keyframe that is not after a time, if that is ahead.
   *
   * @return the number of samples passed over
   */
  int skipToKeyframe(long timeUs);

  /**
   * Moves, either way, to the last loaded keyframe that is not after a time; without one, to the
   * earliest place from which the loaded samples can be decoded.
   */
  void moveToKeyframe(long timeUs);

  /** Ends the selection. */
  void release();

  /** The outcome of a read. */
  enum ReadResult {
    /** The target holds the next sample. */
    SAMPLE,
    /** The next sample is not loaded yet, and is worth waiting for. */
    NOTHING,
    /** The track is silent or has ended while others go on, so playback must not wait for it. */
    GAP,
    /** There are no more samples. */
    END
  }
}

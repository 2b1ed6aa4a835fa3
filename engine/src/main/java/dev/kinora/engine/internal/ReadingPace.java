package dev.kinora.engine.internal;

/**
 * Keeps the reading of a local file out of the decoders' way. Left alone, it would fill the whole
 * buffer in one burst, just when the first pictures are due.
 */
final class ReadingPace {
  /** What the player is doing meanwhile. */
  enum Activity {
    AWAITING_DECODERS,
    PLAYING,
    RESTING
  }

  private static final long AMPLE_US = 2_000_000;
  private static final long AMPLE_BYTES = 1 << 20;

  /** A step is a quarter of a second of media, so this is about four times as fast as playing. */
  private static final long STEP_EVERY_US = 60_000;

  private long nextStepUs = Long.MIN_VALUE;

  /** Returns whether to load a step now, of a local file of which there is enough to start with. */
  boolean takeStep(Activity activity, long bufferedUs, long bufferedBytes, long nowUs) {
    if (activity != Activity.PLAYING) {
      return activity == Activity.RESTING;
    }
    boolean ample = bufferedUs >= AMPLE_US && bufferedBytes >= AMPLE_BYTES;
    if (ample && nowUs < nextStepUs) {
      return false;
    }
    nextStepUs = nowUs + STEP_EVERY_US;
    return true;
  }
}

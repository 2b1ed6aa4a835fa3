package dev.kinora.view.internal;

/**
 * Learns how long a frame takes from its arrival to the screen, so that it can be asked for early.
 */
final class PaintDelay {
  /** A view that takes longer cannot keep up anyway. */
  private static final long MOST_US = 20_000;

  /**
   * Four in five delays end up below the estimate, since they stray much further up than down. The
   * steps are too small to see in the spacing of frames.
   */
  private static final long STEP_UP_US = 400;

  private static final long STEP_DOWN_US = 100;

  private volatile long estimateUs;

  long estimateUs() {
    return estimateUs;
  }

  /** Only one thread may call this. */
  void note(long delayUs) {
    long next = estimateUs + (delayUs > estimateUs ? STEP_UP_US : -STEP_DOWN_US);
    estimateUs = Math.max(0, Math.min(MOST_US, next));
  }
}

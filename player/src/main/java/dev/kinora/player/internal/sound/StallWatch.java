package dev.kinora.player.internal.sound;

/** Decides when a device that has sound to play, and does not move, is given up. */
final class StallWatch {
  /** Opening a device, or waking a wireless one, can take seconds. */
  static final long START_LIMIT_US = 3_000_000;

  static final long RUN_LIMIT_US = 1_000_000;

  /**
   * The most that counts between two checks. After a longer gap the whole process has been stopped
   * (a debugger, a collection, a closed lid), and the device is not to blame.
   */
  private static final long MAX_GAP_US = 250_000;

  private long checkedUs;
  private long stillUs;
  private boolean started;

  /** Begins to wait for the device to start. */
  void expectStart(long nowUs) {
    checkedUs = nowUs;
    stillUs = 0;
    started = false;
  }

  void moved(long nowUs) {
    expectStart(nowUs);
    started = true;
  }

  boolean hasStarted() {
    return started;
  }

  /** Counts the time since the last call against the device. */
  boolean isStalled(long nowUs) {
    stillUs += Math.min(nowUs - checkedUs, MAX_GAP_US);
    checkedUs = nowUs;
    return stillUs >= (started ? RUN_LIMIT_US : START_LIMIT_US);
  }
}

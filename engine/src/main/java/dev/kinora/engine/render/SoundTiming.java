package dev.kinora.engine.render;

/**
 * Reconciles the length of decoded sound with its timestamps. Sound is played without a break as
 * long as the two roughly agree, and its time is eased towards the stamps. A real hole gets
 * silence.
 */
final class SoundTiming {
  /** Containers round timestamps, some to a whole audio frame; less than this is not a hole. */
  private static final long HOLE_US = 100_000;

  /** Where a run starts there is a seam anyway, and closing it exactly keeps lips in sync. */
  private static final long HOLE_AT_SEAM_US = 5_000;

  private static final long IGNORED_DRIFT_US = 10_000;

  /** The share of its own length by which a buffer's time may be stretched or squeezed. */
  private static final double MAX_EASING = 0.05;

  private double nextUs;
  private long stampedEndUs;
  private boolean inHole;

  void restartAt(long timeUs) {
    nextUs = timeUs;
    stampedEndUs = timeUs;
    inHole = false;
  }

  /** Returns the time that the sound taken so far reaches. */
  long reachedUs() {
    return Math.round(nextUs);
  }

  /** Returns the silence needed before sound with a timestamp; 0 if it follows on. */
  long holeBeforeUs(long stampUs, boolean atSeam) {
    long holeUs = stampUs - Math.max(stampedEndUs, reachedUs());
    return inHole || holeUs > (atSeam ? HOLE_AT_SEAM_US : HOLE_US) ? Math.max(0, holeUs) : 0;
  }

  void addSilence(double durationUs) {
    nextUs += durationUs;
    stampedEndUs = reachedUs();
    inHole = true;
  }

  void addSound(long stampUs, double durationUs) {
    inHole = false;
    double driftUs = stampUs - nextUs;
    if (driftUs < -HOLE_US) {
      nextUs = stampUs;
    } else if (Math.abs(driftUs) > IGNORED_DRIFT_US) {
      nextUs += Math.copySign(Math.min(Math.abs(driftUs), MAX_EASING * durationUs), driftUs);
    }
    nextUs += durationUs;
    stampedEndUs = stampUs + Math.round(durationUs);
  }
}

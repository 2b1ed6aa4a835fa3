package dev.kinora.engine.internal;

import dev.kinora.LiveEdge;
import dev.kinora.time.Times;

/**
 * Chooses the speed that holds a live offset at its target. It knows only what it is told.
 *
 * <p>The target is the stream's own or one that the user has moved to, plus a cushion that each
 * stall adds to and quiet takes away. The speed is proportional to the error, in whole percent, and
 * is exactly 1 for most of the time, when the sound passes untouched.
 */
final class LiveSpeedControl {
  /** The error at which a correction begins, and the smaller one at which it ends. */
  private static final long ENGAGE_US = 60_000;

  private static final long REST_US = 20_000;

  /** The error that calls for each further percent; the time constant is a hundred times this. */
  private static final long ERROR_PER_PERCENT_US = 50_000;

  private static final long CHANGE_EVERY_US = 1_000_000;
  private static final long CUSHION_STEP_US = 500_000;
  private static final long QUIET_US = 20_000_000;
  private static final long MAX_CAUGHT_UP_GAP_US = 10_000_000;
  private static final long LOW_BUFFER_US = 500_000;

  /** A buffer falls and rises with each segment, so a low one counts for as long as they last. */
  private static final long LOW_BUFFER_MEMORY_US = 10_000_000;

  private boolean adoptsOffset;
  private long chosenUs = Times.UNSET;
  private long cushionUs;
  private long quietSinceUs;

  /** The offset at which holding was interrupted, or unset if it was not. */
  private long interruptedAtUs = Times.UNSET;

  private long noHasteUntilUs = Long.MIN_VALUE;
  private long nextChangeUs = Long.MIN_VALUE;
  private float speed = 1;

  /** Aims at the stream's own target. */
  void followStream() {
    adoptsOffset = false;
    chosenUs = Times.UNSET;
    cushionUs = 0;
    interruptedAtUs = Times.UNSET;
    rest();
  }

  /** Aims at whatever the offset is when playback next runs. */
  void followUser() {
    followStream();
    adoptsOffset = true;
  }

  boolean followsUser() {
    return adoptsOffset || chosenUs != Times.UNSET;
  }

  /** Notes a pause or another speed. A short gap is caught up afterwards, and a long one kept. */
  void interrupt(long offsetUs) {
    if (interruptedAtUs == Times.UNSET) {
      interruptedAtUs = offsetUs;
    }
    rest();
  }

  void noteStall(long nowUs, LiveEdge edge) {
    long roomUs =
        edge.maxOffsetUs() == Times.UNSET ? Long.MAX_VALUE : edge.maxOffsetUs() - baseUs(edge);
    cushionUs = Math.max(0, Math.min(cushionUs + CUSHION_STEP_US, roomUs));
    quietSinceUs = nowUs;
    rest();
  }

  long targetUs(LiveEdge edge) {
    return baseUs(edge) + cushionUs;
  }

  /** Returns the speed for playback that is running. */
  float speed(long nowUs, LiveEdge edge, long offsetUs, long bufferedUs) {
    settleTarget(nowUs, offsetUs);
    if (bufferedUs < Math.min(LOW_BUFFER_US, edge.targetOffsetUs() / 4)) {
      noHasteUntilUs = nowUs + LOW_BUFFER_MEMORY_US;
      speed = Math.min(speed, 1);
    }
    if (nowUs >= nextChangeUs) {
      float fastest = nowUs < noHasteUntilUs ? 1 : edge.maxSpeed();
      float wanted =
          Math.max(edge.minSpeed(), Math.min(fastest, speedFor(offsetUs - targetUs(edge))));
      if (wanted != speed) {
        speed = wanted;
        nextChangeUs = nowUs + CHANGE_EVERY_US;
      }
    }
    return speed;
  }

  private void settleTarget(long nowUs, long offsetUs) {
    if (adoptsOffset
        || (interruptedAtUs != Times.UNSET
            && Math.abs(offsetUs - interruptedAtUs) > MAX_CAUGHT_UP_GAP_US)) {
      chosenUs = offsetUs;
      cushionUs = 0;
    }
    adoptsOffset = false;
    interruptedAtUs = Times.UNSET;
    if (nowUs - quietSinceUs >= QUIET_US) {
      cushionUs = Math.max(0, Math.min(cushionUs / 2, cushionUs - CUSHION_STEP_US));
      quietSinceUs = nowUs;
    }
  }

  private float speedFor(long errorUs) {
    boolean correcting = speed != 1 && (speed > 1) == (errorUs > 0);
    if (Math.abs(errorUs) <= (correcting ? REST_US : ENGAGE_US)) {
      return 1;
    }
    long percent = Math.max(1, Math.abs(errorUs) / ERROR_PER_PERCENT_US);
    return (100 + Long.signum(errorUs) * percent) / 100f;
  }

  private long baseUs(LiveEdge edge) {
    return chosenUs == Times.UNSET ? edge.targetOffsetUs() : chosenUs;
  }

  private void rest() {
    speed = 1;
    nextChangeUs = Long.MIN_VALUE;
    noHasteUntilUs = Long.MIN_VALUE;
  }
}

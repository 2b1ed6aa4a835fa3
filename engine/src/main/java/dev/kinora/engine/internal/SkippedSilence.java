package dev.kinora.engine.internal;

/**
 * What was left out of a stretch of sound. A long silence is shortened piece by piece, so it can
 * span many stretches.
 *
 * @param isOver whether a silence that was shortened ends in the stretch
 */
public record SkippedSilence(long durationUs, boolean isOver) {
  public static final SkippedSilence NONE = new SkippedSilence(0, false);

  public SkippedSilence plus(SkippedSilence later) {
    return later.equals(NONE)
        ? this
        : new SkippedSilence(durationUs + later.durationUs, isOver || later.isOver);
  }
}

package dev.kinora.view.internal.control;

/** When the controls show: while there is a reason to, and for a while after anything is done. */
final class Fade {
  private static final long LINGER_MS = 2_500;
  private static final long IN_MS = 120;
  private static final long OUT_MS = 300;

  private long wantedUntilMs = Long.MIN_VALUE;
  private long updatedMs;
  private boolean wanted = true;
  private double opacity = 1;

  Fade(long nowMs) {
    updatedMs = nowMs;
  }

  void wake(long nowMs) {
    wantedUntilMs = nowMs + LINGER_MS;
  }

  void dismiss() {
    wantedUntilMs = Long.MIN_VALUE;
  }

  double opacity(long nowMs, boolean pinned) {
    opacity += (double) (nowMs - updatedMs) / (wanted ? IN_MS : -OUT_MS);
    opacity = Math.max(0, Math.min(1, opacity));
    updatedMs = nowMs;
    wanted = pinned || nowMs < wantedUntilMs;
    return opacity;
  }

  boolean isWanted() {
    return wanted;
  }

  boolean isMoving() {
    return opacity != (wanted ? 1 : 0);
  }

  /** Returns when the controls stop being wanted for what was done last. */
  long wantedUntilMs() {
    return wantedUntilMs;
  }
}

package dev.kinora.text.internal.ass;

/**
 * An animation at the middle of its event. The plain fields of a cue stand still, and show that
 * moment: by then text has come in, and it has not yet begun to leave.
 */
record Halfway(long durationUs) {
  static double between(double from, double to, double progress) {
    return from * (1 - progress) + to * progress;
  }

  double progress(Tag.Transform transform) {
    double elapsed =
        elapsed(transform.startMs(), transform.endMs() == 0 ? durationMs() : transform.endMs());
    return elapsed == 0 || elapsed == 1
        ? elapsed
        : Math.min(1, Math.pow(elapsed, transform.acceleration()));
  }

  Point place(Tag.Move move) {
    double progress = move.endMs() <= 0 ? 0.5 : elapsed(move.startMs(), move.endMs());
    return new Point(
        between(move.from().x(), move.to().x(), progress),
        between(move.from().y(), move.to().y(), progress));
  }

  private double elapsed(double startMs, double endMs) {
    double nowMs = durationMs() / 2;
    return nowMs < startMs ? 0 : nowMs >= endMs ? 1 : (nowMs - startMs) / (endMs - startMs);
  }

  private double durationMs() {
    return durationUs / 1000.0;
  }
}

package dev.kinora.engine.render;

import dev.kinora.engine.EngineContext;
import dev.kinora.time.Times;

/** Gathers dropped frames, so that a struggling player is not also flooded with events. */
final class DroppedFrameBatch {
  private static final int REPORT_AT = 50;

  private int count;
  private long sinceUs;

  void restart(long nowUs) {
    sinceUs = nowUs;
  }

  void add(int frames, EngineContext context) {
    count += frames;
    if (count >= REPORT_AT) {
      report(context);
    }
  }

  void report(EngineContext context) {
    if (count == 0) {
      return;
    }
    long nowUs = context.clock().nowUs();
    int frames = count;
    long elapsedMs = Times.usToMs(nowUs - sinceUs);
    context.notifyAnalytics(
        (listener, time) -> listener.onDroppedVideoFrames(time, frames, elapsedMs));
    count = 0;
    sinceUs = nowUs;
  }
}

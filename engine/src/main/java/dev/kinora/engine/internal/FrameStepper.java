package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.DiscontinuityReason;
import dev.kinora.PlaybackState;
import dev.kinora.engine.render.DecoderVideoRenderer;
import dev.kinora.engine.render.Renderer;
import dev.kinora.time.Times;

/** Carries out steps by a frame, one at a time, as the pictures that they depend on are decoded. */
final class FrameStepper {
  private final Playhead playhead;
  private final PeriodQueue queue;
  private final PictureControls picture;
  private final DecoderVideoRenderer video;
  private long stepsTaken;
  private boolean steppingBack;

  FrameStepper(Playhead playhead, PeriodQueue queue, PictureControls picture) {
    this.playhead = playhead;
    this.queue = queue;
    this.picture = picture;
    video = picture.renderer();
  }

  void reset() {
    stepsTaken = 0;
    steppingBack = false;
  }

  /** Takes the next step if it can be taken now, and returns whether anything was done. */
  boolean step(Intent intent) {
    long wanted = intent.settings().frameSteps;
    if (playhead.state() == PlaybackState.BUFFERING || (wanted == stepsTaken && !steppingBack)) {
      return false;
    }
    QueuedPeriod period = queue.playing();
    if (intent.wantsToPlay()
        || video.getState() == Renderer.State.DISABLED
        || period.step.ad() != null) {
      stepsTaken = wanted;
      steppingBack = false;
      return false;
    }
    long shownUs = picture.presentFrameTimeUs();
    if (shownUs == Times.UNSET) {
      return false;
    }
    if (steppingBack) {
      // Only now is it known where the earlier frame starts.
      steppingBack = false;
      playhead.nudgeTo(
          intent, Math.max(shownUs, period.startUs()), DiscontinuityReason.SEEK_ADJUSTMENT);
      return true;
    }
    return wanted > stepsTaken ? stepForward(intent, period) : stepBack(intent, period, shownUs);
  }

  private boolean stepForward(Intent intent, QueuedPeriod period) {
    long nextUs = video.nextWorkPositionUs();
    if (nextUs == Long.MAX_VALUE && !video.isEnded()) {
      return false;
    }
    if (nextUs < period.handOverUs()) {
      stepsTaken++;
      playhead.nudgeTo(intent, nextUs, DiscontinuityReason.SEEK);
    } else {
      stepsTaken = intent.settings().frameSteps;
    }
    return true;
  }

  private boolean stepBack(Intent intent, QueuedPeriod period, long shownUs) {
    if (shownUs > period.startUs() && requireNonNull(period.item.timeline()).isSeekable) {
      stepsTaken--;
      steppingBack = true;
      playhead.seekTo(intent, shownUs - 1);
    } else {
      stepsTaken = intent.settings().frameSteps;
    }
    return true;
  }
}

package dev.kinora.streaming;

import dev.kinora.analytics.DecoderCounters;
import dev.kinora.streaming.BitrateRule.Situation;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Bars, for a while, a video rendition that drops many frames, and those above it.
 *
 * <p>The blame goes to the rendition on screen, which was chosen a whole buffer ago. To blame the
 * one being loaded would step down again and again while the old frames play out.
 */
final class DroppedFrameLimit {
  private static final int FRAMES_TO_JUDGE = 60;
  private static final double TOLERATED_SHARE = 0.15;
  private static final long HOLD_US = 60_000_000;

  private record Choice(double bitrate, long durationUs) {}

  /** The segments from the one on screen to the one last chosen. */
  private final Deque<Choice> choices = new ArrayDeque<>();

  private long chosenUs;
  private @Nullable DecoderCounters judged;
  private double highestShown;
  private double limit = Double.POSITIVE_INFINITY;
  private long heldUntilUs = Long.MIN_VALUE;

  /** Notes that a segment is about to be loaded. */
  void chosen(double bitrate, long durationUs) {
    choices.add(new Choice(bitrate, durationUs));
    chosenUs += durationUs;
  }

  /** Notes that the segment last chosen is to come from another rendition. */
  void replaced(double bitrate) {
    Choice last = choices.pollLast();
    if (last != null) {
      choices.add(new Choice(bitrate, last.durationUs));
    }
  }

  /** Looks at the frames since the last verdict, and returns the lowest bitrate that is barred. */
  double update(Situation situation) {
    if (situation.nowUs() >= heldUntilUs) {
      limit = Double.POSITIVE_INFINITY;
    }
    double shown = bitrateOnScreen(situation.bufferedUs());
    highestShown = Math.max(highestShown, shown);
    DecoderCounters counters = situation.videoCounters();
    if (judged == null) {
      judged = counters;
    }
    long dropped = counters.droppedBufferCount - judged.droppedBufferCount;
    long due = dropped + counters.renderedOutputBufferCount - judged.renderedOutputBufferCount;
    if (due >= FRAMES_TO_JUDGE) {
      if (dropped > TOLERATED_SHARE * due) {
        limit = Math.min(limit, highestShown);
        heldUntilUs = situation.nowUs() + HOLD_US;
      }
      judged = counters;
      highestShown = shown;
    }
    return limit;
  }

  private double bitrateOnScreen(long bufferedUs) {
    while (choices.size() > 1 && chosenUs - choices.element().durationUs >= bufferedUs) {
      chosenUs -= choices.remove().durationUs;
    }
    return choices.isEmpty() ? 0 : choices.element().bitrate;
  }
}

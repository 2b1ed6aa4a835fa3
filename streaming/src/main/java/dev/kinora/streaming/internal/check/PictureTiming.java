package dev.kinora.streaming.internal.check;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.streaming.internal.check.Finding.Kind;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds gaps and overlaps among the pictures of a track, and measures their rate. Containers hide a
 * gap by lengthening the picture before it, so it goes by the steps between pictures and not by
 * their durations.
 */
final class PictureTiming {
  /** More pictures than any codec puts out of order. */
  private static final int REORDER_DEPTH = 32;

  /** WebM counts in milliseconds. */
  private static final long ROUNDING_US = 2_000;

  /** One step in this many may be odd in a track whose rate counts as constant. */
  private static final int STEPS_PER_ODD_STEP = 20;

  private record Picture(long timeUs, long durationUs, boolean keyframe, Spot spot) {}

  private final Findings findings;

  /** Long steps that are gaps only if the rate turns out to be constant. */
  private final Findings pauses = new Findings();

  private final Queue<Picture> pending =
      new PriorityQueue<>(Comparator.comparingLong(Picture::timeUs));
  private @Nullable Picture previous;
  private long decodeTimeUs = Long.MIN_VALUE;
  private long lastStepUs;
  private long usualStepUs;
  private long longestInnerStepUs;
  private long evenSteps;
  private long evenStepsUs;
  private long oddSteps;
  private boolean rateChanged;

  /** Whether a keyframe of this segment has left its place, so that the hole there is no gap. */
  private boolean keyframeMoved;

  PictureTiming(Findings findings) {
    this.findings = findings;
  }

  void add(SampleInfo info, Spot spot) {
    if (info.decodeTimeUs() < decodeTimeUs && info.keyframe()) {
      drain();
    }
    decodeTimeUs = info.decodeTimeUs();
    pending.add(new Picture(info.timeUs(), info.durationUs(), info.keyframe(), spot));
    if (pending.size() > REORDER_DEPTH) {
      present(pending.remove());
    }
  }

  /** Says that the next picture need not follow the last. */
  void interrupt() {
    drain();
    previous = null;
  }

  /** Forgets the last pictures, between which others were still to come. */
  void dropPending() {
    pending.clear();
  }

  void finish() {
    drain();
    if (isConstant()) {
      findings.addAll(pauses);
    }
  }

  /** Returns the pictures a second, or NaN if the rate varies or there were too few to tell. */
  double rate() {
    return isConstant() && evenSteps >= 10 ? evenSteps * 1e6 / evenStepsUs : Double.NaN;
  }

  private boolean isConstant() {
    return !rateChanged && oddSteps * STEPS_PER_ODD_STEP <= evenSteps;
  }

  private void drain() {
    while (!pending.isEmpty()) {
      present(pending.remove());
    }
  }

  private void present(Picture picture) {
    Picture before = previous;
    previous = picture;
    if (before == null) {
      return;
    }
    long stepUs = picture.timeUs - before.timeUs;
    Finding.Place place = picture.spot.at(picture.timeUs);
    boolean crossesSegments = !picture.spot.equals(before.spot);
    // FFmpeg's DASH muxer gives the keyframe of an open GOP the time of the first picture it leads.
    if (stepUs <= ROUNDING_US
        && stepUs >= 0
        && !crossesSegments
        && (picture.keyframe || before.keyframe)
        && !keyframeMoved) {
      keyframeMoved = true;
      return;
    } else if (keyframeMoved && Math.abs(stepUs - 2 * usualStepUs) <= 2 * ROUNDING_US) {
      keyframeMoved = false;
      return;
    }
    keyframeMoved &= !crossesSegments;
    if (stepUs <= 0) {
      findings.add(
          Kind.TIMESTAMP_OVERLAP,
          place,
          "the video overlaps itself by " + Figures.seconds(usualStepUs - stepUs));
      return;
    }

    if (usualStepUs == 0 || Math.abs(stepUs - lastStepUs) <= ROUNDING_US) {
      rateChanged |= evenSteps > 2 && Math.abs(stepUs - usualStepUs) > ROUNDING_US;
      usualStepUs = stepUs;
    }
    lastStepUs = stepUs;
    if (Math.abs(stepUs - usualStepUs) <= ROUNDING_US) {
      evenSteps++;
      evenStepsUs += stepUs;
    } else {
      oddSteps++;
    }
    if (stepUs > usualStepUs * 3 / 2 + ROUNDING_US) {
      boolean isCertain = crossesSegments && stepUs > before.durationUs + 2 * longestInnerStepUs;
      (isCertain ? findings : pauses)
          .add(
              Kind.TIMESTAMP_GAP,
              place,
              "the video resumes after a gap of " + Figures.seconds(stepUs - usualStepUs));
    }
    if (!crossesSegments) {
      longestInnerStepUs = Math.max(longestInnerStepUs, stepUs);
    }
  }
}

package dev.kinora.engine.render;

import dev.kinora.engine.internal.SkippedSilence;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Says which media time belongs to each frame written to a sink, whatever was done to the sound.
 */
final class SinkTimeline {
  /** The end of a stretch of written frames, all of one kind. */
  private record Mark(
      long frames, long timeUs, boolean decoded, float speed, SkippedSilence skipped) {}

  private final Deque<Mark> ahead = new ArrayDeque<>();
  private Mark passed = new Mark(0, 0, false, 1, SkippedSilence.NONE);
  private long playedFrames;
  private long positionUs;
  private long decodedFramesPlayed;
  private SkippedSilence skipped = SkippedSilence.NONE;

  /** Starts again, with frame 0 at a time. */
  void restartAt(long timeUs) {
    ahead.clear();
    passed = new Mark(0, timeUs, false, passed.speed(), SkippedSilence.NONE);
    playedFrames = 0;
    skipped = SkippedSilence.NONE;
    positionUs = timeUs;
  }

  /**
   * Adds frames that take the media up to a time.
   *
   * @param decoded false for inserted silence
   * @param leftOut the silence that was skipped on the way there
   */
  void add(int frames, long untilUs, boolean decoded, float speed, SkippedSilence leftOut) {
    ahead.add(new Mark(totalFrames() + frames, untilUs, decoded, speed, leftOut));
  }

  /** Returns, once, the skipped silence that the position has passed since the last call. */
  SkippedSilence takeSkipped() {
    SkippedSilence taken = skipped;
    skipped = SkippedSilence.NONE;
    return taken;
  }

  /** Moves on to a count of played frames. */
  void advanceTo(long frames) {
    for (Mark next = ahead.peek(); next != null; next = ahead.peek()) {
      long reached = Math.min(frames, next.frames());
      decodedFramesPlayed += next.decoded() ? Math.max(0, reached - playedFrames) : 0;
      playedFrames = Math.max(playedFrames, reached);
      if (frames < next.frames()) {
        double share =
            (playedFrames - passed.frames()) / (double) (next.frames() - passed.frames());
        positionUs =
            Math.max(
                positionUs,
                passed.timeUs() + Math.round(share * (next.timeUs() - passed.timeUs())));
        return;
      }
      passed = ahead.remove();
      skipped = skipped.plus(passed.skipped());
      positionUs = Math.max(positionUs, passed.timeUs());
    }
  }

  /** Returns the media time being heard. It never falls, even where the sound's timestamps do. */
  long positionUs() {
    return positionUs;
  }

  long unplayedFrames() {
    return totalFrames() - playedFrames;
  }

  /** Returns the speed of what is being heard. */
  float speed() {
    return ahead.isEmpty() ? passed.speed() : ahead.element().speed();
  }

  /** Returns, once, how many decoded frames have been played since the last call. */
  long takeDecodedFramesPlayed() {
    long frames = decodedFramesPlayed;
    decodedFramesPlayed = 0;
    return frames;
  }

  private long totalFrames() {
    return ahead.isEmpty() ? passed.frames() : ahead.getLast().frames();
  }
}

package dev.kinora.engine.render;

import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.internal.SkippedSilence;
import java.nio.FloatBuffer;

/**
 * Shortens silences. The two ends of a silence, 100 ms together, are kept, because words begin and
 * end softly. Of what lies between a fifth is kept, until the silence has lasted 2 s in the output.
 *
 * <p>The middle is cut piece by piece as it comes, so no more than 160 ms is ever held. The input
 * always equals the output plus what was skipped plus what is held.
 */
final class SilenceSkipper implements AudioProcessor {
  private static final float SILENT_BELOW = 1024f / 32_768;
  private static final long AFTER_SOUND_US = 40_000;
  private static final long BEFORE_SOUND_US = 60_000;
  private static final long PIECE_US = 100_000;
  private static final long MAX_KEPT_US = 2_000_000;
  private static final long FADE_US = 10_000;
  private static final int KEEP_ONE_IN = 5;

  private final PcmFormat format;
  private final int channels;
  private final int afterSound;
  private final int beforeSound;
  private final int piece;
  private final int maxKeptMiddle;
  private final FloatQueue queue = new FloatQueue();
  private final FloatQueue output = new FloatQueue();

  /** What followed the output so far before it was cut away; it fades out over what is next. */
  private final float[] cutEdge;

  private boolean cutOpen;
  private boolean enabled;

  // The queue is the frames that are known to stay, then the held ones, then unexamined ones.
  private int passed;
  private int held;

  private int keptAfterSound;
  private int keptMiddle;
  private boolean shortening;
  private boolean shortenedOneEnded;
  private long skippedFrames;
  private long reportedUs;

  /** Creates a skipper that is disabled. */
  SilenceSkipper(PcmFormat format) {
    this.format = format;
    channels = format.channelCount();
    afterSound = (int) format.frames(AFTER_SOUND_US);
    beforeSound = (int) format.frames(BEFORE_SOUND_US);
    piece = (int) format.frames(PIECE_US);
    maxKeptMiddle = (int) format.frames(MAX_KEPT_US) - afterSound - beforeSound;
    cutEdge = new float[(int) format.frames(FADE_US) * channels];
  }

  /** Takes effect with the next input. Sound that is held comes out ahead of that. */
  void setEnabled(boolean enabled) {
    this.enabled = enabled;
  }

  /** Returns the input dropped since the last call. Draining adds to it and keeps it. */
  SkippedSilence takeSkipped() {
    long skippedUs = format.durationUs(skippedFrames) - reportedUs;
    reportedUs += skippedUs;
    SkippedSilence skipped = new SkippedSilence(skippedUs, shortenedOneEnded);
    shortenedOneEnded = false;
    return skipped;
  }

  @Override
  public FloatBuffer process(FloatBuffer input) {
    output.clear();
    if (!enabled) {
      endSilence();
      if (passed == 0) {
        return input;
      }
      emitPassed();
      output.append(input);
      return output.samples();
    }
    int count = input.remaining();
    queue.append(input);
    float[] samples = queue.samples().array();
    int end = queue.samples().limit();
    for (int at = end - count; at < end; at += channels) {
      if (!isSilent(samples, at)) {
        endSilence();
        passed++;
      } else if (keptAfterSound < afterSound) {
        keptAfterSound++;
        passed++;
      } else if (++held >= beforeSound + piece) {
        shortenMiddle();
      }
    }
    emitPassed();
    return output.samples();
  }

  @Override
  public FloatBuffer drain() {
    output.clear();
    endSilence();
    emitPassed();
    return output.samples();
  }

  @Override
  public long heldUs() {
    return format.durationUs(held);
  }

  private boolean isSilent(float[] samples, int frameAt) {
    for (int i = frameAt; i < frameAt + channels; i++) {
      if (Math.abs(samples[i]) >= SILENT_BELOW) {
        return false;
      }
    }
    return true;
  }

  private void endSilence() {
    if (enabled) {
      shortenMiddle();
    }
    pass(held);
    keptAfterSound = 0;
    keptMiddle = 0;
    shortenedOneEnded |= shortening;
    shortening = false;
  }

  /** Settles all the held silence but that which may turn out to lead into sound. */
  private void shortenMiddle() {
    int middle = held - beforeSound;
    if (middle > 0) {
      int kept = Math.min(middle / KEEP_ONE_IN, maxKeptMiddle - keptMiddle);
      cut(middle - kept);
      pass(kept);
      keptMiddle += kept;
    }
  }

  private void cut(int frames) {
    emitPassed();
    FloatBuffer samples = queue.samples();
    if (!cutOpen) {
      samples.get(samples.position(), cutEdge);
      cutOpen = true;
    }
    samples.position(samples.position() + frames * channels);
    held -= frames;
    skippedFrames += frames;
    shortening = true;
  }

  private void pass(int frames) {
    if (cutOpen && frames > 0) {
      FloatBuffer samples = queue.samples();
      Splice.crossfade(
          cutEdge, 0, samples.array(), samples.position(), cutEdge.length / channels, channels);
      cutOpen = false;
    }
    held -= frames;
    passed += frames;
  }

  private void emitPassed() {
    int count = passed * channels;
    int at = output.extend(count);
    queue.samples().get(output.samples().array(), at, count);
    passed = 0;
  }
}

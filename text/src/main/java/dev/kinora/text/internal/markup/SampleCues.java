package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import java.nio.ByteBuffer;
import java.util.List;

/** Times the cues of samples. Those of a sample with no duration last until the next sample. */
public final class SampleCues {
  private boolean open;

  /** Returns a sample up to its first NUL, which ends a string in Matroska whatever follows. */
  public static byte[] textBytes(ByteBuffer sample) {
    int end = sample.position();
    while (end < sample.limit() && sample.get(end) != 0) {
      end++;
    }
    byte[] bytes = new byte[end - sample.position()];
    sample.get(sample.position(), bytes);
    return bytes;
  }

  /** Passes on all the cues of one sample. */
  public void show(List<Cue> cues, long timeUs, long durationUs, CueDecoder.Output output) {
    if (open) {
      output.clearAt(timeUs);
    }
    open = durationUs <= 0 && !cues.isEmpty();
    for (Cue cue : cues) {
      output.add(new TimedCue(timeUs, open ? TimedCue.OPEN : timeUs + durationUs, cue));
    }
  }

  public void flush() {
    open = false;
  }
}

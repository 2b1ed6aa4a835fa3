package dev.kinora.text.internal.cea;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import java.util.List;
import java.util.function.Supplier;

/** Turns the changing content of a caption display into timed cues, and times out what is stuck. */
final class Screen {
  /** How long captions outlast their service's last data (CEA-608, C.9). */
  private static final long TIMEOUT_US = 16_000_000;

  private final Supplier<List<Cue>> content;
  private List<Cue> shown = List.of();
  private long shownFromUs;
  private long shownUntilUs;
  private long deadlineUs = Long.MAX_VALUE;
  private boolean touched;

  Screen(Supplier<List<Cue>> content) {
    this.content = content;
  }

  /** Notes that the service had data, so the content may have changed. */
  void touch() {
    touched = true;
  }

  /** Returns, once, that the captions have timed out. The caller then erases its display. */
  boolean expire(long timeUs) {
    if (timeUs < deadlineUs) {
      return false;
    }
    deadlineUs = Long.MAX_VALUE;
    shown = List.of();
    return true;
  }

  /** Puts out what has changed. */
  void update(long timeUs, CueDecoder.Output output) {
    List<Cue> cues = shown;
    if (touched) {
      touched = false;
      deadlineUs = timeUs + TIMEOUT_US;
      cues = content.get();
    }
    // A cue's end cannot be put off, only followed by another cue. Doing that late leaves a caption
    // of ordinary length in one piece.
    boolean renew =
        !cues.isEmpty() && deadlineUs > shownUntilUs && timeUs - shownFromUs >= TIMEOUT_US / 2;
    if (renew || !cues.equals(shown)) {
      shown = cues;
      shownFromUs = timeUs;
      shownUntilUs = deadlineUs;
      output.clearAt(timeUs);
      cues.forEach(cue -> output.add(new TimedCue(timeUs, deadlineUs, cue)));
    }
  }
}

package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A cue as a text file can hold it: it has text, and whole milliseconds from zero on. */
public record WrittenCue(long startMs, long endMs, StyledText text, Cue cue) {
  private static final long LAST_OPEN_CUE_MS = 5000;

  /**
   * Returns the cues that have text to show after time zero, in order of their start. One with an
   * open end lasts until a later one starts, or five seconds if none does.
   */
  public static List<WrittenCue> of(List<TimedCue> cues) {
    List<TimedCue> sorted =
        cues.stream().sorted(Comparator.comparingLong(TimedCue::startUs)).toList();
    List<WrittenCue> written = new ArrayList<>();
    int later = 0;
    for (TimedCue cue : sorted) {
      while (later < sorted.size() && sorted.get(later).startUs() <= cue.startUs()) {
        later++;
      }
      long endUs =
          cue.endUs() == TimedCue.OPEN && later < sorted.size()
              ? sorted.get(later).startUs()
              : cue.endUs();
      StyledText text = cue.cue().text;
      if (text != null && !text.isEmpty() && endUs > Math.max(0, cue.startUs())) {
        long startMs = toMs(cue.startUs());
        long endMs = endUs == TimedCue.OPEN ? startMs + LAST_OPEN_CUE_MS : toMs(endUs);
        written.add(new WrittenCue(startMs, Math.max(startMs + 1, endMs), text, cue.cue()));
      }
    }
    return written;
  }

  /** Writes the two times with an arrow between them. */
  public String timing(char decimalMark) {
    return clock(startMs, decimalMark) + " --> " + clock(endMs, decimalMark);
  }

  /** Writes hours, minutes, seconds and milliseconds. */
  public static String clock(long ms, char decimalMark) {
    return padded(ms / 3_600_000, 2)
        + ':'
        + padded(ms / 60_000 % 60, 2)
        + ':'
        + padded(ms / 1000 % 60, 2)
        + decimalMark
        + padded(ms % 1000, 3);
  }

  private static String padded(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private static long toMs(long us) {
    return us <= 0 ? 0 : us / 1000 + (us % 1000 >= 500 ? 1 : 0);
  }
}

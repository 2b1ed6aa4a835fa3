package dev.kinora.text.internal.subrip;

import dev.kinora.text.Cue;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.markup.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a SubRip file. Timing lines alone bound its cues, as blank lines and numbers often err. */
public final class SubRipReader {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final int NONE = -1;

  private final Reading reading;

  /** The lines with text since the last timing line. */
  private final List<Row> rows = new ArrayList<>();

  private @Nullable Timing timing;
  private int cueNumber = NONE;
  private boolean started;
  private long characters;

  private SubRipReader(Reading reading) {
    this.reading = reading;
  }

  public static boolean recognises(String start) {
    return !start.stripLeading().startsWith("WEBVTT")
        && start.lines().anyMatch(line -> Timing.parse(trim(line)) != null);
  }

  public static void read(byte[] bytes, Reading reading) throws SubtitleException {
    new SubRipReader(reading).read(new Lines(reading.decode(bytes), reading.allowance()));
  }

  private void read(Lines lines) throws SubtitleException {
    boolean afterBlank = false;
    for (String raw = lines.next(); raw != null; raw = lines.next()) {
      String line = trim(raw);
      Timing next = Timing.parse(line);
      if (next != null || Timing.resembles(line) || (line.contains("-->") && endsInNextNumber())) {
        int number = takeNumber(afterBlank);
        finishCue();
        cueNumber = number;
        timing = checked(next, lines.number());
        started = true;
      } else if (!line.isEmpty()) {
        characters += line.length() + 1;
        reading.allowance().admitCue(characters);
        rows.add(new Row(line, afterBlank, lines.number()));
      }
      afterBlank = line.isEmpty();
    }
    if (!started && !rows.isEmpty()) {
      throw new SubtitleException("no SubRip timing line");
    }
    if (rows.size() > 1 && endsInNextNumber()) {
      rows.remove(rows.size() - 1);
    }
    finishCue();
  }

  private @Nullable Timing checked(@Nullable Timing next, int line) {
    if (next == null) {
      reading.warn(line, "cue skipped: its times cannot be read");
    } else if (next.endUs() <= next.startUs()) {
      reading.warn(line, "cue skipped: it does not end after it starts");
    } else if (next.endUs() <= 0) {
      reading.warn(line, "cue skipped: it ends before time zero");
    } else {
      return next;
    }
    return null;
  }

  private boolean endsInNextNumber() {
    return !rows.isEmpty() && rows.get(rows.size() - 1).afterBlank() && isNext(rows.size() - 1);
  }

  private boolean isNext(int row) {
    return cueNumber != NONE && rows.get(row).number() == cueNumber + 1;
  }

  /** Removes the number of the cue that starts here, unless it is dialogue of the one before. */
  private int takeNumber(boolean blankBeforeTiming) {
    int last = rows.size() - 1;
    if (last < 0 || rows.get(last).number() == NONE) {
      return NONE;
    }
    boolean setApart = rows.get(last).afterBlank();
    boolean numbered = cueNumber != NONE;
    boolean isNumber =
        blankBeforeTiming
            ? (setApart && numbered && last > 0) || (isNext(last) && (setApart || last > 0))
            : setApart || isNext(last) || (numbered && last > 0);
    return isNumber || !started ? rows.remove(last).number() : NONE;
  }

  private void finishCue() {
    dropCueWithoutTiming();
    if (timing != null) {
      Cue cue = SubRipMarkup.parse(rows.stream().map(Row::text).toList());
      if (cue != null) {
        reading.add(new TimedCue(Math.max(0, timing.startUs()), timing.endUs(), cue));
      }
    }
    rows.clear();
    characters = 0;
  }

  /** The next number, set apart and with lines right below, is a cue whose timing line is lost. */
  private void dropCueWithoutTiming() {
    for (int i = 1; i + 1 < rows.size(); i++) {
      if (rows.get(i).afterBlank() && !rows.get(i + 1).afterBlank() && isNext(i)) {
        reading.warn(rows.get(i + 1).line(), "cue skipped: its times cannot be read");
        rows.subList(i, rows.size()).clear();
      }
    }
  }

  /** Files joined end to end have byte-order marks inside, and old ones end in NULs or Ctrl-Z. */
  static String trim(String line) {
    return (line.startsWith("\uFEFF") ? line.substring(1) : line).trim();
  }

  private record Row(String text, boolean afterBlank, int line) {
    int number() {
      return NUMBER.matcher(text).matches() ? Integer.parseInt(text) : NONE;
    }
  }
}

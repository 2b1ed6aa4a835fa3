package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import java.util.ArrayList;
import java.util.List;

/** Collects what a reader or a decoder gives. */
public final class Findings implements Reading.Sink, CueDecoder.Output {
  public final List<TimedCue> cues = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Long> clearsUs = new ArrayList<>();

  public Reading reading() {
    return new Reading(null, name -> null, new Allowance(SubtitleLimits.DEFAULT), this);
  }

  /** Returns each cue as its times in milliseconds and its text. */
  public List<String> summary() {
    return cues.stream().map(Findings::summary).toList();
  }

  public static String summary(TimedCue cue) {
    return cue.startUs() / 1000 + "-" + cue.endUs() / 1000 + " " + cue.cue();
  }

  public static TextStyle styleAt(Cue cue, int index) {
    return cue.text.subSequence(index, index + 1).runs.get(0).style();
  }

  @Override
  public void add(TimedCue cue) {
    cues.add(cue);
  }

  @Override
  public void clearAt(long timeUs) {
    clearsUs.add(timeUs);
  }

  @Override
  public void warn(int line, String reason) {
    warnings.add(line + ": " + reason);
  }

  @Override
  public void warn(String reason) {
    warnings.add(reason);
  }
}

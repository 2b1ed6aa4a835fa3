package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What the reader makes of a script. */
record Script(List<TimedCue> cues, List<String> warnings) implements Reading.Sink {
  static final String HEADER =
      """
      [Script Info]
      ScriptType: v4.00+
      PlayResX: 1000
      PlayResY: 500
      ScaledBorderAndShadow: yes

      [V4+ Styles]
      Style: Default,Arial,50,&H00FFFFFF,&H000000FF,&H00102030,&H80000000,0,0,0,0,100,100,0,0,1,5,0,2,100,200,50,1
      Style: Sign,@Mincho,25,&H0000FFFF,&HFF,&H40FF0000,0,-1,-1,-1,-1,90,200,1.5,-3,3,2,1,7,10,20,30,128

      [Events]
      """;

  static Script read(byte[] bytes) {
    Script script = new Script(new ArrayList<>(), new ArrayList<>());
    try {
      AssReader.read(
          bytes, new Reading(null, name -> null, new Allowance(SubtitleLimits.DEFAULT), script));
    } catch (SubtitleException e) {
      throw new UncheckedIOException(e);
    }
    return script;
  }

  static Script read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns a line that lasts from one second to three. */
  static String dialogue(String style, String text) {
    return "Dialogue: 0,0:00:01.00,0:00:03.00," + style + ",,0,0,0,," + text + "\n";
  }

  static Script ofText(String text) {
    return read(HEADER + dialogue("Default", text));
  }

  Cue cue() {
    assertThat(cues).hasSize(1);
    return cues.get(0).cue();
  }

  AssEvent event() {
    return (AssEvent) Objects.requireNonNull(cue().typesetting);
  }

  List<TextStyle> runs() {
    return Objects.requireNonNull(cue().text).runs.stream().map(StyledText.Run::style).toList();
  }

  List<String> texts() {
    return cues.stream().map(cue -> cue.cue().toString()).toList();
  }

  @Override
  public void add(TimedCue cue) {
    cues.add(cue);
  }

  @Override
  public void warn(int line, String reason) {
    warnings.add(line + ": " + reason);
  }
}

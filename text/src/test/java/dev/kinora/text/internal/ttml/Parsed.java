package dev.kinora.text.internal.ttml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** What the reader made of a document. */
record Parsed(List<TimedCue> cues, List<String> warnings) implements Reading.Sink {
  static final String NAMESPACES =
      "xmlns='http://www.w3.org/ns/ttml' xmlns:tts='http://www.w3.org/ns/ttml#styling'"
          + " xmlns:ttp='http://www.w3.org/ns/ttml#parameter'";

  static String document(String parameters, String head, String div) {
    return "<tt "
        + NAMESPACES
        + " "
        + parameters
        + "><head>"
        + head
        + "</head><body><div>"
        + div
        + "</div></body></tt>";
  }

  static Parsed of(String parameters, String head, String div) throws SubtitleException {
    return of(document(parameters, head, div));
  }

  static Parsed ofDiv(String div) throws SubtitleException {
    return of("", "", div);
  }

  static Parsed of(String xml) throws SubtitleException {
    return of(xml.getBytes(UTF_8), Map.of());
  }

  static Parsed of(byte[] bytes, Map<String, byte[]> files) throws SubtitleException {
    Parsed parsed = new Parsed(new ArrayList<>(), new ArrayList<>());
    new Reading(
            null,
            name -> files.get(name),
            new Allowance(SubtitleLimits.of(1 << 20, 32, 100, 1000)),
            parsed)
        .read(bytes, TtmlReader::read);
    parsed.cues.sort(Comparator.comparingLong(TimedCue::startUs));
    return parsed;
  }

  @Override
  public void add(TimedCue cue) {
    cues.add(cue);
  }

  @Override
  public void warn(int line, String reason) {
    warnings.add(line + ": " + reason);
  }

  /** Returns each cue as its milliseconds and its text. */
  List<String> timeline() {
    return cues.stream().map(Parsed::describe).toList();
  }

  static String describe(TimedCue cue) {
    String end = cue.endUs() == TimedCue.OPEN ? "" : String.valueOf(cue.endUs() / 1000);
    return (cue.startUs() / 1000 + "-" + end + " " + cue.cue()).strip();
  }

  /** Returns the only cue of a document without faults. */
  Cue cue() {
    assertThat(warnings).isEmpty();
    assertThat(cues).hasSize(1);
    return cues.get(0).cue();
  }

  StyledText text() {
    return requireNonNull(cue().text);
  }

  TextStyle style(int run) {
    return text().runs.get(run).style();
  }

  RegionLayout layout() {
    return (RegionLayout) requireNonNull(cue().typesetting);
  }
}

package dev.kinora.text.internal.cea;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Feeds a decoder, and keeps the cues as a player would. */
final class Viewer implements CueDecoder.Output {
  final List<TimedCue> cues = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final CueDecoder decoder;

  Viewer(CueDecoder decoder) {
    this.decoder = decoder;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  /** Takes hex digits, with ASCII between single quotes. */
  static byte[] bytes(String script) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String[] parts = script.split("'", -1);
    for (int i = 0; i < parts.length; i++) {
      bytes.writeBytes(i % 2 == 0 ? hex(parts[i]) : parts[i].getBytes(StandardCharsets.US_ASCII));
    }
    return bytes.toByteArray();
  }

  static TextStyle styleAt(Cue cue, int index) {
    return Objects.requireNonNull(cue.text).subSequence(index, index + 1).runs.get(0).style();
  }

  void send(double seconds, byte[] sample) {
    decoder.decode(ByteBuffer.wrap(sample), Math.round(seconds * 1e6), 0, this);
  }

  List<Cue> at(double seconds) {
    long timeUs = Math.round(seconds * 1e6);
    return cues.stream()
        .filter(cue -> cue.startUs() <= timeUs && timeUs < cue.endUs())
        .map(TimedCue::cue)
        .toList();
  }

  Cue only(double seconds) {
    assertThat(at(seconds)).hasSize(1);
    return at(seconds).get(0);
  }

  /** Returns what is shown, with a bar between cues. */
  String text(double seconds) {
    return at(seconds).stream().map(Cue::toString).collect(Collectors.joining("|"));
  }

  @Override
  public void add(TimedCue cue) {
    cues.add(cue);
  }

  @Override
  public void clearAt(long timeUs) {
    cues.replaceAll(cue -> new TimedCue(cue.startUs(), Math.min(cue.endUs(), timeUs), cue.cue()));
    cues.removeIf(cue -> cue.endUs() <= cue.startUs());
  }

  @Override
  public void warn(String reason) {
    warnings.add(reason);
  }
}

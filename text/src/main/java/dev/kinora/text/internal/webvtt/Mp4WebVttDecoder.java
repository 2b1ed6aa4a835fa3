package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.SampleBox;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the samples of ISO/IEC 14496-30, each of which has a box for every cue shown in it. */
public final class Mp4WebVttDecoder implements CueDecoder {
  private final Header header;
  private final SubtitleLimits limits;
  private final SampleCues cues = new SampleCues();

  /** Takes the content of the {@code vttC} box: all of the file that came before its first cue. */
  public Mp4WebVttDecoder(byte[] initializationData, SubtitleLimits limits) {
    this.limits = limits;
    header = Blocks.headerOf(initializationData, limits);
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, CueDecoder.Output output) {
    Allowance allowance = new Allowance(limits);
    List<Cue> shown = new ArrayList<>();
    for (SampleBox box : SampleBox.listOf(sample, output)) {
      Cue cue =
          box.type().equals("vttc")
              ? cue(SampleBox.listOf(box.body(), output), timeUs, allowance)
              : null;
      if (cue != null) {
        shown.add(cue);
      }
    }
    cues.show(shown, timeUs, durationUs, output);
  }

  @Override
  public void flush() {
    cues.flush();
  }

  private @Nullable Cue cue(List<SampleBox> boxes, long timeUs, Allowance allowance) {
    return header.cue(
        field(boxes, "iden"),
        field(boxes, "sttg"),
        field(boxes, "payl"),
        CueTiming.timestampUs(field(boxes, "ctim")).orElse(timeUs),
        allowance);
  }

  private static String field(List<SampleBox> boxes, String type) {
    return boxes.stream()
        .filter(box -> box.type().equals(type))
        .findFirst()
        .map(box -> textOf(box.body()))
        .orElse("");
  }

  private static String textOf(ByteBuffer bytes) {
    String text = new String(SampleCues.textBytes(bytes), StandardCharsets.UTF_8);
    return String.join("\n", text.lines().toList());
  }
}

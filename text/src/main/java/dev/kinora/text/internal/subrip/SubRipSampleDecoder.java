package dev.kinora.text.internal.subrip;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads samples that each hold the text of one SubRip cue, as Matroska's do. */
public final class SubRipSampleDecoder implements CueDecoder {
  private final SampleCues cues = new SampleCues();

  public SubRipSampleDecoder() {}

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, CueDecoder.Output output) {
    String text = TextEncoding.decode(SampleCues.textBytes(sample));
    Cue cue =
        SubRipMarkup.parse(
            text.lines().map(SubRipReader::trim).filter(row -> !row.isEmpty()).toList());
    cues.show(cue == null ? List.of() : List.of(cue), timeUs, durationUs, output);
  }

  @Override
  public void flush() {
    cues.flush();
  }
}

package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the WebVTT samples of Matroska and WebM. A sample is the bare text of a cue or, to carry
 * its settings, a document of that one cue. Either way the times are the sample's.
 */
public final class WebVttSampleDecoder implements CueDecoder {
  private final SampleCues cues = new SampleCues();

  private final Header header;
  private final SubtitleLimits limits;

  /** Takes the track's private data: all of the file that came before its first cue, or nothing. */
  public WebVttSampleDecoder(byte[] initializationData, SubtitleLimits limits) {
    this.limits = limits;
    header = Blocks.headerOf(initializationData, limits);
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, CueDecoder.Output output) {
    Allowance allowance = new Allowance(limits);
    String text = TextEncoding.decode(SampleCues.textBytes(sample));

    List<@Nullable Cue> read = new ArrayList<>();
    if (Blocks.hasSignature(text) && (text.contains("-->") || text.endsWith("\n"))) {
      Blocks blocks = new Blocks(text, header, allowance, (line, reason) -> output.warn(reason));
      for (CueBlock block = blocks.nextCue(); block != null; block = blocks.nextCue()) {
        read.add(header.cue(block, allowance));
      }
    } else {
      read.add(header.cue("", "", String.join("\n", text.lines().toList()), timeUs, allowance));
    }
    cues.show(read.stream().filter(Objects::nonNull).toList(), timeUs, durationUs, output);
  }

  @Override
  public void flush() {
    cues.flush();
  }
}

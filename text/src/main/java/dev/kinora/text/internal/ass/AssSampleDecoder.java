package dev.kinora.text.internal.ass;

import dev.kinora.text.CueDecoder;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.markup.SampleCues;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the blocks of an SSA or ASS track in Matroska. Each is one event, without its times. */
public final class AssSampleDecoder implements CueDecoder {
  /** Matroska fixes these, whatever the Format line of the header says. */
  private static final Columns BLOCK =
      new Columns("ReadOrder, Layer, Style, Name, MarginL, MarginR, MarginV, Effect, Text");

  private final Set<String> headerWarnings = new LinkedHashSet<>();
  private final Header header;

  /** Takes the script without its events. If that is empty, the format's defaults hold. */
  public AssSampleDecoder(
      byte[] initializationData, List<FontFile> attachedFonts, SubtitleLimits limits) {
    Allowance allowance = new Allowance(limits);
    allowance.keep(2L * initializationData.length);
    String text = allowance.keep(text(ByteBuffer.wrap(initializationData)));
    header =
        new SectionParser(text, allowance, (line, reason) -> headerWarnings.add(reason))
            .header(attachedFonts);
  }

  /** A block without a duration is a line that ends as it starts, and is never shown. */
  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    headerWarnings.forEach(output::warn);
    headerWarnings.clear();
    Columns.Row row = BLOCK.split(text(sample));
    if (!row.has("text")) {
      output.warn("the dialogue has too few fields");
    } else if (durationUs > 0) {
      TimedCue cue = header.cue(row, row.integer("readorder"), timeUs, durationUs, output::warn);
      if (cue != null) {
        output.add(cue);
      }
    }
  }

  private static String text(ByteBuffer buffer) {
    return TextEncoding.decode(SampleCues.textBytes(buffer)).replace("\r\n", "\n");
  }
}

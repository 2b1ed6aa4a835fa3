package dev.kinora.text.internal.ttml;

import dev.kinora.text.CueDecoder;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.png.PngChunks;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads samples that are each a TTML document, perhaps followed by its images (ISO/IEC 14496-30).
 * The times in a document are on the timeline of the samples.
 */
public final class TtmlSampleDecoder implements CueDecoder {
  /** The number of a subsample, where the document itself is 0. */
  private static final Pattern SUBSAMPLE = Pattern.compile("(?i)urn:.*:(\\d{1,9})(?:\\.png)?");

  private final SubtitleLimits limits;

  /** Whether a cue has no end, so that the next sample must end it. */
  private boolean leftOpen;

  public TtmlSampleDecoder(SubtitleLimits limits) {
    this.limits = limits;
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    byte[] bytes = new byte[sample.remaining()];
    sample.duplicate().get(bytes);
    if (leftOpen) {
      output.clearAt(timeUs);
      leftOpen = false;
    }
    if (bytes.length == 0) {
      return;
    }
    int documentEnd = PngChunks.find(bytes, 0);
    List<byte[]> images = PngChunks.split(bytes, documentEnd);
    Reading.Sink sink =
        new Reading.Sink() {
          @Override
          public void add(TimedCue cue) {
            addClipped(cue, timeUs, durationUs, output);
          }

          @Override
          public void warn(int line, String reason) {
            output.warn("line " + line + " of a TTML sample: " + reason);
          }
        };
    try {
      new Reading(null, name -> subsample(images, name), new Allowance(limits), sink)
          .read(Arrays.copyOf(bytes, documentEnd), TtmlReader::read);
    } catch (SubtitleException e) {
      output.warn("cannot read a TTML sample: " + e.getMessage());
    }
  }

  @Override
  public void flush() {
    leftOpen = false;
  }

  private void addClipped(TimedCue cue, long timeUs, long durationUs, Output output) {
    Interval shown = new Interval(cue.startUs(), cue.endUs());
    if (durationUs > 0) {
      shown = shown.within(new Interval(timeUs, timeUs + durationUs));
    } else if (cue.endUs() == TimedCue.OPEN) {
      shown = shown.within(new Interval(timeUs, TimedCue.OPEN));
      leftOpen = true;
    }
    if (!shown.isEmpty()) {
      output.add(new TimedCue(shown.beginUs(), shown.endUs(), cue.cue()));
    }
  }

  private static byte @Nullable [] subsample(List<byte[]> images, String name) {
    Matcher urn = SUBSAMPLE.matcher(name);
    int number = urn.matches() ? Integer.parseInt(urn.group(1)) : 0;
    return number >= 1 && number <= images.size() ? images.get(number - 1) : null;
  }
}

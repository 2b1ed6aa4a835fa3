package dev.kinora.text.internal;

import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import java.nio.ByteBuffer;

/** Holds a decoder to an allowance for each sample. What goes beyond it is left out by name. */
final class BoundedDecoder implements CueDecoder {
  private static final int MAX_WARNINGS = 20;

  private final CueDecoder decoder;
  private final SubtitleLimits limits;
  private final boolean isDocument;

  /** A sample that is a whole document, with images perhaps, is not held to the size of a cue. */
  BoundedDecoder(CueDecoder decoder, SubtitleLimits limits, boolean isDocument) {
    this.decoder = decoder;
    this.limits = limits;
    this.isDocument = isDocument;
  }

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    Allowance allowance = new Allowance(limits);
    try {
      if (isDocument) {
        allowance.borrow(2L * sample.remaining());
      } else {
        allowance.admitCue(sample.remaining());
      }
      decoder.decode(sample, timeUs, durationUs, new Metered(allowance, output));
    } catch (Allowance.Exceeded e) {
      output.warn("cannot read a sample: " + e.reason);
    }
  }

  @Override
  public void flush() {
    decoder.flush();
  }

  @Override
  public void close() {
    decoder.close();
  }

  private static final class Metered implements Output {
    private final Allowance allowance;
    private final Output output;
    private int warnings;

    Metered(Allowance allowance, Output output) {
      this.allowance = allowance;
      this.output = output;
    }

    @Override
    public void add(TimedCue cue) {
      allowance.keep(Footprint.of(cue.cue()));
      output.add(cue);
    }

    @Override
    public void clearAt(long timeUs) {
      output.clearAt(timeUs);
    }

    @Override
    public void warn(String reason) {
      if (warnings++ < MAX_WARNINGS) {
        output.warn(reason);
      }
    }
  }
}

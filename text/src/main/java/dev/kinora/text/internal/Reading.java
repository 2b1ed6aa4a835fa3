package dev.kinora.text.internal;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TimedCue;
import java.nio.charset.Charset;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of a subtitle file is given, and where it puts what it finds.
 *
 * @param charset the user's word on the encoding, or null to find it out
 * @param files finds an image that the document names; it answers null for a missing one
 */
public record Reading(
    @Nullable Charset charset,
    Function<String, byte @Nullable []> files,
    Allowance allowance,
    Sink sink) {

  /** Takes a file's cues, in any order. */
  public interface Sink {
    void add(TimedCue cue);

    /** Reports something that was passed over, at a line counted from 1. */
    void warn(int line, String reason);
  }

  /** The reader of one format. */
  public interface Parser {
    void read(byte[] bytes, Reading reading) throws SubtitleException;
  }

  /** Reads a file within the limits. */
  public void read(byte[] bytes, Parser parser) throws SubtitleException {
    allowance.limits.checkSize(bytes.length, allowance.limits.maxTextBytes());
    try {
      allowance.keep(bytes.length);
      allowance.earn(bytes.length);
      parser.read(bytes, this);
    } catch (Allowance.Exceeded e) {
      throw e.checked();
    }
  }

  public String decode(byte[] bytes) {
    return allowance.keep(TextEncoding.decode(bytes, charset));
  }

  public void add(TimedCue cue) {
    allowance.keep(Footprint.of(cue.cue()));
    sink.add(cue);
  }

  public void warn(int line, String reason) {
    sink.warn(line, reason);
  }

  public int maxNesting() {
    return allowance.limits.maxNesting();
  }
}

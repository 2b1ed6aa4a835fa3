package dev.kinora.text.internal;

import dev.kinora.text.TimedCue;
import java.nio.charset.Charset;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of a subtitle file is given, and where it puts what it finds.
 *
 * @param charset the user's word on the encoding, or null to find it out
 * @param files finds an image that the document names; it answers null for a missing one
 * @param maxNesting how deep elements may nest
 * @param maxImageSide the greatest width or height of an image
 * @param maxImagePixels the most pixels in an image
 */
public record Reading(
    @Nullable Charset charset,
    Function<String, byte @Nullable []> files,
    int maxNesting,
    int maxImageSide,
    long maxImagePixels,
    Sink sink) {
  /** Takes a file's cues, in any order. */
  public interface Sink {
    void add(TimedCue cue);

    /** Reports something that was passed over, at a line counted from 1. */
    void warn(int line, String reason);
  }
}

package dev.kinora.text;

import dev.kinora.text.internal.ass.AssWriter;
import dev.kinora.text.internal.subrip.SubRipWriter;
import dev.kinora.text.internal.ttml.TtmlWriter;
import dev.kinora.text.internal.webvtt.WebVttWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * A subtitle file that has been read. Its format and its encoding are found from its content.
 *
 * <pre>{@code
 * Subtitles subtitles = Subtitles.read(Path.of("film.ass"));
 * String webVtt = Subtitles.write(subtitles.cues, SubtitleFormat.WEBVTT);
 * }</pre>
 */
public final class Subtitles {
  /** The format that the content turned out to have. */
  public final SubtitleFormat format;

  /** The cues, in order of their starts. */
  public final List<TimedCue> cues;

  /** What was passed over, such as "line 7: the time cannot be read"; at most a hundred. */
  public final List<String> warnings;

  Subtitles(SubtitleFormat format, List<TimedCue> cues, List<String> warnings) {
    this.format = format;
    this.cues = cues.stream().sorted(Comparator.comparingLong(TimedCue::startUs)).toList();
    this.warnings = List.copyOf(warnings);
  }

  /** Reads a file's content with {@link SubtitleReader#DEFAULT}. */
  public static Subtitles read(byte[] bytes) throws SubtitleException {
    return SubtitleReader.DEFAULT.read(bytes);
  }

  /** Reads a file, and any images that it names, with {@link SubtitleReader#DEFAULT}. */
  public static Subtitles read(Path file) throws IOException {
    return SubtitleReader.DEFAULT.read(file);
  }

  /** Writes cues in a format, with as much of their styling as it can hold. */
  public static String write(List<TimedCue> cues, SubtitleFormat format) {
    return switch (format) {
      case SUBRIP -> SubRipWriter.write(cues);
      case WEBVTT -> WebVttWriter.write(cues);
      case ASS -> AssWriter.write(cues);
      case TTML -> TtmlWriter.write(cues);
    };
  }
}

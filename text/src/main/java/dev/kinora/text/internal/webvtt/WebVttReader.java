package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Reading;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a WebVTT file. */
public final class WebVttReader {
  private static final int HEADER_BYTES = 16 * 1024;
  private static final Pattern MPEG_TS = Pattern.compile("MPEGTS:\\h*+(-?\\d{1,17})(?!\\d)");
  private static final Pattern LOCAL = Pattern.compile("LOCAL:\\h*+([\\d:.]++)");

  private WebVttReader() {}

  public static boolean recognises(String start) {
    return Blocks.hasSignature(start);
  }

  public static void read(byte[] bytes, Reading reading) throws SubtitleException {
    String text = reading.decode(bytes);
    if (!recognises(text)) {
      throw new SubtitleException("the WEBVTT signature is missing");
    }
    Header header = new Header(reading.allowance());
    Blocks blocks = new Blocks(text, header, reading.allowance(), reading::warn);
    for (CueBlock block = blocks.nextCue(); block != null; block = blocks.nextCue()) {
      CueTiming timing = block.timing();
      if (timing.endUs() <= timing.startUs()) {
        reading.warn(block.line(), "cue skipped: it does not end after it starts");
        continue;
      }
      Cue cue = header.cue(block, reading.allowance());
      if (cue != null) {
        reading.add(new TimedCue(timing.startUs(), timing.endUs(), cue));
      }
    }
  }

  /**
   * Returns the MPEGTS time of an HLS segment's X-TIMESTAMP-MAP less its LOCAL time (RFC 8216,
   * 3.5), or nothing if it has no map that can be read. The 33-bit time is not unwrapped.
   */
  public static OptionalLong timestampMapOffsetUs(byte[] bytes) {
    String map =
        TextEncoding.decode(Arrays.copyOf(bytes, Math.min(bytes.length, HEADER_BYTES)))
            .lines()
            .takeWhile(line -> !line.contains("-->"))
            .filter(line -> line.contains("X-TIMESTAMP-MAP"))
            .findFirst()
            .orElse("");
    Matcher mpegTs = MPEG_TS.matcher(map);
    Matcher local = LOCAL.matcher(map);
    if (!mpegTs.find() || !local.find()) {
      return OptionalLong.empty();
    }
    long ticks = Long.parseLong(mpegTs.group(1));
    long mpegTsUs = ticks / 9 * 100 + ticks % 9 * 100 / 9;
    return CueTiming.timestampUs(local.group(1)).stream().map(us -> mpegTsUs - us).findFirst();
  }
}

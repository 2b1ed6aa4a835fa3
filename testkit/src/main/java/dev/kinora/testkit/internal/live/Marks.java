package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.bytes;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;

import java.util.stream.LongStream;

/** Timed metadata: every ten seconds, a title that is the number of its second. */
final class Marks {
  static final long INTERVAL_US = 10_000_000;
  static final String EVENT_SCHEME = "https://aomedia.org/emsg/ID3";

  private Marks() {}

  static LongStream timesUs(Span span) {
    return span.ticks(INTERVAL_US).map(tick -> tick * INTERVAL_US);
  }

  static String title(long timeUs) {
    return Long.toString(timeUs / INTERVAL_US * INTERVAL_US / 1_000_000);
  }

  static byte[] id3(long timeUs) {
    byte[] text = join(bytes(0), ascii(title(timeUs)));
    byte[] frame = join(ascii("TIT2"), ints(text.length), bytes(0, 0), text);
    return join(ascii("ID3"), bytes(4, 0, 0), ints(frame.length), frame);
  }
}

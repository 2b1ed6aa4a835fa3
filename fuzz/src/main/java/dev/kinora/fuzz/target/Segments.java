package dev.kinora.fuzz.target;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.containers.ByteIndex;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.DataSpec;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs an extractor as a player does, and holds it to what its interfaces promise. */
final class Segments {
  static final URI SOURCE = URI.create("fuzz:input");

  /** Where an input has this, one segment ends and the next begins. */
  static final String CUT = "|CUT";

  static final SegmentSetup.Keys KEYS = (id, systems) -> new byte[16];
  static final SegmentSetup.SampleAes SECRET =
      new SegmentSetup.SampleAes(new byte[16], new byte[16]);

  private Segments() {}

  static List<byte[]> split(byte[] input, String mark) {
    return Stream.of(new String(input, StandardCharsets.ISO_8859_1).split(Pattern.quote(mark), -1))
        .map(part -> part.getBytes(StandardCharsets.ISO_8859_1))
        .toList();
  }

  static void extract(SegmentExtractor extractor, SegmentSetup setup, List<byte[]> segments)
      throws IOException {
    for (byte[] segment : segments) {
      SegmentInput input = SegmentInput.of(SOURCE, segment);
      SegmentContainer.of(input);
      check(input.position() == 0, "Sniffing consumed bytes");
      while (extractor.read(input, setup, Segments::take)) {}
    }
  }

  static void checkTimes(SampleInfo info) {
    check(isTime(info.timeUs()) && isTime(info.decodeTimeUs()), "A time is out of range");
    check(info.durationUs() >= 0 && isTime(info.durationUs()), "A duration is out of range");
    check(info.decodeTimeUs() <= info.timeUs(), "A sample is shown before it is decoded");
  }

  static void checkIndex(ByteIndex index) {
    long reached = 0;
    long timeUs = -Times.MAX_US;
    for (ByteIndex.Entry entry : index.entries()) {
      check(entry.offset() >= reached, "Segments overlap");
      check(entry.length() > 0 || entry.length() == DataSpec.LENGTH_UNSET, "A segment is empty");
      check(entry.timeUs() >= timeUs && isTime(entry.timeUs()), "Segments are out of order");
      check(entry.durationUs() >= 0 && isTime(entry.durationUs()), "A segment's duration is bad");
      reached = entry.offset() + entry.length();
      timeUs = entry.timeUs();
    }
  }

  private static void take(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    checkTimes(info);
    check(
        Math.max(format.width, format.height) <= Limits.DEFAULT.maxPictureSide,
        "A picture is over the limit");
    check(
        IntStream.of(format.width, format.height, format.sampleRate, format.channelCount)
            .allMatch(number -> number > 0 || number == Format.NO_VALUE),
        "A format has a number that is neither positive nor unknown");
    MetadataTarget.decode(format.sampleMimeType, data);
  }

  private static boolean isTime(long timeUs) {
    return timeUs >= -Times.MAX_US && timeUs <= Times.MAX_US;
  }

  private static void check(boolean promise, String otherwise) {
    if (!promise) {
      // Findings are told apart by their place, which has to be the caller's.
      AssertionError error = new AssertionError(otherwise);
      StackTraceElement[] trace = error.getStackTrace();
      error.setStackTrace(Arrays.copyOfRange(trace, 1, trace.length));
      throw error;
    }
  }
}

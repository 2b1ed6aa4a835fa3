package dev.kinora.containers.webm;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What an extractor passed on. */
record Sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
  static final URI SOURCE = URI.create("file:/a.webm");
  static final SegmentSetup.Keys NO_KEYS =
      (id, systems) -> {
        throw new LoadException(ErrorCode.KEYS, SOURCE, "no key");
      };
  static final SegmentSetup CLEAR = SegmentSetup.plain(Limits.DEFAULT, NO_KEYS);

  static List<Sample> ofFixture(String name) throws IOException {
    return of(Fixtures.bytes("webm/" + name));
  }

  static List<Sample> of(byte[]... segments) throws IOException {
    return of(CLEAR, segments);
  }

  static List<Sample> of(SegmentSetup setup, byte[]... segments) throws IOException {
    return of(setup, Stream.of(segments).map(bytes -> SegmentInput.of(SOURCE, bytes)).toList());
  }

  static List<Sample> of(SegmentSetup setup, List<SegmentInput> inputs) throws IOException {
    List<Sample> samples = new ArrayList<>();
    SegmentOutput output =
        (ordinal, format, info, data) ->
            samples.add(
                new Sample(
                    ordinal, format, info, ByteBuffer.allocate(data.remaining()).put(data).flip()));
    WebmExtractor extractor = new WebmExtractor();
    for (SegmentInput input : inputs) {
      while (extractor.read(input, setup, output)) {
        // The output collects.
      }
    }
    return samples;
  }

  long timeUs() {
    return info.timeUs();
  }

  long durationUs() {
    return info.durationUs();
  }
}

package dev.kinora.containers.ts;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An extractor with the samples that it has put out. */
final class Extraction {
  static final URI SEGMENT = URI.create("test:segment");
  static final SegmentSetup CLEAR = setup(Limits.DEFAULT, null);

  record Sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    byte[] bytes() {
      return ByteQueue.copyOf(data);
    }
  }

  final List<Sample> samples = new ArrayList<>();
  private final SegmentExtractor extractor;
  private final SegmentSetup setup;

  Extraction(SegmentExtractor extractor, SegmentSetup setup) {
    this.extractor = extractor;
    this.setup = setup;
  }

  static SegmentSetup setup(Limits limits, SegmentSetup.SampleAes secret) {
    return new SegmentSetup(limits, (id, systems) -> new byte[16], secret, null, Times.UNSET);
  }

  static byte[] fixture(String name) {
    return Fixtures.bytes("transport/" + name);
  }

  /** Returns an extraction that suits a fixture, and has read nothing yet. */
  static Extraction suiting(String name, SegmentSetup setup) {
    return new Extraction(
        name.endsWith(".ts") ? new TsExtractor() : new PackedAudioExtractor(), setup);
  }

  static Extraction of(String name) throws IOException {
    return suiting(name, CLEAR).read(fixture(name));
  }

  static Extraction ofTs(byte[]... segments) throws IOException {
    return new Extraction(new TsExtractor(), CLEAR).read(segments);
  }

  static Extraction ofPacked(byte[]... segments) throws IOException {
    return new Extraction(new PackedAudioExtractor(), CLEAR).read(segments);
  }

  Extraction read(byte[]... segments) throws IOException {
    for (byte[] segment : segments) {
      read(SegmentInput.of(SEGMENT, segment));
    }
    return this;
  }

  Extraction read(SegmentInput input) throws IOException {
    SegmentOutput output =
        (ordinal, format, info, data) ->
            samples.add(new Sample(ordinal, format, info, ByteBuffer.wrap(ByteQueue.copyOf(data))));
    while (extractor.read(input, setup, output)) {}
    return this;
  }

  List<Sample> track(TrackType type, int ordinal) {
    return samples.stream().filter(s -> s.format.type == type && s.ordinal == ordinal).toList();
  }

  List<Sample> video() {
    return track(TrackType.VIDEO, 0);
  }

  List<Sample> audio() {
    return track(TrackType.AUDIO, 0);
  }

  List<Sample> metadata() {
    return track(TrackType.METADATA, 0);
  }

  static List<ByteBuffer> data(List<Sample> samples) {
    return samples.stream().map(Sample::data).toList();
  }

  static List<Long> timesUs(List<Sample> samples) {
    return samples.stream().map(sample -> sample.info.timeUs()).toList();
  }
}

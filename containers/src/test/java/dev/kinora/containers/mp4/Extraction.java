package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.hex;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.containers.SegmentSetup.DescribedTrack;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One extractor, and the samples that it has passed on. */
final class Extraction {
  static final URI SEGMENT = URI.create("test:segment");
  static final UUID KEY_ID = new UUID(0, 1);
  static final UUID OTHER_KEY_ID = new UUID(0, 2);
  static final Map<UUID, byte[]> KEYS =
      Map.of(
          KEY_ID, hex("000102030405060708090a0b0c0d0e0f"),
          OTHER_KEY_ID, hex("f0e0d0c0b0a090807060504030201000"));

  /** A sample, with one character for each of its bytes. */
  record Sample(int ordinal, Format format, SampleInfo info, String data) {
    long timeUs() {
      return info.timeUs();
    }
  }

  final List<Sample> samples = new ArrayList<>();
  final List<Set<UUID>> keyRequests = new ArrayList<>();
  private final FragmentedMp4Extractor extractor = new FragmentedMp4Extractor();
  private SegmentSetup setup = SegmentSetup.plain(Limits.DEFAULT, this::key);

  static Extraction of(byte[]... segments) throws IOException {
    return new Extraction().read(segments);
  }

  static Extraction ofFixture(String name) throws IOException {
    return of(Fixtures.bytes("fmp4/" + name));
  }

  Extraction limitedTo(Limits limits) {
    setup = SegmentSetup.plain(limits, this::key);
    return this;
  }

  Extraction describedAs(@Nullable DescribedTrack track, long startTimeUs) {
    setup = new SegmentSetup(Limits.DEFAULT, this::key, null, track, startTimeUs);
    return this;
  }

  Extraction read(byte[]... segments) throws IOException {
    for (byte[] segment : segments) {
      read(SegmentInput.of(SEGMENT, segment));
    }
    return this;
  }

  Extraction read(SegmentInput input) throws IOException {
    boolean more = true;
    while (more) {
      more = extractor.read(input, setup, this::add);
    }
    return this;
  }

  List<Sample> track(TrackType type) {
    return samples.stream().filter(sample -> sample.format().type == type).toList();
  }

  List<String> data() {
    return samples.stream().map(Sample::data).toList();
  }

  List<Long> timesUs() {
    return samples.stream().map(Sample::timeUs).toList();
  }

  Format format() {
    return samples.get(0).format();
  }

  private void add(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
    samples.add(
        new Sample(ordinal, format, info, StandardCharsets.ISO_8859_1.decode(data).toString()));
  }

  private byte[] key(UUID id, Set<UUID> systems) throws LoadException {
    keyRequests.add(systems);
    byte[] key = KEYS.get(id);
    if (key == null) {
      throw new LoadException(ErrorCode.KEYS, SEGMENT, "no key");
    }
    return key;
  }
}

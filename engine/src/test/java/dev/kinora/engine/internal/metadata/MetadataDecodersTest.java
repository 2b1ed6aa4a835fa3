package dev.kinora.engine.internal.metadata;

import static dev.kinora.engine.internal.metadata.SampleBytes.bytes;
import static dev.kinora.engine.internal.metadata.SampleBytes.emsg;
import static dev.kinora.engine.internal.metadata.SampleBytes.frame;
import static dev.kinora.engine.internal.metadata.SampleBytes.int32;
import static dev.kinora.engine.internal.metadata.SampleBytes.join;
import static dev.kinora.engine.internal.metadata.SampleBytes.tag;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaMetadata;
import dev.kinora.Player;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.IcyInfo;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.TextInformationFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataDecodersTest {
  private static final byte[] TAG = tag(4, 0, frame("TIT2", 0, 0, "Song"));

  private static List<Metadata.Entry> events(byte[] sample) {
    return MetadataDecoders.decode("application/x-emsg", ByteBuffer.wrap(sample));
  }

  private static byte[] event(String scheme, int timescale, int duration, byte[] data) {
    return emsg(
        1, int32(timescale), new byte[8], int32(duration), int32(-2), scheme, 0, "v", 0, data);
  }

  @Test
  void bothVersionsOfAnEventReadTheSame() {
    EventMessage expected = new EventMessage("urn:x", "v", 1_500, 0xFFFFFFFEL, bytes(1, 0));
    assertThat(events(event("urn:x", 90_000, 135_000, join(1, 0)))).containsExactly(expected);
    assertThat(
            events(
                join(
                    emsg(0, "urn:x", 0, "v", 0, int32(2), int32(9), int32(3), int32(-2), 1, 0),
                    "beyond the box")))
        .containsExactly(expected);
  }

  @Test
  void aDurationThatIsUnknownOrHasNoTimescaleIsUnset() {
    EventMessage expected = new EventMessage("urn:x", "v", Player.TIME_UNSET, 0xFFFFFFFEL, bytes());
    assertThat(events(event("urn:x", 1, -1, join()))).containsExactly(expected);
    assertThat(events(event("urn:x", 0, 5, join()))).containsExactly(expected);
  }

  @Test
  void otherBoxesAndVersionsYieldNothing() {
    assertThat(events(emsg(2, (Object) new byte[40]))).isEmpty();
    assertThat(events(join(int32(48), "free", new byte[40]))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"https://aomedia.org/emsg/ID3", "https://developer.apple.com/streaming/emsg-id3"})
  void anId3EventAlsoYieldsItsFrames(String scheme) {
    assertThat(events(event(scheme, 1, 1, TAG)))
        .hasSize(2)
        .endsWith(new TextInformationFrame("TIT2", null, List.of("Song")));
    assertThat(events(event(scheme + "x", 1, 1, TAG))).hasSize(1);
  }

  @Test
  void everyRadioFieldSurvivesItsSample() {
    Map<String, String> fields = Map.of("streamtitle", "Don't';\n止", "StreamUrl", "", "adId", "7");
    IcyInfo info =
        (IcyInfo)
            MetadataDecoders.decode("application/x-icy", MetadataDecoders.encodeIcy(fields)).get(0);
    assertThat(info.fields()).isEqualTo(fields);
    assertThat(info.title()).isEqualTo("Don't';\n止");
    assertThat(info.url()).isEmpty();
  }

  @Test
  void aSampleIsReadFromItsPositionAndLeftAsItWas() {
    ByteBuffer sample =
        ByteBuffer.wrap(join(9, event("urn:x", 1, 1, TAG)))
            .asReadOnlyBuffer()
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(1);
    assertThat(MetadataDecoders.decode("application/x-emsg", sample)).hasSize(1);
    assertThat(sample.position()).isEqualTo(1);
  }

  @Test
  void otherTypesAreNotSupported() {
    assertThat(MetadataDecoders.supports("application/x-unknown")).isFalse();
    assertThat(MetadataDecoders.decode("application/x-unknown", ByteBuffer.wrap(TAG))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/id3", "application/x-icy", "application/x-emsg"})
  void damageNeverThrowsAndOftenLeavesSomethingToRead(String type) throws IOException {
    List<byte[]> tags = new ArrayList<>(Id3DecoderTest.spellingsOfOneTitle().toList());
    tags.add(
        tag(
            4,
            0,
            frame("TCON", 0, 0, "(17)(RX)((x"),
            frame("TRCK", 0, 0, "1/2"),
            frame("COMM", 0, 1, "eng", 0, 0, 0xFF, 0xFE, "a", 0),
            frame("APIC", 0, 0, "png", 0, 3, 0, 7),
            frame("GEOB", 0, 0, "a", 0, "b", 0, "c", 0, 7),
            frame("WXXX", 0, 0, 0, "u"),
            frame("CTOC", 0, "t", 0, 3, 1, "c", 0),
            frame("CHAP", 0, "c", 0, new byte[16], frame("TIT2", 0, 0, "x"))));
    Random random = new Random(1);
    int readable = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] tag = tags.get(random.nextInt(tags.size()));
      byte[] sample =
          type.endsWith("emsg") ? event("https://aomedia.org/emsg/ID3", 1, 1, tag) : tag;
      sample =
          Arrays.copyOf(
              sample, random.nextInt(4) > 0 ? sample.length : 1 + random.nextInt(sample.length));
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        sample[random.nextInt(sample.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(6) - 1);
      }
      List<Metadata.Entry> entries = MetadataDecoders.decode(type, ByteBuffer.wrap(sample));
      entries.forEach(entry -> entry.populateMediaMetadata(new MediaMetadata.Builder()));
      readable += entries.isEmpty() ? 0 : 1;
    }
    assertThat(readable).isGreaterThan(2_000);
  }
}

package dev.kinora.engine.internal.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaMetadata;
import dev.kinora.metadata.ApicFrame;
import dev.kinora.metadata.BinaryFrame;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.CommentFrame;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.PrivFrame;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.metadata.UrlLinkFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class Id3DecoderTest {
  private static final TextInformationFrame TITLE =
      new TextInformationFrame("TIT2", null, List.of("ÿé"));

  private static byte[] join(Object... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Object part : parts) {
      if (part instanceof Integer value) {
        all.write(value);
      } else {
        all.writeBytes(
            part instanceof String text
                ? text.getBytes(StandardCharsets.ISO_8859_1)
                : (byte[]) part);
      }
    }
    return all.toByteArray();
  }

  private static byte[] tag(int version, int flags, Object... parts) {
    byte[] body = join(parts);
    return join("ID3", version, 0, flags, 0, 0, body.length >> 7, body.length & 0x7F, body);
  }

  /** The size is plain, which for under 128 bytes is also synchsafe. */
  private static byte[] frame(String id, int flags, Object... parts) {
    byte[] body = join(parts);
    return join(id, 0, 0, body.length >> 8, body.length & 0xFF, 0, flags, body);
  }

  private static List<Metadata.Entry> decode(byte[] bytes) {
    return Id3Decoder.decode(ByteBuffer.wrap(bytes));
  }

  private static byte[] deflated(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  static Stream<byte[]> spellingsOfOneTitle() throws IOException {
    return Stream.of(
        tag(2, 0, "TT2", 0, 0, 3, 0, "ÿé"),
        tag(
            3,
            0,
            frame("TIT2", 0, 1, 0xFF, 0xFE, "ÿé".getBytes(StandardCharsets.UTF_16LE), 0, 0),
            new byte[20]),
        tag(4, 0, frame("TIT2", 0, 2, "ÿé".getBytes(StandardCharsets.UTF_16BE))),
        tag(4, 0, frame("TIT2", 0, 3, "ÿé".getBytes(StandardCharsets.UTF_8), 0)),
        tag(3, 0x80, "TIT2", 0, 0, 0, 3, 0, 0, 0, 0xFF, 0, 0xE9),
        tag(4, 0, frame("TIT2", 0x03, 0, 0, 0, 3, 0, 0xFF, 0, 0xE9)),
        tag(3, 0x40, 0, 0, 0, 6, new byte[6], frame("TIT2", 0, 0, "ÿé")),
        tag(4, 0x40, 0, 0, 0, 6, 1, 0, frame("TIT2", 0, 0, "ÿé")),
        tag(
            3,
            0,
            frame("TPE1", 0x40, 1, 2, 3),
            frame("TIT2", 0x80, 0, 0, 0, 3, deflated(join(0, "ÿé")))));
  }

  @ParameterizedTest
  @MethodSource("spellingsOfOneTitle")
  void everyVersionEncodingAndWrappingReadsTheSame(byte[] tag) {
    assertThat(decode(tag)).containsExactly(TITLE);
  }

  @Test
  void readsEachKindOfFrameAcrossSeveralTags() {
    Bytes data = new Bytes(ByteBuffer.wrap(new byte[] {0, 7}));
    assertThat(
            decode(
                join(
                    tag(
                        4,
                        0,
                        frame("TXXX", 0, 0, "mood", 0, "a", 0, "b"),
                        frame("PRIV", 0, "me", 0, 0, 7),
                        frame("WXXX", 0, 0, "home", 0, "u")),
                    tag(
                        3,
                        0,
                        frame("APIC", 0, 0, "JPG", 0, 3, "front", 0, 0, 7),
                        frame("COMM", 0, 0, "eng", 0, "hi"),
                        frame("PCNT", 0, 0, 7)))))
        .containsExactly(
            new TextInformationFrame("TXXX", "mood", List.of("a", "b")),
            new PrivFrame("me", data),
            new UrlLinkFrame("WXXX", "home", "u"),
            new ApicFrame("image/jpeg", "front", 3, data),
            new CommentFrame("eng", "", "hi"),
            new BinaryFrame("PCNT", data));
  }

  @Test
  void aPlainSizeInVersion4IsRecognised() {
    assertThat(decode(tag(4, 0, frame("TALB", 0, 0, "x".repeat(299)), frame("TIT2", 0, 0, "ÿé"))))
        .hasSize(2)
        .endsWith(TITLE);
  }

  @Test
  void textFramesFillInMediaMetadata() {
    MediaMetadata.Builder builder = new MediaMetadata.Builder();
    decode(
            tag(
                3,
                0,
                frame("TRCK", 0, 0, "3/12"),
                frame("TCON", 0, 0, "(17)Rock"),
                frame("TDRC", 0, 0, "1999-05")))
        .forEach(entry -> entry.populateMediaMetadata(builder));
    assertThat(builder.build())
        .isEqualTo(
            new MediaMetadata.Builder()
                .setTrackNumber(3)
                .setTotalTrackCount(12)
                .setGenre("Rock")
                .setReleaseYear(1999)
                .build());
  }

  @ParameterizedTest
  @MethodSource("spellingsOfOneTitle")
  void damageNeverThrows(byte[] tag) {
    Random random = new Random(tag.length);
    for (int i = 0; i < 3_000; i++) {
      byte[] damaged = Arrays.copyOf(tag, 1 + random.nextInt(tag.length));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThat(decode(damaged)).hasSizeLessThan(3);
    }
  }
}

package dev.kinora.engine.internal.metadata;

import static dev.kinora.engine.internal.metadata.SampleBytes.bytes;
import static dev.kinora.engine.internal.metadata.SampleBytes.deflated;
import static dev.kinora.engine.internal.metadata.SampleBytes.frame;
import static dev.kinora.engine.internal.metadata.SampleBytes.int32;
import static dev.kinora.engine.internal.metadata.SampleBytes.join;
import static dev.kinora.engine.internal.metadata.SampleBytes.tag;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaMetadata;
import dev.kinora.metadata.ApicFrame;
import dev.kinora.metadata.BinaryFrame;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.ChapterFrame;
import dev.kinora.metadata.ChapterTocFrame;
import dev.kinora.metadata.CommentFrame;
import dev.kinora.metadata.GeobFrame;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.PrivFrame;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.metadata.UrlLinkFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class Id3DecoderTest {
  private static final TextInformationFrame TITLE =
      new TextInformationFrame("TIT2", null, List.of("ÿé"));

  private static List<Metadata.Entry> decode(byte[] bytes) {
    return Id3Decoder.decode(ByteBuffer.wrap(bytes));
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
        tag(4, 0x80, frame("TIT2", 0, 0, 0xFF, 0, 0xE9)),
        tag(4, 0, frame("TIT2", 0x49, 7, int32(3), deflated(join(0, "ÿé")))),
        tag(3, 0, frame("TIT2", 0x20, 7, 0, "ÿé")),
        tag(3, 0, frame("TT2 ", 0, 0, "ÿé", 0, 0, 0)),
        join(tag(5, 0, frame("TALB", 0, 0, "x")), 0, 0, tag(3, 0, frame("TIT2", 0, 0, "ÿé"))),
        join(tag(4, 0x10), "3DI", 4, 0, 0x10, int32(0), tag(3, 0, frame("TIT2", 0, 0, "ÿé"))),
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

  private static List<String> values(Object... body) {
    return ((TextInformationFrame) decode(tag(4, 0, frame("TCON", 0, body))).get(0)).values();
  }

  @ParameterizedTest
  @CsvSource({
    "17,Rock",
    "(0),Blues",
    "(79),Hard Rock",
    "(191),Psybient",
    "(17)Rock,Rock",
    "(4)Eurodisco,Disco|Eurodisco",
    "(51)(39)(RX),Techno-Industrial|Noise|Remix",
    "(55)((I think),Dream|(I think)",
    "CR,Cover",
    "(255),''",
    "808,808",
    "1980,1980",
    "2 Tone,2 Tone"
  })
  void genresAreNamed(String written, String names) {
    assertThat(String.join("|", values(0, written))).isEqualTo(names);
  }

  @Test
  void laterStringsKeepTheByteOrderOfTheFirst() {
    assertThat(values(1, 0xFF, 0xFE, "a", 0, 0, 0, "b", 0, 0, 0)).containsExactly("a", "b");
  }

  @Test
  void anEmptyValueKeepsItsPlace() {
    assertThat(decode(tag(4, 0, frame("TIPL", 0, 0, "mix", 0, 0, "producer", 0, "x", 0, 0))))
        .containsExactly(
            new TextInformationFrame("TIPL", null, List.of("mix", "", "producer", "x")));
  }

  @Test
  void readsObjectsAndPicturesOfTheOldAndTheLinkedKind() {
    assertThat(
            decode(
                join(
                    tag(
                        4,
                        0,
                        frame("GEOB", 0, 2, "a/b", 0, 0, "f", 0, 0, 0, "d", 0, 0, 0, 7),
                        frame("APIC", 0, 0, "-->", 0, 3, "d", 0, "u")),
                    tag(2, 0, "PIC", 0, 0, 7, 0, "PNG", 3, 0, 7))))
        .containsExactly(
            new GeobFrame("a/b", "f", "d", bytes(0, 7)),
            new UrlLinkFrame("APIC", "d", "u"),
            new ApicFrame("image/png", "", 3, bytes(7)));
  }

  @Test
  void chaptersHoldTheirOwnFrames() {
    byte[] title = frame("TIT2", 0, 0, "ÿé");
    assertThat(
            decode(
                tag(
                    3,
                    0,
                    frame("CTOC", 0, "toc", 0, 2, 2, "a", 0, "b", 0, title),
                    frame(
                        "CHAP", 0, "a", 0, int32(5), int32(1 << 31), int32(9), int32(-1), title))))
        .containsExactly(
            new ChapterTocFrame("toc", true, false, List.of("a", "b"), List.of(TITLE)),
            new ChapterFrame("a", 5, 1L << 31, 9L, null, List.of(TITLE)));
  }

  @Test
  void nestingIsBounded() {
    byte[] nested = {};
    for (int i = 0; i < 1_000; i++) {
      nested = frame("CHAP", 0, "c", 0, new byte[16], nested);
    }
    int depth = 0;
    for (List<Metadata.Entry> level = decode(tag(3, 0, nested));
        !level.isEmpty();
        level = ((ChapterFrame) level.get(0)).subFrames()) {
      depth++;
    }
    assertThat(depth).isEqualTo(5);
  }

  @Test
  void theBoundOnInflationHoldsAcrossTags() throws IOException {
    int size = Id3Budget.MAX_INFLATED_BYTES * 2 / 3;
    byte[] tag =
        tag(3, 0, frame("XBIG", 0x80, int32(size), deflated(new byte[size]), new byte[size / 100]));
    assertThat(decode(join(tag, tag, tag(3, 0, frame("TIT2", 0, 0, "ÿé")))))
        .hasSize(2)
        .endsWith(TITLE);
  }

  @Test
  void aFrameThatInflatesAThousandfoldIsLeftOut() throws IOException {
    byte[] bomb = frame("XBIG", 0x80, int32(1 << 20), deflated(new byte[1 << 20]));

    assertThat(decode(tag(3, 0, bomb, frame("TIT2", 0, 0, "ÿé")))).containsExactly(TITLE);
  }

  @Test
  void theInflatedSizeIsWhatTheFramesDeclare() {
    byte[] tags =
        join(
            tag(3, 0, frame("TALB", 0xA0, int32(0x100), 7, "x"), frame("TIT2", 0, 0, "a")),
            tag(4, 0, frame("TALB", 0x49, 7, int32(0x100), "x")));

    assertThat(Id3Decoder.inflatedBytes(ByteBuffer.wrap(tags))).isEqualTo(256 + 128);
  }

  @Test
  void theNumberOfValuesIsBounded() {
    List<Metadata.Entry> entries =
        decode(tag(3, 0, frame("TPE1", 0, 0, "a\0".repeat(Id3Budget.MAX_ITEMS * 2))));
    assertThat(((TextInformationFrame) entries.get(0)).values()).hasSize(Id3Budget.MAX_ITEMS - 1);
  }

  @Test
  void zerosInsideAFrameWithAPlainSizeAreNotTakenForPadding() {
    assertThat(decode(tag(4, 0, frame("PRIV", 0, new byte[300]), frame("TIT2", 0, 0, "ÿé"))))
        .containsExactly(new PrivFrame("", bytes((Object) new byte[299])), TITLE);
  }

  @Test
  void aSynchsafeSizeWinsWhenBothReadingsFit() {
    assertThat(decode(tag(4, 0, "PRIV", 0, 0, 1, 0, 0, 0, new byte[128], new byte[500])))
        .containsExactly(new PrivFrame("", bytes((Object) new byte[127])));
  }

  @Test
  void aTagThatIsCutShortYieldsItsWholeFrames() {
    byte[] tag = tag(4, 0, frame("TIT2", 0, 0, "ÿé"), frame("TALB", 0, 0, "album"));
    assertThat(decode(Arrays.copyOf(tag, tag.length - 1))).containsExactly(TITLE);
  }

  @Test
  void theHeaderAloneGivesTheLength() {
    assertThat(Id3Decoder.tagLength(ByteBuffer.wrap(join("ID3", 3, 0, 0, 0, 0, 2, 1))))
        .isEqualTo(267);
    assertThat(Id3Decoder.tagLength(ByteBuffer.wrap(join("ID3", 4, 0, 0x10, 0, 0, 2, 1))))
        .isEqualTo(277);
    assertThat(Id3Decoder.tagLength(ByteBuffer.wrap(join("ID3", 4, 0, 0, 0, 0, 0, 0x80)))).isZero();
    assertThat(Id3Decoder.tagLength(ByteBuffer.wrap(join("ID3", 0xFF, 0, 0, 0, 0, 0, 1)))).isZero();
    assertThat(Id3Decoder.tagLength(ByteBuffer.wrap(join("ID3", 4)))).isZero();
  }
}

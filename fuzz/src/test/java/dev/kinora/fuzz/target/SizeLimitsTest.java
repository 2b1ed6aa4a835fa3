package dev.kinora.fuzz.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tries the default limits at their real size. This module's tests have a heap of 256 MiB. */
class SizeLimitsTest {
  private static final int MAX_SAMPLE_BYTES = Limits.DEFAULT.maxSampleBytes;
  private static final String MOVIE = Mp4Target.movie("vide", "vp09{ 00*24 0040 0030 00*50 }");
  private static final String TFHD = "tfhd{ 00020000 00000001 }";
  private static final String WEBM = WebmTarget.file("83{ 01 } 86{ 'V_MPEG4/ISO/AVC' }", "");

  /** A tag whose one frame says that it inflates to 2 GiB. */
  private static final String BOMB =
      "'ID3' 0300 00 00000018 'TIT2' 0000000e 0080 7fffffff 789c6348040000630062";

  private final List<Integer> sampleSizes = new ArrayList<>();

  static Stream<Arguments> excesses() {
    String sample = "a sample exceeds the limit of 67108864 bytes (maxSampleBytes)";
    String header = " exceeds the limit of 67108864 bytes (maxManifestBytes)";
    String tag = "a compressed ID3 tag exceeds the limit of 67108864 bytes (maxSampleBytes)";
    byte[] noise = boxes("44*4096");
    return Stream.of(
        excess("the moof box" + header, boxes(MOVIE + "ffffffff 'moof'"), noise),
        excess("the moov box" + header, boxes("00000000 'moov'"), noise),
        excess("a list of boxes" + header, boxes("03000008 'moov'"), boxes("free{ }".repeat(512))),
        excess(
            "a list of samples" + header,
            boxes(MOVIE + "moof{ traf{ " + TFHD + " trun{ 00*4 ffffffff } } }"),
            noise),
        excess(
            "a list of samples" + header,
            boxes(MOVIE + "moof{ traf{ " + TFHD + " trun{ 00*4 00040000 }".repeat(9) + " } }"),
            noise),
        excess(
            sample,
            boxes(
                MOVIE
                    + "moof{ traf{ %s trun{ 00000200 00000001 ff*4 } } } 00*4 'mdat'"
                        .formatted(TFHD)),
            noise),
        excess("a run of emsg boxes exceeds", boxes(MOVIE), boxes("emsg{ }".repeat(512))),
        excess(
            tag,
            boxes(
                MOVIE
                    + "emsg{ 01000000 00000001 00*16 'https://aomedia.org/emsg/ID3' 00 00 %s }"
                        .formatted(BOMB)
                    + "moof{ traf{ %s trun{ 00*4 00000001 } } } 00*4 'mdat'".formatted(TFHD)),
            noise),
        excess(
            "(maxPictureSide)",
            boxes(Mp4Target.movie("vide", "vp09{ 00*24 4001 0030 00*50 }")),
            noise),
        excess(sample, elements(WEBM + "a3 01 00ffffffffffff"), noise),
        excess("a header" + header, elements(WEBM + "1654ae6b 01 00ffffffffffff"), noise),
        excess(sample, transport("1b 2100010001 00000165"), packets(0x100, "44*184")),
        excess(sample, transport("1b 2100010001 00000165"), packets(0x100, "0000010c 44*180")),
        excess(sample, transport("15 2100010001 'ID3' 0400 00 7f7f7f7f"), packets(0x100, "44*184")),
        excess(
            "a run of unfinished samples exceeds",
            join(
                transport("1b 2100010001 00000165"),
                boxes("47410110 000001c00000808005 2100010001 'ID3' 0400 00 7f7f7f7f 44*160")),
            join(packets(0x100, "44*184"), packets(0x101, "44*184"))),
        excess(tag, transport("15 2100010001" + BOMB), packets(0x100, "44*184")),
        excess(tag, join(boxes(BOMB), Fixtures.bytes("transport/packed.aac")), noise));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void aSegmentThatOutgrowsALimitIsRefusedByName(String reason, byte[] start, byte[] repeated) {
    assertThatThrownBy(() -> extract(start, repeated, 100 << 20))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT)
        .hasMessageContaining(reason);
  }

  @Test
  void anEncryptedSampleOfTheGreatestSizeFitsInTheHeap() throws IOException {
    String movie = Mp4Target.encrypted("cbcs", "00 19 01 00 11*16 10 55*16");
    String fragment =
        "moof{ traf{ %s trun{ 00000200 00000001 %08x } senc{ 00*4 00000001 } } } 00*4 'mdat'";

    extract(
        boxes(movie + fragment.formatted(TFHD, MAX_SAMPLE_BYTES)),
        new byte[4096],
        MAX_SAMPLE_BYTES);

    assertThat(sampleSizes).containsExactly(MAX_SAMPLE_BYTES);
  }

  @Test
  void largeWebmPicturesAreNotAllHeldForTheirOrder() throws IOException {
    int size = 16 << 20;
    byte[] block =
        Arrays.copyOf(elements("a3 %08x 81 0000 80".formatted(0x1000_0004 + size)), 9 + size);

    extract(elements(WEBM), block, 17L * block.length);

    assertThat(sampleSizes).hasSize(17).containsOnly(size);
  }

  @Test
  void anEmptyFirstSampleDoesNotExcuseAFragmentFromHavingData() {
    String runs = "trun{ 00000200 00000001 00*4 } trun{ 00*4 00070000 }";
    byte[] moof = boxes("moof{ traf{ %s %s } }".formatted(TFHD, runs));

    assertThatThrownBy(() -> extract(boxes(MOVIE), moof, 1000L * moof.length))
        .hasMessageContaining("a fragment's samples are missing");
  }

  @Test
  void aFileWhoseTagWouldInflatePastTheLimitIsRefusedByName() {
    byte[] file = join(boxes(BOMB), Fixtures.bytes("sound/info.mp3"));

    assertThatThrownBy(() -> new FileTarget().parse(file))
        .hasMessageContaining("a compressed ID3 tag exceeds the limit");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aFileThatListsMillionsOfSamplesIsRefusedByName(int padding) {
    byte[] clip = Fixtures.bytes("containers/clip.mp4");
    // The target reads an input as a file or as a stream, going by its length.
    byte[] file = Arrays.copyOf(clip, clip.length / 4 * 4 + 4 + padding);
    int stsz = new String(file, StandardCharsets.ISO_8859_1).indexOf("stsz");
    ByteBuffer.wrap(file).putInt(stsz + 8, 1).putInt(stsz + 12, 100_000_000);

    assertThatThrownBy(() -> new FileTarget().parse(file))
        .hasMessageContaining("an index of 100000000 samples exceeds the limit");
  }

  /** Reads a segment that has a start, and then a pattern over and over for some bytes. */
  private void extract(byte[] start, byte[] repeated, long repeatedBytes) throws IOException {
    long[] position = {-start.length};
    SegmentInput input =
        new SegmentInput(
            Segments.SOURCE,
            (buffer, offset, length) -> {
              byte[] from = position[0] < 0 ? start : repeated;
              int at = (int) Math.floorMod(position[0], (long) from.length);
              int count = Math.min(length, from.length - at);
              if (position[0] >= repeatedBytes) {
                return -1;
              }
              System.arraycopy(from, at, buffer, offset, count);
              position[0] += count;
              return count;
            });
    SegmentExtractor extractor = SegmentContainer.of(input).newExtractor();
    SegmentOutput output = (ordinal, format, info, data) -> sampleSizes.add(data.remaining());
    while (extractor.read(input, TransportTarget.setup(false), output)) {}
  }

  private static Arguments excess(String reason, byte[] start, byte[] repeated) {
    return Arguments.of(reason, Named.of("start", start), Named.of("rest", repeated));
  }

  private static byte[] boxes(String words) {
    return Notation.BOXES.spell(words).get(0);
  }

  private static byte[] elements(String words) {
    return WebmTarget.ELEMENTS.spell(words).get(0);
  }

  private static byte[] transport(String stream) {
    return ElementaryTarget.multiplex(boxes(stream));
  }

  /** Returns a whole round of the continuity counter. */
  private static byte[] packets(int pid, String payload) {
    return boxes(
        IntStream.rangeClosed(3, 18)
            .mapToObj(counter -> "47 %04x 1%x %s ".formatted(pid, counter % 16, payload))
            .collect(Collectors.joining()));
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}

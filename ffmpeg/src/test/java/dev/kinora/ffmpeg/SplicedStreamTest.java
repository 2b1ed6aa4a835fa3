package dev.kinora.ffmpeg;

import static dev.kinora.ffmpeg.Bytes.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ffmpeg.Media.Run;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings that were put end to end, so that their timestamps start again or leap. */
class SplicedStreamTest {
  @ParameterizedTest
  @CsvSource({
    "open-gop-h264.ts, open-gop-h264.ts, open-gop-h264.ts",
    "open-gop-h264.ts, wrap.ts, open-gop-h264.ts",
    "mpeg2.mpg, mpeg2.mpg, mpeg2.mpg"
  })
  void picturesGoStraightOnAndCanBeSought(String a, String b, String c) throws Exception {
    List<String> parts = Stream.of(a, b, c).map(name -> "seeking/" + name).toList();
    byte[] file = concat(parts.stream().map(Fixtures::bytes).toArray(byte[][]::new));
    Media whole = Media.read(file);
    List<FrameHash> pictures = whole.pictures();

    assertThat(Media.hashes(pictures))
        .isEqualTo(
            Media.hashes(parts.stream().flatMap(part -> Fixtures.frames(part).stream()).toList()));
    for (int i = 1; i < pictures.size(); i++) {
      assertThat(pictures.get(i).timeUs() - pictures.get(i - 1).timeUs())
          .isBetween(99_990L, 250_000L);
    }
    whole.assertDecodeTimesHold();
    assertThat(whole.info.durationUs()).isEqualTo(whole.endTimeUs());
    List<Run> runs = whole.runs();
    assertThat(runs.get(runs.size() - 1).endTimeUs())
        .isCloseTo(pictures.get(149).timeUs(), within(400_000L));
    try (Media media = Media.open(file)) {
      for (int index : new int[] {120, 49, 50, 149, 75, 100, 3, 99, 61}) {
        long timeUs = pictures.get(index).timeUs();
        assertThat(media.seek(timeUs).readAll().pictureAt(timeUs)).isEqualTo(pictures.get(index));
      }
    }
  }

  @Test
  void aPipeGetsTheSameTimes() throws Exception {
    byte[] part = Fixtures.bytes("seeking/open-gop-h264.ts");
    byte[] file = concat(Collections.nCopies(7, part).toArray(byte[][]::new));

    assertThat(Media.contents(Media.read(new MemoryInput(file).piped()).units))
        .isEqualTo(Media.contents(Media.read(file).units));
  }

  @Test
  void aRemoteFileCanBeSoughtOnceTheJumpHasBeenPlayed() throws Exception {
    byte[] part = Fixtures.bytes("seeking/open-gop-h264.ts");
    try (Media media = Media.open(new MemoryInput(concat(part, part)).remote())) {
      FrameHash picture = media.readAll().pictures().get(80);

      assertThat(media.seek(picture.timeUs()).readAll().pictureAt(picture.timeUs()))
          .isEqualTo(picture);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sound/opus.ogg", "sound/vorbis.ogg"})
  void theLinksOfAnOggChainFollowEachOther(String link) throws Exception {
    Media one = Media.read(link);
    byte[] file = concat(Fixtures.bytes(link), withNextSerial(Fixtures.bytes(link)));

    try (Media media = Media.open(file)) {
      media.readAll().assertDecodeTimesHold();
      assertThat(media.sound(0).length).isEqualTo(2 * one.sound(0).length);
      assertThat(media.info.durationUs()).isCloseTo(2 * one.endTimeUs(), within(1000L));

      long timeUs = one.endTimeUs() + 1_000_000;
      assertThat(media.seek(timeUs).readAll().sound(timeUs).length)
          .isCloseTo(one.sound(1_000_000).length, within(48));
    }
  }

  /** Gives every page another serial number, and the checksum of RFC 3533 that goes with it. */
  private static byte[] withNextSerial(byte[] ogg) {
    ByteBuffer pages = ByteBuffer.wrap(ogg).order(ByteOrder.LITTLE_ENDIAN);
    for (int start = 0, end; start < ogg.length; start = end) {
      int segments = ogg[start + 26] & 0xFF;
      end = start + 27 + segments;
      for (int i = 0; i < segments; i++) {
        end += ogg[start + 27 + i] & 0xFF;
      }
      pages.putInt(start + 14, pages.getInt(start + 14) + 1).putInt(start + 22, 0);
      int crc = 0;
      for (int i = start; i < end; i++) {
        crc ^= ogg[i] << 24;
        for (int bit = 0; bit < 8; bit++) {
          crc = (crc << 1) ^ (crc < 0 ? 0x04C11DB7 : 0);
        }
      }
      pages.putInt(start + 22, crc);
    }
    return ogg;
  }
}

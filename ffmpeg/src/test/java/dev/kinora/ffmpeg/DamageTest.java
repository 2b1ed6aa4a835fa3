package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.indexOf;
import static dev.kinora.ffmpeg.Bytes.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are cut short, or spoilt in the middle. */
class DamageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "containers/clip.mp4",
        "seeking/open-gop-hevc.mkv",
        "containers/tone.wav",
        "containers/tone.aiff",
        "seeking/mpeg4-b-frames.avi",
        "sound/flac.flac"
      })
  void aFileThatSaysItIsLongerGivesWhatThereIsAndThenFails(String file) throws Exception {
    byte[] whole = Fixtures.bytes(file);
    byte[] cut = Arrays.copyOf(whole, whole.length * 4 / 5);

    for (MemoryInput input : List.of(new MemoryInput(cut), new MemoryInput(cut).piped())) {
      try (Media media = Media.open(input)) {
        assertThatThrownBy(media::readAll)
            .hasMessageContaining("truncated after")
            .isInstanceOfSatisfying(
                LoadException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.PARSING));
        assertThat(media.units).isNotEmpty();
      }
    }
  }

  @Test
  void aTruncatedFileCanStillBeSought() throws Exception {
    byte[] whole = Fixtures.bytes("seeking/open-gop-hevc.mkv");
    try (Media media = Media.open(Arrays.copyOf(whole, whole.length * 3 / 4))) {
      assertThatThrownBy(media.seek(4_900_000)::readAll).hasMessageContaining("truncated");
      assertThatThrownBy(media.seek(1_500_000)::readAll).hasMessageContaining("truncated");

      assertThat(media.pictureAt(1_500_000))
          .isEqualTo(Fixtures.frames("seeking/open-gop-hevc.mkv").get(15));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sound/lame.mp3",
        "sound/adts.aac",
        "seeking/open-gop-h264.ts",
        "seeking/mpeg2.mpg",
        "seeking/no-cues.mkv",
        "sound/opus.ogg",
        "seeking/h264.flv"
      })
  void aStreamWithoutAFirmLengthJustEnds(String file) throws Exception {
    byte[] whole = Fixtures.bytes(file);

    Media media = Media.read(Arrays.copyOf(whole, whole.length * 3 / 4));

    assertThat(media.units.size()).isBetween(10, Media.read(file).units.size() - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 0x7FFF_FFFF, 0x7FFF_F000})
  void aWavThatWasWrittenToAPipeIsNotTruncated(int placeholder) throws Exception {
    byte[] file = Fixtures.bytes("containers/tone.wav");
    ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, placeholder)
        .putInt(indexOf(file, "data") + 4, placeholder);

    assertThat(Media.read(file).sound(0)).hasSize(4800);
  }

  @Test
  void matroskaThatLacksOnlyItsCuesIsNotTruncated() throws Exception {
    byte[] whole = Fixtures.bytes("seeking/open-gop-hevc.mkv");

    assertThat(Media.read(Arrays.copyOf(whole, whole.length - 20)).pictures()).hasSize(50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeking/open-gop-h264.mp4",
        "seeking/open-gop-hevc.mkv",
        "seeking/no-cues.mkv",
        "seeking/open-gop-h264.ts",
        "seeking/mpeg2.mpg",
        "seeking/h264.flv",
        "seeking/mpeg4-b-frames.avi",
        "seeking/raw.h264",
        "sound/lame.mp3",
        "sound/adts.aac",
        "sound/ac3.ac3",
        "sound/opus.ogg",
        "sound/flac.flac"
      })
  void playingGoesOnAfterDamage(String file) throws Exception {
    Media clean = Media.read(file);
    for (int seed = 0; seed < 12; seed++) {
      byte[] bytes = Fixtures.bytes(file);
      int size = bytes.length / 25;
      byte[] junk = seed % 3 == 0 ? new byte[size] : noise(size, seed);
      ByteBuffer.wrap(bytes).put(bytes.length * (45 + seed) / 100, junk);

      Media media = Media.read(bytes);

      assertThat(media.warnings.size()).isLessThanOrEqualTo(1);
      if (clean.track(VIDEO) >= 0) {
        List<FrameHash> pictures = media.pictures();
        assertThat(pictures).extracting(FrameHash::timeUs).isSorted().doesNotHaveDuplicates();
        assertThat(pictures.get(pictures.size() - 1).md5())
            .as("seed %d", seed)
            .isEqualTo(Fixtures.frames(file).get(49).md5());
      } else {
        assertThat(media.sound(0).length)
            .as("seed %d", seed)
            .isGreaterThan(clean.sound(0).length * 2 / 3);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-4, 60})
  void aSegmentIndexLeadsPastAFragmentThatIsLost(int offsetInFragment) throws Exception {
    byte[] bytes = Fixtures.bytes("seeking/fragmented.mp4");
    int moof = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("moof", bytes.length / 3);
    ByteBuffer.wrap(bytes).put(moof + offsetInFragment, noise(400, 1));

    Media media = Media.read(bytes);

    assertThat(Media.hashes(media.pictures()))
        .hasSizeBetween(36, 38)
        .endsWith(Fixtures.frames("seeking/fragmented.mp4").get(49).md5());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeking/no-cues.mkv",
        "seeking/open-gop-h264.ts",
        "seeking/h264.flv",
        "sound/flac.flac"
      })
  void lostSamplesGetOneWarning(String file) throws Exception {
    byte[] bytes = Fixtures.bytes(file);
    int size = bytes.length / 10;
    ByteBuffer.wrap(bytes).put(5 * size, noise(size, 1)).put(7 * size, noise(size / 2, 2));

    assertThat(Media.read(bytes).warnings).containsExactly("damaged data was passed over");
  }
}

package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.ascii;
import static dev.kinora.ffmpeg.Bytes.indexOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.ffmpeg.Media.Unit;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VideoSeekingTest {
  static Stream<String> files() {
    return Stream.of(
            "open-gop-h264.mp4",
            "open-gop-h264.ts",
            "open-gop-hevc.mkv",
            "open-gop-hevc.ts",
            "open-gop-mpeg2.ts",
            "fragmented.mp4",
            "h264.flv",
            "no-cues.mkv",
            "vp9.webm",
            "theora.ogv",
            "mpeg2.mpg",
            "mpeg4-b-frames.avi",
            "h264-b-frames.avi",
            "raw.h264",
            "raw.hevc",
            "raw.m2v",
            "variable-rate.mp4",
            "variable-rate.mkv",
            "edit-list.mp4",
            "wrap.ts",
            "short-video.mp4")
        .map(name -> "seeking/" + name);
  }

  @ParameterizedTest
  @MethodSource("files")
  void playingGivesTheReferencePicturesAndTimes(String file) throws Exception {
    Media media = Media.read(file);

    List<FrameHash> pictures = media.pictures();

    assertThat(pictures).isEqualTo(reference(file, pictures.get(0).timeUs()));
    assertThat(pictures.get(0).timeUs()).isBetween(0L, 200_000L);
    assertThat(media.warnings).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("files")
  void noSampleIsShownBeforeAnEarlierOnesDecodeTime(String file) throws Exception {
    Media.read(file).assertDecodeTimesHold();
  }

  @ParameterizedTest
  @MethodSource("files")
  void aSeekGivesThePictureDueThen(String file) throws Exception {
    List<FrameHash> expected = reference(file, Media.read(file).pictures().get(0).timeUs());
    List<Long> targetsUs = new ArrayList<>(List.of(0L, 3_600_000_000L, Times.MAX_US));
    for (FrameHash picture : expected) {
      targetsUs.addAll(List.of(picture.timeUs(), Math.max(0, picture.timeUs() - 1)));
    }
    Collections.shuffle(targetsUs, new Random(1));

    try (Media media = Media.open(file)) {
      for (long targetUs : targetsUs) {
        media.seek(targetUs).readAll();

        assertThat(media.units(VIDEO).get(0).info().keyframe()).isTrue();
        assertThat(media.pictureAt(targetUs))
            .as("at %d", targetUs)
            .isEqualTo(Media.dueAt(expected, targetUs));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aSeekStartsAtTheLastKeyframeThatWillDo(String file) throws Exception {
    List<Long> keyframesUs =
        Media.read(file).units(VIDEO).stream()
            .map(Unit::info)
            .filter(info -> info.keyframe() && info.timeUs() > 0)
            .map(SampleInfo::timeUs)
            .toList();
    assertThat(keyframesUs).isNotEmpty();

    for (long keyframeUs : keyframesUs) {
      try (Media media = Media.open(file)) {
        media.seek(keyframeUs + 50_000, Set.of(media.track(VIDEO))).readAll();

        assertThat(media.units(VIDEO).get(0).info().timeUs()).isEqualTo(keyframeUs);
      }
    }
  }

  @Test
  void aSeekPastTheEndOfTheVideoGivesItsLastPictureAndTheSoundDue() throws Exception {
    try (Media media = Media.open("seeking/short-video.mp4")) {
      media.seek(15_000_000).readAll();

      assertThat(media.pictureAt(15_000_000).timeUs()).isEqualTo(1_400_000);
      assertThat(media.units(AUDIO).get(0).info().timeUs()).isBetween(14_000_000L, 14_900_000L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seeking/packed-b-frames.avi", "seeking/intra-refresh.mp4"})
  void aSeekGivesWhatPlayingDoesWhereKeyframesAreNotWhatTheySeem(String file) throws Exception {
    try (Media media = Media.open(file)) {
      List<FrameHash> played = media.readAll().pictures();
      assertThat(Media.hashes(played)).isEqualTo(Media.hashes(Fixtures.frames(file)));

      for (FrameHash picture : played) {
        assertThat(media.seek(picture.timeUs()).readAll().pictureAt(picture.timeUs()))
            .isEqualTo(picture);
      }
      assertThat(media.warnings).isEmpty();
    }
  }

  @Test
  void aSeekKeepsThePalette() throws Exception {
    try (Media media = Media.open("containers/palette.avi")) {
      assertThat(media.seek(300_000).readAll().pictureAt(300_000))
          .isEqualTo(Fixtures.frames("containers/palette.avi").get(3));
    }
  }

  @Test
  void aSeekToTheStartOfAnMp4DoesNotFetchItsIndexAgain() throws Exception {
    byte[] file = Fixtures.bytes("seeking/open-gop-h264.mp4");
    int moov = indexOf(file, "moov") - 4;
    MemoryInput input = new MemoryInput(file).remote().inReadsOf(512);
    try (Media media = Media.open(input)) {
      List<Unit> first = List.copyOf(media.readAll().units);
      input.jumps.clear();

      media.seek(0).readAll();

      assertThat(input.jumps).allMatch(position -> position < moov);
      assertThat(media.units).isEqualTo(first);
    }
  }

  @Test
  void reorderedPicturesWithoutCompositionOffsetsGetTheirTimes() throws Exception {
    byte[] file = Fixtures.bytes("seeking/open-gop-h264.mp4");
    ByteBuffer.wrap(file)
        .put(indexOf(file, "ctts"), ascii("free"))
        .put(indexOf(file, "edts"), ascii("free"));
    List<FrameHash> expected = Fixtures.frames("seeking/open-gop-h264.mp4");

    try (Media media = Media.open(file)) {
      assertThat(media.readAll().pictures()).isEqualTo(expected);
      assertThat(media.seek(2_300_000).readAll().pictureAt(2_300_000)).isEqualTo(expected.get(23));
    }
  }

  /** Told to decode only the video, the tool starts some containers' time at the first picture. */
  private static List<FrameHash> reference(String file, long firstTimeUs) {
    List<FrameHash> frames = Fixtures.frames(file);
    long shiftUs = firstTimeUs - frames.get(0).timeUs();
    return frames.stream().map(f -> new FrameHash(f.timeUs() + shiftUs, f.md5())).toList();
  }
}

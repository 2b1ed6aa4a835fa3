package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.VIDEO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.Media.Unit;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The work that a video decoder saves on the way to a picture. */
class EarlyPicturesTest {
  private static List<FrameHash> decode(
      List<Unit> units, Consumer<Decoder<VideoFrame>> hints, boolean toEnd)
      throws DecoderException {
    List<FrameHash> pictures = new ArrayList<>();
    Consumer<VideoFrame> sink =
        frame -> {
          pictures.add(FrameHash.of(frame.timeUs(), frame));
          frame.release();
        };
    try (Decoder<VideoFrame> decoder =
        new FfmpegVideoDecoder(units.get(0).format(), Limits.DEFAULT)) {
      hints.accept(decoder);
      for (Unit unit : units) {
        decoder.send(unit.info(), unit.data());
        Media.drain(decoder, sink);
      }
      if (toEnd) {
        Media.decode(decoder, List.of(), sink);
      }
    }
    return pictures;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeking/open-gop-h264.mp4",
        "seeking/open-gop-h264.ts",
        "seeking/open-gop-hevc.mkv"
      })
  void theFirstPictureIsNotHeldBackForReordering(String file) throws Exception {
    List<Unit> units = Media.read(file).units(VIDEO);

    assertThat(Media.hashes(decode(units.subList(0, 2), decoder -> {}, false)))
        .containsExactly(Fixtures.frames(file).get(0).md5());
    assertThat(Media.hashes(decode(units, decoder -> {}, true)))
        .isEqualTo(Media.hashes(Fixtures.frames(file)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeking/open-gop-h264.mp4",
        "seeking/open-gop-hevc.mkv",
        "seeking/open-gop-mpeg2.ts"
      })
  void aHurriedDecoderLeavesPicturesOutAndHarmsNoOther(String file) throws Exception {
    Media media = Media.read(file);
    List<FrameHash> all = media.pictures();

    List<FrameHash> some = decode(media.units(VIDEO), decoder -> decoder.setHurried(true), true);

    assertThat(some).hasSizeBetween(all.size() / 5, all.size() * 4 / 5);
    assertThat(all).containsSubsequence(some);
  }

  @ParameterizedTest
  @ValueSource(strings = {"seeking/open-gop-h264.mp4", "seeking/open-gop-hevc.mkv"})
  void picturesOnTheWayToASeeksTargetAreLeftOut(String file) throws Exception {
    Media media = Media.read(file);
    List<FrameHash> all = media.pictures();
    FrameHash target = all.get(all.size() - 3);

    List<FrameHash> some =
        decode(
            media.units(VIDEO), decoder -> decoder.setOutputStartTimeUs(target.timeUs() + 1), true);

    assertThat(some).hasSizeLessThan(all.size() * 4 / 5).contains(target);
    assertThat(all).containsSubsequence(some);
  }
}

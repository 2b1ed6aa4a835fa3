package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Timeline;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoSize;
import dev.kinora.testkit.FakeMedia;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clipping, merging, concatenation and still images. */
class ComposedItemTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  private static MediaItem clip(MediaItem item, long startMs, long endMs) {
    return item.buildUpon()
        .setClippingConfiguration(
            new MediaItem.ClippingConfiguration.Builder()
                .setStartPositionMs(startMs)
                .setEndPositionMs(endMs)
                .build())
        .build();
  }

  @Test
  void aClipPlaysExactlyItsPartWithPositionsFromItsStart() {
    MediaItem whole = FakeMedia.lasting(600_000).item("a");
    rig.play(clip(whole, 100_010, 101_530), clip(whole, 599_600, 700_000));
    assertThat(player.getDuration()).isEqualTo(1_520);
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(100_010, 101_530, 599_600, 600_000));
    assertThat(rig.screen.positionsUs())
        .startsWith(0L, 30_000L)
        .containsSequence(1_510_000L, 0L)
        .endsWith(360_000L);
    assertThat(player.getDuration()).isEqualTo(400);
    assertThat(rig.nowMs()).isEqualTo(1_920);
  }

  @Test
  void aSeekInAClipCountsFromItsStartAndStopsAtItsEnd() {
    rig.prepare(clip(FakeMedia.lasting(60_000).item("a"), 10_000, 20_000));
    player.seekTo(9_500);
    player.play();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(19_500, 20_000));

    rig.screen.forget();
    player.seekTo(99_000);
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).containsExactly(9_960_000L);
  }

  @Test
  void aClipThatStartsPastTheEndIsEmpty() {
    rig.play(clip(FakeMedia.lasting(1_000).item("a"), 5_000, 6_000));
    rig.runToEnd();
    assertThat(player.getDuration()).isZero();
    assertThat(rig.speaker.heard()).isEmpty();
  }

  @Test
  void mergedPartsPlayTogetherForAsLongAsTheLongest() {
    MediaItem picture = FakeMedia.lasting(70_000).without(TrackType.AUDIO).item("v");
    MediaItem sound =
        FakeMedia.lasting(80_000).without(TrackType.VIDEO).stallAt(500, 300).item("a");
    rig.play(MediaItem.merging(picture, sound));
    rig.advance(1_300);
    player.seekTo(69_000);
    rig.runToEnd();

    assertThat(player.getDuration()).isEqualTo(80_000);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000, 69_000, 80_000));
    assertThat(rig.screen.positionsUs()).containsSequence(Rig.framesUs(69_000, 70_000));
    assertThat(player.getCurrentTracks().getGroups()).hasSize(2).allMatch(Tracks.Group::isSelected);
  }

  @Test
  void aMergedPartThatFailsEndsPlaybackThere() {
    rig.play(
        MediaItem.merging(
            FakeMedia.lasting(9_000).without(TrackType.AUDIO).item("v"),
            FakeMedia.lasting(9_000).without(TrackType.VIDEO).failAt(2_000).item("a")));
    rig.runToError();
    assertThat(player.getCurrentPosition()).isEqualTo(2_000);
  }

  @Test
  void concatenatedPartsAreOneItemOfSeveralPeriods() {
    MediaItem whole = FakeMedia.lasting(3_000).item("a");
    rig.play(
        MediaItem.concatenating(
            List.of(FakeMedia.lasting(1_000).item("b"), clip(whole, 2_000, 2_600), whole)));
    Timeline timeline = player.getCurrentTimeline();
    assertThat(player.getDuration()).isEqualTo(4_600);
    assertThat(
            IntStream.range(0, timeline.getPeriodCount())
                .mapToObj(i -> timeline.getPeriod(i).getPositionInWindowMs()))
        .containsExactly(0L, 1_000L, 1_600L);
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000, 2_000, 2_600, 0, 3_000));
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 4_600));
    assertThat(rig.events.calls("onMediaItemTransition")).hasSize(1);
    assertThat(player.getCurrentPeriodIndex()).isEqualTo(2);

    player.seekTo(1_400);
    rig.advance(300);
    assertThat(rig.speaker.heard()).endsWith(Rig.sound(2_400, 2_600, 0, 100));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void aStillImageIsShownForItsDurationAndCanBeSought(String type, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("picture");
    ImageIO.write(new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB), type, file.toFile());
    MediaItem image =
        new MediaItem.Builder().setUri(file.toUri()).setImageDurationMs(3_000).build();
    try (Rig real = Rig.real()) {
      real.play(
          image, Rig.fixture("playback/tone.flac").buildUpon().setImageDurationMs(3_000).build());
      assertThat(real.player.getDuration()).isEqualTo(3_000);
      assertThat(real.player.getVideoSize()).isEqualTo(new VideoSize(32, 16, 1));
      real.advance(500);
      real.player.seekTo(2_000);
      real.runToEnd();
      assertThat(real.screen.positionsUs()).containsExactly(0L, 0L);
      assertThat(real.nowMs()).isEqualTo(500 + 1_000 + 1_000);
    }
  }
}

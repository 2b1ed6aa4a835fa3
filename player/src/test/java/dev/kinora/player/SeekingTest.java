package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Command;
import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackState;
import dev.kinora.TrackType;
import dev.kinora.testkit.FakeMedia;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeekingTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "39, 0",
    "40, 40",
    "2999, 2960",
    "3000, 3000",
    "77777, 77760",
    "99999, 99960"
  })
  void showsExactlyTheFrameThatIsDueWhilePaused(long seekMs, long frameMs) {
    rig.prepare(FakeMedia.lasting(100_000).item("a"));
    rig.screen.forget();
    player.seekTo(seekMs);
    rig.advance(1_000);

    assertThat(rig.screen.positionsUs()).containsExactly(frameMs * 1000);
    assertThat(player.getCurrentPosition()).isEqualTo(seekMs);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.READY);
    assertThat(player.getCounters().video().droppedBufferCount).isZero();
  }

  @Test
  void soundResumesAtTheVerySample() {
    rig.play(FakeMedia.lasting(100_000).item("a"));
    rig.advance(300);
    player.seekTo(98_765);
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 300, 98_765, 100_000));
  }

  @Test
  void aSeekInsideTheBufferLoadsNothing() {
    FakeMedia media = FakeMedia.lasting(100_000);
    rig.play(media.item("a"));
    player.seekTo(30_500);
    assertThat(player.getBufferedPosition()).isGreaterThanOrEqualTo(50_000);
    rig.advance(100);
    player.seekTo(30_100);
    rig.advance(100);
    assertThat(media.seekCount()).isZero();

    player.seekTo(5_000);
    rig.advance(100);
    assertThat(media.seekCount()).isOne();
    assertThat(rig.speaker.heard())
        .isEqualTo(Rig.sound(30_500, 30_600, 30_100, 30_200, 5_000, 5_100));
  }

  @Test
  void aBurstOfSeeksCostsOne() {
    FakeMedia media = FakeMedia.lasting(900_000);
    rig.prepare(media.item("a"));
    rig.screen.forget();
    for (int i = 1; i <= 8; i++) {
      player.seekTo(i * 100_000L);
    }
    rig.settle();
    assertThat(media.seekCount()).isOne();
    assertThat(rig.screen.positionsUs()).containsExactly(800_000_000L);
    assertThat(rig.events.calls("onPositionDiscontinuity")).hasSize(8);
  }

  @Test
  @Tag("seek-before-prepare")
  void aSeekBeforePreparingIsHonoured() {
    player.setMediaItem(FakeMedia.lasting(9_000).item("a"));
    player.seekTo(4_020);
    player.prepare();
    rig.settle();
    assertThat(rig.screen.positionsUs()).containsExactly(4_000_000L);
    assertThat(player.getCurrentPosition()).isEqualTo(4_020);
  }

  @Test
  void aSeekPastAnEndThatWasNotKnownIsAdjusted() {
    player.setMediaItem(FakeMedia.lasting(2_000).item("a"), 60_000);
    player.prepare();
    rig.settle();

    assertThat(rig.events.lines("onPositionDiscontinuity"))
        .containsExactly(
            "onPositionDiscontinuity(item 0 at 60000 ms, item 0 at 2000 ms, SEEK_ADJUSTMENT)");
    assertThat(rig.screen.positionsUs()).containsExactly(1_960_000L);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.ENDED);
  }

  @Test
  void anEndedPlayerPlaysAgainAfterASeek() {
    rig.play(FakeMedia.lasting(3_000).item("a"));
    rig.runToEnd();
    player.seekToDefaultPosition();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000, 0, 3_000));
  }

  @Test
  void seekingBackAndForwardStopsAtTheEnds() {
    rig.prepare(FakeMedia.lasting(22_000).item("a"));
    List<Long> positions = new ArrayList<>();
    for (Runnable seek :
        List.<Runnable>of(
            player::seekBack, player::seekForward, player::seekForward, player::seekBack)) {
      seek.run();
      positions.add(player.getCurrentPosition());
    }
    assertThat(positions).containsExactly(0L, 15_000L, 22_000L, 17_000L);
  }

  @Test
  void anUnseekableItemIgnoresSeeksButCanStartAgain() {
    FakeMedia media = FakeMedia.lasting(9_000).unseekable();
    rig.play(media.item("a"));
    rig.advance(4_000);
    assertThat(player.isCommandAvailable(Command.SEEK_IN_CURRENT_MEDIA_ITEM)).isFalse();
    player.seekTo(1_000);
    player.seekTo(0, 1_000);
    player.seekForward();
    assertThat(player.getCurrentPosition()).isEqualTo(4_000);

    player.seekToDefaultPosition();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 4_000, 0, 9_000));
  }

  @Test
  void anUnseekableItemIsReadThroughToItsStartPosition() {
    player.setMediaItem(FakeMedia.lasting(90_000).unseekable().item("a"), 88_500);
    player.prepare();
    player.play();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(88_500, 90_000));
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(88_480, 90_000));
  }

  @Test
  void aSeekFarBeyondTheLastPictureShowsThatPicture() {
    rig.prepare(FakeMedia.lasting(300_000).withHole(TrackType.VIDEO, 5_000, 300_000).item("a"));
    rig.screen.forget();
    player.seekTo(200_000);
    player.play();
    rig.advance(100);
    assertThat(rig.screen.positionsUs()).containsExactly(4_960_000L);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(200_000, 200_100));
  }

  @Test
  void aSeekBackFromAFailedStretchPlaysUpToItAgain() {
    rig.play(FakeMedia.lasting(20_000).failAt(10_000).item("a"));
    rig.advance(8_000);
    player.seekTo(1_000);
    rig.runToError();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 8_000, 1_000, 10_000));
  }

  @Test
  void aStartBeyondALoadFailureRaisesItAndKeepsThePosition() {
    try (Rig rig = Rig.fake()) {
      rig.player.clearVideoOutput();
      rig.player.setMediaItem(FakeMedia.lasting(2_000).failAt(100).item("a"), 600);
      rig.player.prepare();
      rig.player.play();

      assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.IO);
      assertThat(rig.player.getCurrentPosition()).isEqualTo(600);
    }
  }

  @Test
  void aStartBeyondTheTrueEndOfOverstatedMediaIsAdjusted() {
    try (Rig rig = Rig.fake()) {
      FakeMedia cutShort =
          FakeMedia.lasting(3_000).without(TrackType.AUDIO).withHole(TrackType.VIDEO, 400, 3_000);
      rig.player.clearVideoOutput();
      rig.player.setMediaItem(cutShort.item("a"), 2_000);
      rig.player.prepare();
      rig.player.play();
      rig.runToEnd();

      assertThat(rig.player.getCurrentPosition()).isEqualTo(400);
      assertThat(rig.player.getCounters().playedUs()).isZero();
      assertThat(rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class))
          .containsExactly(DiscontinuityReason.SEEK_ADJUSTMENT);
    }
  }
}

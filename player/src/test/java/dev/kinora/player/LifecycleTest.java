package dev.kinora.player;

import static dev.kinora.PlaybackState.BUFFERING;
import static dev.kinora.PlaybackState.ENDED;
import static dev.kinora.PlaybackState.IDLE;
import static dev.kinora.PlaybackState.READY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.TrackType;
import dev.kinora.VideoSize;
import dev.kinora.testkit.FakeMedia;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LifecycleTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  @Test
  void playsEveryFrameAndSampleOnTimeAndEnds() {
    rig.play(FakeMedia.lasting(3_000).item("a"));
    rig.runToEnd();

    assertThat(rig.states()).containsExactly(BUFFERING, READY, ENDED);
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 3_000));
    assertThat(rig.screen.shown())
        .allSatisfy(
            shown ->
                assertThat(shown.realtimeUs()).isCloseTo(shown.frame().timeUs(), within(200L)));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000));
    assertThat(rig.nowMs()).isEqualTo(3_000);
    assertThat(player.getCurrentPosition()).isEqualTo(3_000);
    assertThat(player.getCounters().audioPlayedUs()).isEqualTo(3_000_000);
    assertThat(player.getCounters().playedUs()).isEqualTo(3_000_000);
    assertThat(player.getCounters().audioUnderruns()).isZero();
    assertThat(player.isLoading()).isFalse();
  }

  @Test
  void gettersShowACallBeforeAnyWorkIsDone() {
    player.setMediaItem(FakeMedia.lasting(9_000).item("a"));
    player.prepare();
    player.play();
    player.seekTo(4_000);
    player.setVolume(0.5f);

    assertThat(player.getPlaybackState()).isEqualTo(BUFFERING);
    assertThat(player.getPlayWhenReady()).isTrue();
    assertThat(player.isPlaying()).isFalse();
    assertThat(player.getCurrentPosition()).isEqualTo(4_000);
    assertThat(player.getVolume()).isEqualTo(0.5f);
    assertThat(player.getDuration()).isEqualTo(Player.TIME_UNSET);
  }

  @Test
  void aPreparedPlayerShowsTheFirstFrameAndWaits() {
    rig.prepare(FakeMedia.lasting(9_000).item("a"));
    rig.advance(5_000);

    assertThat(player.getPlaybackState()).isEqualTo(READY);
    assertThat(rig.screen.positionsUs()).containsExactly(0L);
    assertThat(rig.speaker.heard()).isEmpty();
    assertThat(player.getDuration()).isEqualTo(9_000);
    assertThat(player.getBufferedPercentage()).isEqualTo(100);
    assertThat(player.getVideoSize()).isEqualTo(new VideoSize(64, 36, 1));
    assertThat(rig.events.lines("onTracksChanged", "onVideoSizeChanged", "onRenderedFirstFrame"))
        .map(line -> line.substring(0, line.indexOf('(')))
        .containsExactly("onTracksChanged", "onVideoSizeChanged", "onRenderedFirstFrame");
  }

  @Test
  void aPausedPlayerSetsNoTimer() {
    rig.play(FakeMedia.lasting(90_000).item("a"));
    rig.advance(1_000);
    player.pause();
    rig.settle();

    AtomicInteger instantsWithWork = new AtomicInteger();
    rig.clock.runUntil(() -> instantsWithWork.incrementAndGet() < 0, Duration.ofHours(1));
    // Once when the clock finds nothing due, and once for the result.
    assertThat(instantsWithWork).hasValue(2);
  }

  @Test
  void pausingLosesAndRepeatsNothing() {
    rig.play(FakeMedia.lasting(2_000).item("a"));
    rig.advance(730);
    player.pause();
    rig.advance(10_000);
    assertThat(player.getCurrentPosition()).isEqualTo(730);
    player.play();
    rig.runToEnd();

    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 2_000));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000));
    assertThat(rig.nowMs()).isEqualTo(12_000);
  }

  @Test
  void stopFreesEverythingAndPrepareGoesOnFromThere() {
    rig.play(FakeMedia.lasting(3_000).item("a"));
    rig.advance(1_210);
    player.stop();
    rig.advance(500);

    assertThat(player.getPlaybackState()).isEqualTo(IDLE);
    assertThat(player.getCurrentPosition()).isEqualTo(1_210);
    assertThat(player.getTotalBufferedDuration()).isZero();
    assertThat(player.getMediaItemCount()).isOne();
    assertThat(rig.speaker.isOpen()).isFalse();
    assertThat(rig.video.unreleasedFrameCount()).isZero();
    assertThat(rig.screen.clearCount()).isOne();

    rig.screen.forget();
    player.prepare();
    rig.runToEnd();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(1_200, 3_000));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000));
  }

  @Test
  void aLoadErrorIsRaisedWhenPlaybackGetsThereAndPrepareRetries() {
    FakeMedia media = FakeMedia.lasting(5_000).failAt(2_000);
    rig.play(media.item("a"));
    PlaybackException error = rig.runToError();

    assertThat(error.errorCode).isEqualTo(ErrorCode.IO);
    assertThat(rig.states()).containsExactly(BUFFERING, READY, IDLE);
    assertThat(player.getCurrentPosition()).isEqualTo(2_000);
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 2_000));

    player.stop();
    assertThat(player.getPlayerError()).isSameAs(error);
    media.failAt(Long.MAX_VALUE);
    player.prepare();
    assertThat(player.getPlayerError()).isNull();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 5_000));
  }

  @Test
  void preparingAnEmptyPlaylistEnds() {
    player.prepare();
    rig.settle();
    assertThat(rig.states()).containsExactly(ENDED);
  }

  @Test
  void aTrackWithoutADecoderIsReportedAndTheOthersPlay() {
    rig.play(
        FakeMedia.lasting(1_000)
            .without(TrackType.AUDIO)
            .withTrack(TrackType.AUDIO, format -> format.setSampleMimeType("audio/ac4"))
            .item("a"));
    rig.runToEnd();

    assertThat(rig.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning).hasMessageContaining("audio/ac4"));
    assertThat(player.getCurrentTracks().isTypeSupported(TrackType.AUDIO)).isFalse();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 1_000));
  }

  @Test
  void aDecoderThatGivesUpIsReportedAndTheSoundGoesOn() {
    rig.video.failAtUs(1_000_000);
    rig.play(FakeMedia.lasting(3_000).item("a"));
    rig.runToEnd();

    assertThat(rig.warnings())
        .extracting(warning -> warning.errorCode)
        .containsExactly(ErrorCode.DECODING);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000));
    assertThat(rig.nowMs()).isEqualTo(3_000);
  }

  @Test
  void aDecoderThatGivesUpOnTheOnlyTrackIsAnError() {
    rig.video.failAtUs(1_000_000);
    rig.play(FakeMedia.lasting(3_000).without(TrackType.AUDIO).item("a"));
    assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.DECODING);
  }

  @Test
  void losingTheSoundDeviceIsReportedAndTimeIsKept() {
    rig.play(FakeMedia.lasting(2_000).item("a"));
    rig.advance(500);
    rig.speaker.loseOutput();
    rig.runToEnd();

    assertThat(rig.warnings())
        .extracting(warning -> warning.errorCode)
        .containsExactly(ErrorCode.OUTPUT);
    assertThat(rig.nowMs()).isEqualTo(2_000);
  }

  @Test
  void volumeGlidesToItsNewValue() {
    rig.play(FakeMedia.lasting(2_000).item("a"));
    rig.advance(500);
    player.setVolume(0.25f);
    rig.runToEnd();

    float[] heard = rig.speaker.heard();
    float[] full = Rig.sound(0, 2_000);
    double[] gains = IntStream.range(0, full.length).mapToDouble(i -> heard[i] / full[i]).toArray();
    assertThat(gains[0]).isEqualTo(1);
    assertThat(gains[8 * 900]).isEqualTo(0.25);
    assertThat(
            IntStream.range(1, gains.length)
                .mapToDouble(i -> Math.abs(gains[i] - gains[i - 1]))
                .max()
                .orElseThrow())
        .isLessThan(0.01);
  }

  @Test
  void callsAfterReleaseAreIgnored() {
    rig.play(FakeMedia.lasting(2_000).item("a"));
    rig.advance(500);
    player.release();
    rig.events.forget();

    player.seekTo(0);
    player.prepare();
    player.release();
    rig.advance(500);
    assertThat(player.getPlaybackState()).isEqualTo(IDLE);
    assertThat(player.getCurrentPosition()).isEqualTo(500);
    assertThat(player.getAvailableCommands()).isEmpty();
    assertThat(rig.events.calls()).isEmpty();
  }
}

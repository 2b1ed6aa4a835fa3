package dev.kinora.player;

import static dev.kinora.PlaybackState.BUFFERING;
import static dev.kinora.PlaybackState.ENDED;
import static dev.kinora.PlaybackState.READY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.TrackType;
import dev.kinora.analytics.PlaybackStatsListener;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.LoadControl;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BufferingTest {
  @AutoClose final Rig rig = Rig.fake();

  /** Notes the most memory that the default load control was ever asked about. */
  private static final class Watch implements LoadControl {
    final LoadControl control;
    long peakBytes;

    Watch(long maxBytes, long localBytes) {
      control = new DefaultLoadControl.Builder().setBufferBytes(maxBytes, localBytes).build();
    }

    @Override
    public boolean shouldContinueLoading(Status status) {
      peakBytes = Math.max(peakBytes, status.bufferedBytes());
      return control.shouldContinueLoading(status);
    }

    @Override
    public boolean shouldStartPlayback(Status status) {
      return control.shouldStartPlayback(status);
    }
  }

  @Test
  void startsOnceASecondIsBuffered() {
    rig.play(FakeMedia.lasting(9_000).stallAt(900, 300).stallAt(1_400, 300).item("a"));
    rig.runUntil(rig.player::isPlaying);
    assertThat(rig.nowMs()).isEqualTo(300);
  }

  @Test
  void aStallPausesTheClockAndResumesAtTwoSecondsWithNothingLost() {
    PlaybackStatsListener stats = new PlaybackStatsListener();
    rig.player.addAnalyticsListener(stats);
    rig.play(FakeMedia.lasting(9_000).stallAt(3_000, 5_000).stallAt(4_500, 1_000).item("a"));
    rig.runToEnd();

    assertThat(rig.states()).containsExactly(BUFFERING, READY, BUFFERING, READY, ENDED);
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 9_000));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 9_000));
    assertThat(stats.getPlaybackStats().rebufferCount()).isOne();
    // It stalls just short of 3 s, and has two seconds more only after both waits.
    assertThat(stats.getPlaybackStats().rebufferTimeMs())
        .isBetween(3_000L, 3_200L)
        .isEqualTo(rig.nowMs() - 9_000);
  }

  @Test
  void loadsFiftySecondsAheadInBursts() {
    rig.play(FakeMedia.lasting(300_000).item("a"));
    assertThat(rig.player.getTotalBufferedDuration()).isBetween(50_000L, 50_500L);
    assertThat(rig.player.isLoading()).isFalse();

    rig.events.forget();
    rig.advance(12_000);
    assertThat(rig.player.getBufferedPosition()).isBetween(57_000L, 62_500L);
    assertThat(rig.events.values("onIsLoadingChanged", Boolean.class))
        .containsExactly(true, false, true, false);
  }

  @Test
  void memoryStaysUnderTheCap() {
    Watch watch = new Watch(4 << 20, 4 << 20);
    try (Rig capped = Rig.fake(builder -> builder.setLoadControl(watch))) {
      capped.play(FakeMedia.lasting(30_000).withSampleBytes(10_000).item("a"));
      capped.runToEnd();
      assertThat(capped.states()).containsExactly(BUFFERING, READY, ENDED);
      assertThat(capped.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 30_000));
    }
    assertThat(watch.peakBytes).isBetween(3L << 20, (4L << 20) + 400_000);
  }

  @Test
  void mediaTooDenseForTheCapStillPlaysToTheEnd() {
    try (Rig capped = Rig.fake(builder -> builder.setLoadControl(new Watch(1 << 20, 1 << 20)))) {
      capped.play(
          FakeMedia.lasting(6_000).withSampleBytes(50_000).withFramesPerKeyframe(1_000).item("a"));
      capped.runToEnd();
      assertThat(capped.speaker.heard()).isEqualTo(Rig.sound(0, 6_000));
      assertThat(capped.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 6_000));
    }
  }

  @Tag("uneven-tracks")
  @ParameterizedTest
  @EnumSource(names = {"AUDIO", "VIDEO"})
  void aTrackThatEndsMinutesEarlyNeitherStallsNorUnboundsLoading(TrackType type) {
    rig.play(FakeMedia.lasting(200_000).withHole(type, 5_000, 200_000).item("a"));
    assertThat(rig.player.getTotalBufferedDuration()).isBetween(50_000L, 50_500L);
    rig.runToEnd();

    assertThat(rig.states()).containsExactly(BUFFERING, READY, ENDED);
    assertThat(rig.nowMs()).isEqualTo(200_000);
    assertThat(rig.screen.positionsUs())
        .isEqualTo(Rig.framesUs(0, type == TrackType.VIDEO ? 5_000 : 200_000));
    assertThat(rig.speaker.heard())
        .isEqualTo(Rig.sound(0, type == TrackType.AUDIO ? 5_000 : 200_000));
    assertThat(rig.player.getCounters().audioUnderruns()).isZero();
  }

  @Tag("uneven-tracks")
  @Test
  void aTrackThatEndsEarlyDoesNotHoldUpDenseMedia() {
    try (Rig capped = Rig.fake(builder -> builder.setLoadControl(new Watch(2 << 20, 2 << 20)))) {
      capped.play(
          FakeMedia.lasting(30_000)
              .withSampleBytes(20_000)
              .withHole(TrackType.AUDIO, 3_000, 30_000)
              .item("a"));
      capped.runToEnd();
      assertThat(capped.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 30_000));
      assertThat(capped.nowMs()).isEqualTo(30_000);
    }
  }

  @Test
  void aPictureThatStandsStillForLongResumesWithoutAKeyframe() {
    rig.play(
        FakeMedia.lasting(100_000)
            .withFramesPerKeyframe(100_000)
            .withHole(TrackType.VIDEO, 2_000, 90_000)
            .item("a"));
    rig.runToEnd();

    assertThat(rig.warnings()).isEmpty();
    assertThat(rig.screen.positionsUs())
        .isEqualTo(
            Stream.concat(Rig.framesUs(0, 2_000).stream(), Rig.framesUs(90_000, 100_000).stream())
                .toList());
    assertThat(rig.nowMs()).isEqualTo(100_000);
  }

  @ParameterizedTest
  @CsvSource({"0, 500", "1000, 1500", "1000, 70000"})
  void aHoleInTheSoundKeepsLipsInSync(long fromMs, long toMs) {
    rig.play(FakeMedia.lasting(80_000).withHole(TrackType.AUDIO, fromMs, toMs).item("a"));
    rig.advance(toMs + 100);

    float[] heard = rig.speaker.heard();
    assertThat(heard[heard.length - 1]).isEqualTo(FakeAudioRenderer.sampleAt((toMs + 100) * 8 - 1));
    assertThat(rig.player.getCurrentPosition()).isEqualTo(toMs + 100);
    rig.runToEnd();
    assertThat(rig.player.getCounters().audioPlayedUs())
        .isEqualTo((80_000 - (toMs - fromMs)) * 1000);
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackState;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.VideoSize;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.engine.render.DecoderVideoRenderer;
import dev.kinora.engine.render.RendererStream;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.testkit.RecordingVideoOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The rules of {@link DecoderVideoRenderer}, driven by a decoder that is slow where told to be. */
class VideoRendererTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  /** Makes one sample take long. The renderer is seven frames, or 280 ms, ahead by then. */
  private static LongUnaryOperator hiccup(long atMs, long lastingMs) {
    return timeUs -> timeUs == atMs * 1000 ? lastingMs * 1000 : 0;
  }

  private static List<Long> missing(Rig rig, long untilMs) {
    List<Long> shown = rig.screen.positionsUs();
    return Rig.framesUs(0, untilMs).stream().filter(timeUs -> !shown.contains(timeUs)).toList();
  }

  private static List<Long> latenessMs(Rig rig) {
    return rig.screen.shown().stream()
        .map(shown -> (shown.realtimeUs() - shown.frame().timeUs()) / 1000)
        .toList();
  }

  private DecoderCounters counters() {
    return player.getCounters().video();
  }

  @Test
  void framesBeforeTheSeekPositionAreSkippedAndNotDropped() {
    player.setMediaItem(FakeMedia.lasting(3_000).item("a"), 1_500);
    player.prepare();
    rig.settle();
    assertThat(counters().skippedOutputBufferCount).isEqualTo(12);
    assertThat(counters().renderedOutputBufferCount).isOne();
    assertThat(counters().droppedBufferCount).isZero();
  }

  @Test
  void aFrameUpTo30MsLateIsShown() {
    rig.video.setDecodingTimeUs(hiccup(2_000, 230));
    rig.play(FakeMedia.lasting(4_000).item("a"));
    rig.runToEnd();
    assertThat(missing(rig, 4_000)).isEmpty();
    assertThat(latenessMs(rig)).contains(30L);
  }

  @Test
  void aFrameOver30MsLateIsDropped() {
    rig.video.setDecodingTimeUs(hiccup(2_000, 231));
    rig.play(FakeMedia.lasting(4_000).item("a"));
    rig.runToEnd();
    assertThat(missing(rig, 4_000)).containsExactly(1_920_000L);
    assertThat(counters().droppedBufferCount).isOne();
    assertThat(rig.nowMs()).isEqualTo(4_000);
  }

  @Test
  void aLateFrameIsShownAnywayAfter100MsWithoutAny() {
    rig.video.setDecodingTimeUs(hiccup(2_000, 400));
    rig.play(FakeMedia.lasting(4_000).item("a"));
    rig.runToEnd();
    assertThat(latenessMs(rig)).contains(200L);
    assertThat(missing(rig, 4_000)).containsExactly(1_960_000L, 2_000_000L, 2_040_000L, 2_080_000L);
    assertThat(counters().maxConsecutiveDroppedBufferCount).isEqualTo(4);
    assertThat(counters().droppedToKeyframeCount).isZero();
  }

  @Test
  void over500MsLateDecodingJumpsToTheLastKeyframeNotAfterThePosition() {
    rig.video.setDecodingTimeUs(hiccup(2_000, 2_300));
    rig.play(FakeMedia.lasting(6_000).item("a"));
    rig.runToEnd();

    // The hiccup ends at 4020 ms, when the frame of 1920 ms is forced out.
    assertThat(missing(rig, 6_000)).isEqualTo(Rig.framesUs(1_960, 4_000));
    assertThat(counters().droppedToKeyframeCount).isOne();
    assertThat(counters().droppedBufferCount).isEqualTo(missing(rig, 6_000).size());
    assertThat(counters().queuedInputBufferCount).isLessThan(120);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 6_000));
  }

  @Test
  void aDecoderFarTooSlowKeepsThePictureMovingAndTheSoundWhole() {
    rig.video.setDecodingTimeUs(timeUs -> timeUs > 400_000 ? 150_000 : 0);
    rig.play(FakeMedia.lasting(20_000).item("a"));
    rig.runToEnd();

    assertThat(rig.states())
        .containsExactly(PlaybackState.BUFFERING, PlaybackState.READY, PlaybackState.ENDED);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 20_000));
    assertThat(counters().droppedToKeyframeCount).isGreaterThan(10);
    assertThat(latenessMs(rig).subList(0, 60))
        .allSatisfy(lateMs -> assertThat(lateMs).isLessThan(1_500));
    assertThat(counters().renderedOutputBufferCount + counters().droppedBufferCount).isEqualTo(500);
  }

  @Test
  void droppedFramesAreReportedInBatches() {
    rig.video.setDecodingTimeUs(timeUs -> 42_000);
    rig.play(FakeMedia.lasting(20_000).withFramesPerKeyframe(1_000).item("a"));
    rig.runToEnd();

    List<Integer> batches = rig.events.values("onDroppedVideoFrames", Integer.class);
    assertThat(batches.subList(0, batches.size() - 1)).isNotEmpty().containsOnly(50);
    assertThat(batches.stream().mapToLong(count -> count).sum())
        .isEqualTo(counters().droppedBufferCount);
  }

  @Test
  void aSubclassCanTurnDroppingOff() {
    FakeVideoRenderer patient =
        new FakeVideoRenderer() {
          @Override
          protected boolean shouldDropOutputBuffer(long earlyUs, long elapsedRealtimeUs) {
            return false;
          }

          @Override
          protected boolean shouldDropBuffersToKeyframe(long earlyUs, long elapsedRealtimeUs) {
            return false;
          }
        };
    patient.setDecodingTimeUs(hiccup(2_000, 2_300));
    try (Rig own = Rig.fake(patient, builder -> builder)) {
      own.play(FakeMedia.lasting(6_000).item("a"));
      own.runToEnd();
      assertThat(missing(own, 6_000)).isEmpty();
    }
  }

  @Test
  void withoutAnOutputFramesAreSkippedInStepWithTheClock() {
    player.clearVideoOutput();
    rig.play(FakeMedia.lasting(4_000).without(TrackType.AUDIO).item("a"));
    rig.advance(1_010);
    assertThat(counters().skippedOutputBufferCount).isEqualTo(26);
    assertThat(player.getVideoSize().width).isEqualTo(64);
    rig.runToEnd();
    assertThat(rig.nowMs()).isEqualTo(4_000);
    assertThat(counters().droppedBufferCount).isZero();
    assertThat(rig.events.calls("onRenderedFirstFrame")).isEmpty();
  }

  @Test
  void aNewOutputGetsThePresentFrameWhilePaused() {
    rig.play(FakeMedia.lasting(4_000).item("a"));
    rig.advance(1_500);
    player.pause();
    RecordingVideoOutput second = new RecordingVideoOutput(rig.clock);
    player.setVideoOutput(second);
    rig.advance(100);

    assertThat(second.positionsUs()).containsExactly(1_480_000L);
    assertThat(rig.events.calls("onRenderedFirstFrame")).hasSize(2);
    assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.READY);
  }

  @Test
  void aNewOutputGetsAFrameAtOnceWhilePlaying() {
    rig.play(FakeMedia.lasting(4_000).item("a"));
    rig.advance(1_500);
    RecordingVideoOutput second = new RecordingVideoOutput(rig.clock);
    player.setVideoOutput(second);
    rig.settle();
    assertThat(second.positionsUs()).containsExactly(1_520_000L);
    rig.runToEnd();
    assertThat(second.positionsUs()).isEqualTo(Rig.framesUs(1_520, 4_000));
  }

  @Test
  void videoEnabledDuringPlaybackCatchesUpWhileTheSoundGoesOn() {
    rig.video.setDecodingTimeUs(timeUs -> 20_000);
    setVideoDisabled(true);
    rig.play(FakeMedia.lasting(20_000).withFramesPerKeyframe(250).item("a"));
    rig.advance(3_000);
    setVideoDisabled(false);
    rig.runToEnd();

    assertThat(rig.states())
        .containsExactly(PlaybackState.BUFFERING, PlaybackState.READY, PlaybackState.ENDED);
    // Decoding at twice real time, it needs three seconds more to reach the position.
    assertThat(rig.screen.positionsUs().get(0)).isBetween(6_000_000L, 6_300_000L);
    assertThat(counters().droppedBufferCount).isZero();
    assertThat(rig.nowMs()).isEqualTo(20_000);
  }

  @Test
  void afterTheJoiningTimePlaybackWaitsForThePicture() {
    rig.video.setDecodingTimeUs(timeUs -> timeUs == 1_000_000 ? 8_000_000 : 0);
    setVideoDisabled(true);
    rig.play(FakeMedia.lasting(20_000).item("a"));
    rig.advance(1_500);
    setVideoDisabled(false);
    rig.runUntil(() -> !player.isPlaying());
    assertThat(rig.nowMs()).isBetween(6_500L, 6_600L);
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 20_000));
  }

  @Test
  void aNewFormatDrainsTheOldDecoderSoThatNoFrameIsLost() {
    List<Integer> announcedWidths = new ArrayList<>();
    player.setVideoFrameMetadataListener(
        (positionUs, realtimeUs, format) -> announcedWidths.add(format.width));
    rig.play(FakeMedia.lasting(4_000).resizeAt(2_000, 32, 18).item("a"));
    rig.runToEnd();

    assertThat(missing(rig, 4_000)).isEmpty();
    assertThat(announcedWidths)
        .isEqualTo(rig.screen.shown().stream().map(shown -> shown.size().width).toList());
    assertThat(announcedWidths.indexOf(32)).isEqualTo(50);
    assertThat(rig.events.values("onVideoSizeChanged", VideoSize.class))
        .extracting(size -> size.width)
        .containsExactly(64, 32);
    assertThat(rig.events.values("onInputFormatChanged", DecoderReuse.class))
        .containsExactly(DecoderReuse.no("the format differs"));
    assertThat(counters().decoderInitCount).isEqualTo(2);
    assertThat(counters().decoderReleaseCount).isOne();
  }

  @Test
  void aDecoderThatCanBeReusedIsKept() {
    FakeVideoRenderer adaptive =
        new FakeVideoRenderer() {
          @Override
          protected DecoderReuse canReuseDecoder(Format oldFormat, Format newFormat) {
            return DecoderReuse.yes("it adapts");
          }
        };
    try (Rig own = Rig.fake(adaptive, builder -> builder)) {
      List<Integer> announcedWidths = new ArrayList<>();
      own.player.setVideoFrameMetadataListener(
          (positionUs, realtimeUs, format) -> announcedWidths.add(format.width));
      own.play(FakeMedia.lasting(4_000).resizeAt(2_000, 32, 18).item("a"));
      own.runToEnd();
      assertThat(missing(own, 4_000)).isEmpty();
      assertThat(announcedWidths.indexOf(32)).isEqualTo(50);
      assertThat(own.player.getCounters().video().decoderInitCount).isOne();
    }
  }

  @Test
  void hooksTellASubclassOfEachChange() {
    List<String> hooks = new ArrayList<>();
    FakeVideoRenderer watched =
        new FakeVideoRenderer() {
          @Override
          protected void onEnabled() {
            super.onEnabled();
            hooks.add("enabled");
          }

          @Override
          protected void onStreamChanged(RendererStream stream) {
            super.onStreamChanged(stream);
            hooks.add("stream");
          }

          @Override
          protected void onPositionReset(long positionUs, boolean joining) {
            super.onPositionReset(positionUs, joining);
            hooks.add("reset " + positionUs);
          }

          @Override
          protected void onInputFormatChanged(Format format) {
            hooks.add("format");
          }

          @Override
          protected void onStarted() {
            super.onStarted();
            hooks.add("started");
          }

          @Override
          protected void onStopped() {
            super.onStopped();
            hooks.add("stopped");
          }

          @Override
          protected void onDisabled() {
            super.onDisabled();
            hooks.add("disabled");
          }
        };
    try (Rig own = Rig.fake(watched, builder -> builder)) {
      own.play(FakeMedia.lasting(4_000).item("a"));
      own.player.seekTo(2_000);
      own.settle();
    }
    assertThat(hooks)
        .containsExactly(
            "enabled",
            "stream",
            "reset 0",
            "format",
            "started",
            "stopped",
            "stream",
            "reset 2000000",
            "started",
            "stopped",
            "disabled");
  }

  @Test
  void anOutputThatThrowsIsReportedAndPlaybackGoesOn() {
    player.setVideoOutput(
        (frame, positionUs) -> {
          throw new IllegalStateException("broken");
        });
    rig.play(FakeMedia.lasting(1_000).item("a"));
    rig.runToEnd();
    assertThat(rig.warnings())
        .extracting(warning -> warning.errorCode)
        .containsExactly(ErrorCode.OUTPUT);
  }

  private void setVideoDisabled(boolean disabled) {
    player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder()
            .setTrackTypeDisabled(TrackType.VIDEO, disabled)
            .build());
  }
}

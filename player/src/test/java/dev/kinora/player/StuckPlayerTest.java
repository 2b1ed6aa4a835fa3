package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.AudioAttributes;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.TrackType;
import dev.kinora.data.DataSource;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.engine.render.Renderer;
import dev.kinora.io.HttpDataSource;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.ThrottledDataSource;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The watchdog in a whole player. {@link NetworkFaultsTest} has it meet endless trickles. */
class StuckPlayerTest {
  private static final long HOUR_MS = 3_600_000;
  private static final MediaItem SILENT =
      FakeMedia.lasting(1_000).openingTakes(100 * HOUR_MS).item("silent");

  @AutoClose private Rig rig;

  @Test
  void aSourceThatNeverAnswersIsStuckAfterTwoMinutes() {
    rig = Rig.fake();
    rig.play(SILENT);
    assertStuck("data: URI: it has not opened in 120 s");
    assertThat(rig.nowMs()).isEqualTo(120_000);
  }

  @Test
  void aLoadThatStopsIsStuckWhereTheBufferEndsAndPrepareTriesAgain() {
    rig = Rig.fake(builder -> builder.setStuckTimeoutMs(4_000));
    rig.play(FakeMedia.lasting(9_000).stallAt(3_000, HOUR_MS).item("a"));
    assertStuck("next to nothing has loaded for 4000 ms");
    assertThat(rig.player.getCurrentPosition()).isBetween(2_800L, 3_000L);

    rig.player.seekTo(5_000);
    rig.player.prepare();
    rig.advance(100);
    assertThat(rig.player.getPlayerError()).isNull();
  }

  @Test
  void aDecoderThatNeverAnswersIsStuck() {
    rig = Rig.fake();
    rig.video.setDecodingTimeUs(timeUs -> HOUR_MS * 1000);
    rig.play(FakeMedia.lasting(9_000).item("a"));
    assertStuck("a decoder has given nothing for 120 s");
  }

  @Test
  void aSinkThatStandsStillIsStuck() {
    // Its clock is never driven.
    AudioSink frozen = new SilentAudioSink(VirtualClock.manual());
    rig =
        Rig.fake(
            builder ->
                builder.setRenderer(new FakeAudioRenderer(frozen)).setStuckTimeoutMs(10_000));
    rig.play(FakeMedia.lasting(9_000).item("a"));
    assertStuck("the position has stood still for 10 s");
  }

  @Test
  void aRendererThatNeverEndsIsStuckAtTheDuration() {
    Renderer endless =
        new Renderer(TrackType.AUDIO) {
          @Override
          public boolean supportsFormat(Format format) {
            return true;
          }

          @Override
          public void render(long positionUs, long elapsedRealtimeUs) {}

          @Override
          public boolean isReady() {
            return true;
          }

          @Override
          public boolean isEnded() {
            return false;
          }

          @Override
          public long nextWorkPositionUs() {
            return Long.MAX_VALUE;
          }
        };
    rig = Rig.fake(builder -> builder.setRenderer(endless).setStuckTimeoutMs(10_000));
    rig.play(FakeMedia.lasting(2_000).item("a"));
    assertStuck("it has reached its duration and not ended for 10 s");
    assertThat(rig.player.getCurrentPosition()).isEqualTo(2_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNextItemThatNeverOpensIsTheOneThatFails(boolean skips) {
    rig = Rig.fake();
    rig.player.setSkipFailingMediaItems(skips);
    rig.play(FakeMedia.lasting(1_000).item("a"), SILENT, FakeMedia.lasting(400).item("c"));
    if (skips) {
      rig.runToEnd();
      assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000, 0, 400));
      assertThat(rig.warnings())
          .extracting(warning -> warning.errorCode)
          .containsExactly(ErrorCode.STUCK);
    } else {
      assertStuck("it has not opened in 120 s");
      assertThat(rig.player.getCurrentMediaItemIndex()).isOne();
    }
  }

  @Test
  void aPausedPlayerWaitsWithoutATimerAndTheTimeBeginsAnewWhenItPlays() {
    rig = Rig.fake();
    rig.play(SILENT);
    rig.advance(100_000);
    rig.player.pause();
    rig.settle();
    AtomicInteger instantsWithWork = new AtomicInteger();
    rig.clock.runUntil(() -> instantsWithWork.incrementAndGet() < 0, Duration.ofHours(1));
    // Once when the clock finds nothing due, and once for the result.
    assertThat(instantsWithWork).hasValue(2);

    rig.player.play();
    rig.runToError();
    assertThat(rig.nowMs()).isEqualTo(100_000 + HOUR_MS + 120_000);
  }

  @Test
  void aSuppressedPlayerIsNotStuck() {
    rig = Rig.fake();
    try (Rig other = Rig.fake()) {
      rig.player.setAudioAttributes(
          new AudioAttributes.Builder().setUsage(AudioAttributes.Usage.MEDIA).build(), true);
      other.player.setAudioAttributes(
          new AudioAttributes.Builder().setUsage(AudioAttributes.Usage.ALARM).build(), true);
      rig.play(SILENT);
      other.play(FakeMedia.lasting(1_000).item("call"));
      rig.advance(HOUR_MS);
      assertThat(rig.player.getPlaybackSuppressionReason())
          .isEqualTo(PlaybackSuppressionReason.TRANSIENT_AUDIO_FOCUS_LOSS);
      assertThat(rig.player.getPlayerError()).isNull();
    }
  }

  @Test
  void aSlowDecoderAndALongWayToTheSeekPositionAreNotStuck() {
    rig = Rig.fake(builder -> builder.setStuckTimeoutMs(4_000));
    rig.video.setDecodingTimeUs(timeUs -> 1_000_000);
    rig.player.setMediaItem(FakeMedia.lasting(4_000).withFramesPerKeyframe(100).item("a"), 3_900);
    rig.player.prepare();
    rig.player.play();
    rig.runToEnd();
    assertThat(rig.nowMs()).isGreaterThan(90_000);
  }

  @Test
  void aSlowLinkIsNotStuck() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      DataSource http = HttpDataSource.builder().build();
      rig =
          Rig.real(
              (clock, builder) ->
                  builder
                      .setDataSource(new ThrottledDataSource(http, clock, 0, nowUs -> 10_000))
                      .setStuckTimeoutMs(10_000));
      rig.play(MediaItem.fromUri(origin.serve("/clip.mp4", Fixtures.path("playback/clip.mp4"))));
      rig.runToEnd();
      assertThat(rig.nowMs()).isGreaterThan(30_000);
    }
  }

  @Test
  void aLiveStreamMayWaitForLongSegments() {
    try (Viewer viewer =
        new Viewer(
            LiveOrigin.Kind.DASH_BY_NUMBER,
            channel ->
                channel
                    .setAge(Duration.ZERO)
                    .setSegmentDuration(Duration.ofSeconds(20))
                    .setWindow(Duration.ofMinutes(5)),
            (clock, link) -> link,
            parts -> parts.setStuckTimeoutMs(4_000))) {
      rig = viewer.rig;
      viewer.watch(19_000);
      assertThat(viewer.player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
      viewer.rig.runUntil(
          () -> viewer.player.isPlaying() || viewer.player.getPlayerError() != null);
      viewer.assertUndisturbed();
    }
  }

  @Test
  void aLiveStreamMayWaitForItsStart() {
    AtomicReference<LiveOrigin> channel = new AtomicReference<>();
    rig =
        Rig.real(
            (clock, builder) ->
                builder
                    .setStuckTimeoutMs(4_000)
                    .setDataSource(
                        (spec, cancellation) ->
                            channel.get().dataSource().open(spec, cancellation)));
    channel.set(
        LiveOrigin.builder(LiveOrigin.Kind.DASH_BY_NUMBER, rig.clock)
            .setAge(Duration.ZERO)
            .setWindow(Duration.ofMinutes(5))
            .build());
    String start = "availabilityStartTime='" + channel.get().dateOf(50_000_000) + "'";
    channel
        .get()
        .inject(
            Rewriting.manifests(text -> text.replaceFirst("availabilityStartTime='.*?'", start)));
    rig.play(MediaItem.fromUri(channel.get().uri()));

    rig.runUntil(() -> rig.player.isPlaying() || rig.player.getPlayerError() != null);
    assertThat(rig.player.getPlayerError()).isNull();
    assertThat(rig.nowMs()).isGreaterThan(50_000);
  }

  @Test
  void aTimeoutOfZeroWaitsForEver() {
    rig = Rig.fake(builder -> builder.setStuckTimeoutMs(0));
    rig.play(SILENT);
    rig.advance(10 * HOUR_MS);
    assertThat(rig.player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
  }

  private void assertStuck(String reason) {
    assertThat(rig.runToError())
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.STUCK)
        .hasMessageEndingWith(reason);
    assertThat(rig.player.getPlaybackState()).isEqualTo(PlaybackState.IDLE);
  }
}

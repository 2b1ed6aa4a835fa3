package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.DiscontinuityReason;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackParameters;
import dev.kinora.Player;
import dev.kinora.ReplayGainMode;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundEffectsTest {
  @TempDir Path folder;

  /** Writes 16-bit mono at 8 kHz; the function gives each frame from its time in seconds. */
  private MediaItem wav(String name, double seconds, DoubleUnaryOperator wave) throws IOException {
    WavAudioSink file =
        new WavAudioSink(folder.resolve(name), new SilentAudioSink(VirtualClock.manual()));
    file.open(new PcmFormat(8_000, 1), reason -> {});
    for (int frame = 0; frame < seconds * 8_000; frame++) {
      file.write(FloatBuffer.wrap(new float[] {(float) wave.applyAsDouble(frame / 8_000.0)}));
      file.flush();
    }
    file.close();
    file.finish();
    return MediaItem.fromUri(folder.resolve(name).toUri());
  }

  private static double tone(double seconds) {
    return 0.5 * Math.sin(2 * Math.PI * 200 * seconds);
  }

  private static double hertz(float[] samples) {
    return IntStream.range(1, samples.length)
            .filter(i -> samples[i - 1] < 0 && samples[i] >= 0)
            .count()
        * 8_000.0
        / samples.length;
  }

  @ParameterizedTest
  @CsvSource({"0.25, 1", "0.5, 1", "1.5, 1", "4, 1", "1, 2", "1, 0.5", "2, 0.5", "0.25, 4"})
  void speedAndPitchAreIndependent(float speed, float pitch) throws IOException {
    try (Rig rig = Rig.real()) {
      rig.player.setPlaybackParameters(new PlaybackParameters(speed, pitch));
      rig.play(wav("a", 4, SoundEffectsTest::tone));
      rig.advance(Math.round(2_000 / speed));
      assertThat(rig.player.getCurrentPosition()).isCloseTo(2_000, within(3L));
      rig.runToEnd();

      assertThat((double) rig.nowMs()).isCloseTo(4_000 / speed, within(5.0));
      assertThat(hertz(rig.speaker.heard())).isCloseTo(200 * pitch, within(4.0 * pitch));
    }
  }

  @Test
  void thePictureFollowsChangesOfSpeedWithoutDroppingAFrame() {
    try (Rig rig = Rig.fake()) {
      rig.play(FakeMedia.lasting(20_000).item("a"));
      for (float speed : new float[] {4, 0.25f, 2, 1}) {
        rig.player.setPlaybackSpeed(speed);
        rig.advance(2_000);
      }
      rig.runToEnd();
      assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 20_000));
      assertThat(rig.states()).hasSize(3);
    }
  }

  @Test
  void silenceIsSkippedAndTheJumpIsReported() throws IOException {
    try (Rig rig = Rig.real()) {
      rig.player.setSkipSilenceEnabled(true);
      rig.play(wav("a", 7, seconds -> seconds < 1 || seconds >= 6 ? tone(seconds) : 0));
      rig.runToEnd();

      assertThat(rig.nowMs()).isBetween(2_100L, 3_300L);
      assertThat(rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class))
          .containsExactly(DiscontinuityReason.SILENCE_SKIP);
      assertThat(rig.player.getCounters().playedUs() / 1000).isCloseTo(rig.nowMs(), within(20L));
      assertThat(rig.player.getCurrentPosition()).isEqualTo(7_000);
    }
  }

  @Test
  void eachSilenceIsReportedOnceWhereTheSoundResumes() throws IOException {
    try (Rig rig = Rig.real()) {
      rig.player.setSkipSilenceEnabled(true);
      rig.play(wav("a", 25, at -> at < 1 || (at >= 3 && at < 4) || at >= 24 ? tone(at) : 0));
      rig.runToEnd();

      assertThat(rig.events.calls("onPositionDiscontinuity"))
          .map(call -> ((Player.PositionInfo) call.arguments().get(1)).positionMs)
          .satisfiesExactly(
              first -> assertThat(first).isBetween(3_000L, 3_600L),
              second -> assertThat(second).isBetween(24_000L, 24_600L));
    }
  }

  @Test
  void aProcessorHearsAndChangesTheSound() {
    AudioProcessor invert =
        samples -> {
          IntStream.range(samples.position(), samples.limit())
              .forEach(i -> samples.put(i, -samples.get(i)));
          return samples;
        };
    try (Rig rig = Rig.fake(builder -> builder.addAudioProcessor(format -> invert))) {
      rig.play(FakeMedia.lasting(500).item("a"));
      rig.runToEnd();
      float[] heard = rig.speaker.heard();
      IntStream.range(0, heard.length).forEach(i -> heard[i] = -heard[i]);
      assertThat(heard).isEqualTo(Rig.sound(0, 500));
    }
  }

  @Test
  void aCrossfadeMixesAtEqualPowerAndHandsOverWhereItBegins() throws IOException {
    try (Rig rig = Rig.real()) {
      rig.player.setCrossfadeDurationMs(2_000);
      rig.play(wav("a", 6, seconds -> 0.5), wav("b", 5, seconds -> -0.25));
      rig.runToEnd();

      float[] heard = rig.speaker.heard();
      assertThat(heard).hasSize(9 * 8_000);
      for (int frame = 0; frame < heard.length; frame++) {
        double angle = Math.PI / 2 * Math.max(0, Math.min(1, (frame - 32_000 + 0.5) / 16_000));
        assertThat((double) heard[frame])
            .isCloseTo(0.5 * Math.cos(angle) - 0.25 * Math.sin(angle), within(1e-4));
      }
      assertThat(rig.events.lines("onPositionDiscontinuity"))
          .containsExactly(
              "onPositionDiscontinuity(item 0 at 4000 ms, item 1 at 0 ms, AUTO_TRANSITION)");
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000, 3_500, 3_900})
  void removingTheNextItemCallsTheFadeOff(long atMs) {
    try (Rig rig = Rig.fake()) {
      rig.player.setCrossfadeDurationMs(2_000);
      rig.play(FakeMedia.lasting(6_000).item("a"), FakeMedia.lasting(6_000).item("b"));
      rig.advance(atMs);
      rig.player.removeMediaItem(1);
      rig.runToEnd();
      assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 6_000));
      assertThat(rig.screen.positionsUs()).containsAll(Rig.framesUs(0, 6_000));
    }
  }

  @ParameterizedTest
  @CsvSource({"OFF, 0, 1", "TRACK, 0, 0.5", "TRACK, -6.0206, 0.25", "ALBUM, 0, 1.25"})
  void replayGainFollowsTheTagsAndSparesThePeak(ReplayGainMode mode, float preampDb, float factor) {
    Map<String, String> tags =
        Map.of(
            "replaygain_track_gain",
            "-6.0206 dB",
            "replaygain_album_gain",
            "+9,5 dB",
            "replaygain_album_peak",
            "0.8");
    try (Rig rig = Rig.fake()) {
      rig.player.setReplayGain(mode, preampDb);
      rig.play(
          FakeMedia.lasting(200)
              .withMetadata(new MediaMetadata.Builder().setExtras(tags).build())
              .item("a"),
          FakeMedia.lasting(200).item("untagged"));
      rig.runToEnd();

      float[] heard = rig.speaker.heard();
      float[] plain = Rig.sound(0, 200, 0, 200);
      IntStream.range(0, plain.length)
          .forEach(
              i ->
                  assertThat(heard[i] / plain[i]).isCloseTo(i < 1_600 ? factor : 1, within(1e-4f)));
    }
  }

  @Test
  void thePlayerCanPauseWhenTheDeviceGoesAway() {
    try (Rig rig = Rig.fake(builder -> builder.setPauseOnOutputLost(true))) {
      rig.play(FakeMedia.lasting(2_000).item("a"));
      rig.advance(500);
      rig.speaker.loseOutput();
      rig.advance(500);
      assertThat(rig.events.lines("onPlayWhenReadyChanged"))
          .endsWith("onPlayWhenReadyChanged(false, OUTPUT_LOST)");
      assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 500));
    }
  }
}

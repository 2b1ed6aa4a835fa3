package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.AudioAttributes;
import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioFocusTest {
  @AutoClose final Rig music = Rig.fake();
  @AutoClose final Rig other = Rig.fake();

  private static void start(
      Rig rig, AudioAttributes.Usage usage, AudioAttributes.ContentType type, long durationMs) {
    rig.player.setAudioAttributes(
        new AudioAttributes.Builder().setUsage(usage).setContentType(type).build(), true);
    rig.play(FakeMedia.lasting(durationMs).item("a"));
  }

  private float gainAfterASecond() {
    music.advance(1_000);
    float[] heard = music.speaker.heard();
    return heard[heard.length - 1] / FakeAudioRenderer.sampleAt(heard.length - 1);
  }

  @Test
  void otherMediaPausesAPlayerUntilItIsToldToPlayAgain() {
    start(music, AudioAttributes.Usage.MEDIA, AudioAttributes.ContentType.MUSIC, 9_000);
    start(other, AudioAttributes.Usage.MEDIA, AudioAttributes.ContentType.MUSIC, 9_000);
    music.settle();
    assertThat(music.events.lines("onPlayWhenReadyChanged"))
        .endsWith("onPlayWhenReadyChanged(false, AUDIO_FOCUS_LOSS)");

    music.player.play();
    other.settle();
    assertThat(music.player.isPlaying()).isTrue();
    assertThat(other.player.getPlayWhenReady()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"ALARM, MUSIC", "NOTIFICATION, SPEECH"})
  void aPassingSoundSuppressesAPlayerUntilItIsOver(
      AudioAttributes.Usage usage, AudioAttributes.ContentType type) {
    start(music, AudioAttributes.Usage.MEDIA, type, 9_000);
    start(other, usage, AudioAttributes.ContentType.SONIFICATION, 500);
    music.advance(1_000);
    assertThat(music.player.getPlaybackSuppressionReason())
        .isEqualTo(PlaybackSuppressionReason.TRANSIENT_AUDIO_FOCUS_LOSS);
    assertThat(music.player.getPlayWhenReady()).isTrue();
    assertThat(music.player.getCurrentPosition()).isZero();

    other.runToEnd();
    music.advance(1_000);
    assertThat(music.player.getCurrentPosition()).isEqualTo(1_000);
  }

  @Test
  void aNotificationDucksMusicWithoutChangingItsVolume() {
    start(music, AudioAttributes.Usage.MEDIA, AudioAttributes.ContentType.MUSIC, 9_000);
    start(other, AudioAttributes.Usage.NOTIFICATION, AudioAttributes.ContentType.SONIFICATION, 500);
    assertThat(gainAfterASecond()).isCloseTo(0.2f, within(1e-4f));
    assertThat(music.player.getVolume()).isOne();
    other.player.release();
    assertThat(gainAfterASecond()).isOne();
  }

  @Test
  void aPlayerThatDoesNotHandleTheFocusIsLeftAlone() {
    music.play(FakeMedia.lasting(9_000).item("a"));
    start(other, AudioAttributes.Usage.MEDIA, AudioAttributes.ContentType.MUSIC, 9_000);
    assertThat(gainAfterASecond()).isOne();
    assertThat(other.player.isPlaying()).isTrue();
  }
}

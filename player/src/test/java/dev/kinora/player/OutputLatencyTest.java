package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.SelectionFlag;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.testkit.FakeMedia;
import java.net.URI;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputLatencyTest {
  @org.junit.jupiter.api.AutoClose final Rig rig = Rig.fake();

  private void showWithLatency(LongSupplier latencyUs) {
    rig.player.setVideoOutput(
        new VideoOutput() {
          @Override
          public void showFrame(VideoFrame frame, long positionUs) {
            rig.screen.showFrame(frame, positionUs);
          }

          @Override
          public long getLatencyUs() {
            return latencyUs.getAsLong();
          }
        });
  }

  private List<Long> earlinessMs() {
    return rig.screen.shown().stream()
        .skip(3)
        .map(shown -> (shown.frame().timeUs() - shown.realtimeUs()) / 1000)
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"8000, 8", "-5000, 0", "9000000, 100"})
  void framesComeEarlyByTheOutputsLatency(long latencyUs, long earlyMs) {
    showWithLatency(() -> latencyUs);
    rig.play(FakeMedia.lasting(2_000).item("a"));
    rig.runToEnd();

    assertThat(earlinessMs()).containsExactly(earlyMs);
    // Frames that could not reach the screen in time after the start are dropped.
    assertThat(rig.screen.positionsUs())
        .containsSequence(Rig.framesUs(earlyMs > 30 ? 80 : 0, 2_000));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000));
    assertThat(rig.nowMs()).isEqualTo(2_000);
  }

  @Test
  void cuesComeWithTheirFrameAndAPauseDoesNotTakeThemBack() {
    showWithLatency(() -> 20_000);
    URI subtitles = URI.create("data:text/vtt,WEBVTT%0A%0A00:01.000%20--%3E%2000:02.000%0AHello");
    rig.play(
        FakeMedia.lasting(3_000)
            .item("a")
            .buildUpon()
            .setSubtitleConfigurations(
                List.of(
                    new MediaItem.SubtitleConfiguration.Builder(subtitles)
                        .setSelectionFlags(SelectionFlag.DEFAULT)
                        .build()))
            .build());
    rig.advance(975);
    assertThat(rig.player.getCurrentCues().cues).isEmpty();

    rig.advance(10);
    rig.player.pause();
    rig.advance(500);

    assertThat(rig.player.getCurrentPosition()).isEqualTo(985);
    assertThat(rig.screen.positionsUs()).endsWith(1_000_000L);
    assertThat(rig.player.getCurrentCues().cues).hasSize(1);
  }

  @Test
  void aSeekWhilePausedShowsTheFrameOfThePosition() {
    showWithLatency(() -> 20_000);
    rig.play(FakeMedia.lasting(3_000).item("a"));
    rig.advance(2_000);
    rig.player.pause();
    rig.player.seekTo(1_030);
    rig.settle();

    assertThat(rig.screen.positionsUs()).endsWith(1_000_000L);
  }

  @Test
  void anOutputThatThrowsWhenAskedIsLeftOut() {
    showWithLatency(
        () -> {
          throw new IllegalStateException("no screen");
        });
    rig.play(FakeMedia.lasting(1_000).item("a"));
    rig.runToEnd();

    assertThat(rig.warnings())
        .extracting(warning -> warning.errorCode)
        .containsExactly(ErrorCode.OUTPUT);
  }
}

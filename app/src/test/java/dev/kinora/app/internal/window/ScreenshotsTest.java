package dev.kinora.app.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.SelectionFlag;
import dev.kinora.VideoFrame;
import dev.kinora.app.Outcome;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenshotsTest {
  @TempDir Path folder;

  @Test
  void itIsTheShownFrameAtItsOwnSizeWithSubtitlesAndNeverOverwrites() throws IOException {
    Path subtitles =
        Files.writeString(folder.resolve("a.srt"), "1\n00:00:00,000 --> 00:00:09,000\nText\n");
    Path clip = Fixtures.path("command/mute.mkv");
    Path expected = folder.resolve("expected.png");
    Outcome.of("snapshot", clip, "--at", "1.2", "--sub", subtitles, "-o", expected).succeeds();
    VirtualClock clock = VirtualClock.manual();
    Screenshots screenshots = new Screenshots();
    Deque<VideoFrame> held = new ConcurrentLinkedDeque<>();
    try (KinoraPlayer player =
        Kinora.builder().setClock(clock).setAudioSink(new RecordingAudioSink(clock)).build()) {
      assertThat(screenshots.save(player, CaptionStyle.DEFAULT, folder)).isNull();
      OutputTap.around(player, screenshots).setVideoOutput((frame, positionUs) -> held.add(frame));
      player.setMediaItem(
          MediaItem.fromUri(clip.toUri())
              .buildUpon()
              .setSubtitleConfigurations(
                  List.of(
                      new MediaItem.SubtitleConfiguration.Builder(subtitles.toUri())
                          .setSelectionFlags(SelectionFlag.DEFAULT)
                          .build()))
              .build(),
          1_200);
      player.prepare();
      clock.advance(Duration.ofSeconds(1));

      Path first = screenshots.save(player, CaptionStyle.DEFAULT, folder);
      Path second =
          screenshots.save(
              player, CaptionStyle.DEFAULT.buildUpon().setSizeScale(3).build(), folder);

      assertThat(first).hasFileName("mute 00-00-01.200.png");
      assertThat(second).hasFileName("mute 00-00-01.200 (2).png");
      assertThat(pixels(first)).isEqualTo(pixels(expected)).isNotEqualTo(pixels(second));
      held.forEach(VideoFrame::release);
      assertThat(screenshots.save(player, CaptionStyle.DEFAULT, folder))
          .as("once the view has let go")
          .isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "../../etc/passwd;etc passwd",
        "-rf *;rf",
        "<html>a:b|c?;html a b c",
        "...;Kinora",
        "Café 東京.mkv;Café 東京"
      })
  void anyTitleGivesASafeName(String title, String words) {
    assertThat(Screenshots.stem(title, 3_723_004)).isEqualTo(words + " 01-02-03.004");
  }

  @Test
  void aLongTitleStillFitsInAName() {
    assertThat(Screenshots.stem("𠀀".repeat(200), 0).getBytes(StandardCharsets.UTF_8).length)
        .isLessThan(240);
  }

  private static int[] pixels(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}

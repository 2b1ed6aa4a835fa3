package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Size;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
  private static final Path CLIP = Fixtures.path("command/clip.mp4");

  @TempDir Path folder;

  @Test
  void eachTimeGetsTheFrameDueThenInTheOrderGiven() throws IOException {
    Outcome.of("snapshot", CLIP, "--at", "1.5,0,0.999999,1,2,1", "-o", folder.resolve("%d.png"))
        .succeeds();
    assertThat(frameNumbers(6)).containsExactly(37, 0, 24, 25, 49, 25);
  }

  @Test
  void keyframeTakesTheNearestOne() throws IOException {
    Outcome.of(
            "snapshot", CLIP, "--keyframe", "--at", "0.2,0.3,1.5", "-o", folder.resolve("%d.png"))
        .succeeds();
    assertThat(frameNumbers(3)).containsExactly(0, 12, 36);
  }

  @Test
  void inputThatCannotSeekGivesTheSameFrames() throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/mute.mkv", Fixtures.path("command/mute.mkv"));
      origin.inject("/mute.mkv", Fault.ignoreRanges());
      origin.inject("/mute.mkv", Fault.chunked());
      assertThat(Json.parse(Outcome.of("probe", "--json", uri).succeeds()).at("/seekable"))
          .isEqualTo(false);
      Outcome.of("snapshot", uri, "--at", "1.5,0,0.999999,1,2,1", "-o", folder.resolve("%d.png"))
          .succeeds();
    }
    assertThat(frameNumbers(6)).containsExactly(37, 0, 24, 25, 49, 25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"turn-90.mp4", "anamorphic.ts"})
  void thePictureIsUprightWithSquarePixels(String name) throws IOException {
    BufferedImage image = snapshot(Fixtures.path("pictures/" + name));
    assertThat(new Size(image.getWidth(), image.getHeight())).isEqualTo(new Size(128, 64));
    assertThat(new Color(image.getRGB(20, 10)).getRed()).isCloseTo(0xC8, within(6));
    assertThat(new Color(image.getRGB(100, 10)).getGreen()).isCloseTo(0xB4, within(6));
  }

  @Test
  void anUnscaledBorderIsAsWideAsTheStoredPixels() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("sign.ass"),
            """
            [Script Info]
            PlayResX: 128
            PlayResY: 64
            ScaledBorderAndShadow: no

            [Events]
            Format: Start, End, Text
            Dialogue: 0:00:00.00,0:00:09.00,{\\an7\\pos(40,20)\\bord4\\shad0\\c&HFF00FF&\\3c&HFF00FF&\\p1}m 0 0 l 20 0 20 20 0 20
            """);
    BufferedImage image = snapshot(Fixtures.path("pictures/anamorphic.ts"), "--sub", script);
    assertThat(IntStream.range(0, 128).filter(x -> image.getRGB(x, 30) == 0xFFFF00FF)).hasSize(36);
    assertThat(IntStream.range(0, 64).filter(y -> image.getRGB(50, y) == 0xFFFF00FF)).hasSize(28);
  }

  @Test
  void thePictureIsFittedInsideTheSizeOnTheBackground() throws IOException {
    BufferedImage image = snapshot(CLIP, "--size", "200x96", "--background", "#102030");
    assertThat(IntStream.of(35, 36, 163, 164).mapToObj(x -> image.getRGB(x, 0)))
        .containsExactly(0xFF102030, 0xFF000000, 0xFF000000, 0xFF102030);
  }

  @Test
  void withoutAUriOnlyTheBackgroundIsDrawn() throws IOException {
    BufferedImage image = snapshot("--size", "3x2", "--background", "#A9A9A9");
    assertThat(image.getRGB(0, 0, 3, 2, null, 0, 3)).hasSize(6).containsOnly(0xFFA9A9A9);
  }

  @Test
  void aTimePastTheEndFailsBeforeAnyFileIsWritten() {
    Outcome.of("snapshot", CLIP, "--at", "1,2.5", "-o", folder.resolve("%d.png"))
        .fails(1, "0:02.500 is past the end at 0:02.000");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void mediaWithoutVideoFails() {
    Outcome.of(
            "snapshot",
            Fixtures.path("command/tone.flac"),
            "--at",
            "0",
            "-o",
            folder.resolve("a.png"))
        .fails(1, "has no video");
  }

  @Test
  void videoThatCannotBeDecodedFails() throws IOException {
    Outcome.of(
            "snapshot",
            UnknownCodec.in("command/tracks.mkv", folder),
            "--at",
            "0",
            "-o",
            folder.resolve("a.png"))
        .fails(1, "decode");
  }

  @Test
  void theOutputNeverOverwritesTheInput() throws IOException {
    Path input = Files.copy(CLIP, folder.resolve("2.mp4"));
    Outcome.of("snapshot", input, "--at", "0,1", "-o", folder.resolve("%d.mp4"))
        .fails(2, "would be overwritten");
    assertThat(input).hasSameBinaryContentAs(CLIP);
  }

  private BufferedImage snapshot(Object... args) throws IOException {
    Path png = folder.resolve("shot.png");
    Outcome.of(
            Stream.concat(Stream.of("snapshot", "--at", "0", "-o", png), Stream.of(args)).toArray())
        .succeeds();
    return ImageIO.read(png.toFile());
  }

  /** Frame N of the clip is flat grey, 4 N steps of luma above black. */
  private List<Integer> frameNumbers(int count) throws IOException {
    List<Integer> numbers = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      int grey = ImageIO.read(folder.resolve(i + ".png").toFile()).getRGB(32, 24) & 0xFF;
      numbers.add(Math.round(grey * 219f / 255 / 4));
    }
    return numbers;
  }
}

package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is changed between the decoded picture and the one that is shown. */
class DisplayedPictureTest {
  private static List<int[]> shown(List<Media.Unit> units, long startUs) throws DecoderException {
    List<int[]> pictures = new ArrayList<>();
    Media.decode(
        units,
        format -> new FfmpegVideoDecoder(format, Limits.DEFAULT),
        startUs,
        (VideoFrame frame) -> {
          try (frame) {
            int[] pixels = new int[frame.width() * frame.height()];
            frame.readRgb(IntBuffer.wrap(pixels), frame.width(), frame.height());
            pictures.add(pixels);
          }
        });
    return pictures;
  }

  private static List<int[]> shown(String name) throws Exception {
    return shown(Media.read("display/" + name).units(TrackType.VIDEO), 0);
  }

  /** Returns the first column of a row that is nearer white than black. */
  private static int edge(int[] pixels, int row) {
    return IntStream.range(0, 128)
        .filter(x -> (pixels[row * 128 + x] & 0xFF) > 127)
        .findFirst()
        .orElse(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tff.mkv", "bff.mkv"})
  void bothRowsShowTheEarlierField(String name) throws Exception {
    List<int[]> pictures = shown(name);
    assertThat(pictures).hasSize(10);
    for (int i = 0; i < pictures.size(); i++) {
      assertThat(List.of(edge(pictures.get(i), 30), edge(pictures.get(i), 31)))
          .as("frame %s", i)
          .containsOnly(8 + 8 * i);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tff.mkv", "bff.mkv"})
  void thePlanesAndTimesStayThoseThatWereDecoded(String name) throws Exception {
    assertThat(
            Media.read("display/" + name).pictures().stream()
                .map(picture -> picture.timeUs() + " " + picture.md5()))
        .containsExactlyElementsOf(
            Files.readAllLines(Fixtures.path("display/" + name + ".frames")));
  }

  @Test
  void aLoneKeyframeIsDeinterlacedToo() throws Exception {
    List<int[]> pictures =
        shown(Media.read("display/tff.mkv").units(TrackType.VIDEO).subList(0, 1), 0);
    assertThat(pictures).hasSize(1);
    assertThat(List.of(edge(pictures.get(0), 30), edge(pictures.get(0), 31))).containsOnly(8);
  }

  @Test
  void picturesThatAreNotFlaggedAreLeftAlone() throws Exception {
    int[] picture = shown("unflagged.mkv").get(0);
    assertThat(List.of(edge(picture, 30), edge(picture, 31))).containsExactly(8, 12);
  }

  @Test
  void theContentsPeakIsWhiteAndFailingThatItsDisplaysPeak() throws Exception {
    assertThat(shown("content-1000.mp4").get(2)).containsOnly(0xFFFFFFFF);
    assertThat(shown("display-4000.mp4").get(2)[0] & 0xFF).isBetween(245, 252);
  }
}

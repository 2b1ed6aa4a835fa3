package dev.kinora.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.text.internal.png.PngEncoder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubtitlesTest {
  private static final String IMAGES =
      """
      <tt xmlns="http://www.w3.org/ns/ttml" xmlns:smpte="http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt"><body>
      <div begin="1s" end="2s" smpte:backgroundImage="beside.png"/><div begin="3s" end="4s" smpte:backgroundImage="../outside.png"/>
      </body></tt>
      """;

  private static List<TimedCue> numbered(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new TimedCue(
                    i * 20_000L,
                    i * 20_000L + 10_000,
                    new Cue.Builder().setText("Привет, мир номер " + i).build()))
        .toList();
  }

  private static List<String> plain(List<TimedCue> cues) {
    return cues.stream().map(cue -> cue.startUs() + " " + cue.endUs() + " " + cue.cue()).toList();
  }

  @ParameterizedTest
  @EnumSource
  void theFormatAndTheEncodingAreFoundFromTheContent(SubtitleFormat format)
      throws SubtitleException {
    List<TimedCue> cues = numbered(3);
    for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1251")) {
      Subtitles read =
          Subtitles.read(
              Subtitles.write(cues, format)
                  .replace("\n", "\r\n")
                  .getBytes(Charset.forName(encoding)));
      assertThat(read.format).isEqualTo(format);
      assertThat(plain(read.cues)).as(encoding).isEqualTo(plain(cues));
    }
  }

  @Test
  @Tag("srt-encoding")
  void aNamedEncodingIsBelieved() throws SubtitleException {
    Charset greek = Charset.forName("ISO-8859-7");
    byte[] file = "1\n00:00:01,000 --> 00:00:02,000\nβ\n".getBytes(greek);
    assertThat(SubtitleReader.DEFAULT.withCharset(greek).read(file).cues.get(0).cue())
        .hasToString("β");
  }

  @Test
  void anImageMayLieBesideAFileButNotAboveIt(@TempDir Path root) throws IOException {
    Path folder = Files.createDirectory(root.resolve("subtitles"));
    byte[] png = PngEncoder.encode(new CueImage(1, 1, new int[] {-1}));
    Files.write(folder.resolve("beside.png"), png);
    Files.write(root.resolve("outside.png"), png);
    Subtitles read = Subtitles.read(Files.writeString(folder.resolve("a.ttml"), IMAGES));
    assertThat(read.cues)
        .filteredOn(cue -> cue.cue().bitmap != null)
        .extracting(TimedCue::startUs)
        .containsExactly(1_000_000L);
  }

  @Test
  void otherContentAndAFileOverTheLimitAreRefused() {
    assertThatThrownBy(() -> Subtitles.read("<html><body>Not found".getBytes(UTF_8)))
        .hasMessageContaining("not SubRip");
    assertThatThrownBy(() -> Subtitles.read(new byte[0])).hasMessageContaining("empty");
    assertThatThrownBy(
            () -> SubtitleReader.DEFAULT.withMaxBytes(5).read("WEBVTT\n".getBytes(UTF_8)))
        .isInstanceOfSatisfying(SubtitleException.class, e -> assertThat(e.exceedsLimit).isTrue());
  }
}

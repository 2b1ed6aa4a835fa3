package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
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

class CuesTest {
  private static final String SUBRIP =
      "1\n00:00:01,000 --> 00:00:02,500\n<i>Hello</i>\nworld\233\n\n2\n00:00:00,250 --> 00:00:00,500\nFirst\n";
  private static final Path MATROSKA = Fixtures.path("subtitles/text.mkv");

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void jsonIsInOrderOfStartWithStyles() throws IOException {
    String out = Outcome.of("cues", "--json", file("no-telling-name", SUBRIP)).succeeds();
    Json cues = Json.parse(out);
    assertThat(
            Stream.of("/0/text", "/1/startUs", "/1/endUs", "/1/runs/0/style/italic").map(cues::at))
        .containsExactly("First", 1_000_000, 2_500_000, true);
    assertThat(out).doesNotContain("\233");
  }

  @ParameterizedTest
  @ValueSource(strings = {"srt", "vtt", "ttml", "ass"})
  void aConvertedFileHasTheSameCuesAndKeepsItsItalics(String format) throws IOException {
    Path converted =
        file(
            "converted",
            Outcome.of("cues", MATROSKA, "--track", 2, "--to", format, "--sub-delay", "-0.5")
                .succeeds());
    assertThat(Outcome.of("cues", converted).succeeds())
        .contains("0:00.500  ", "Long", "Short", "0:54.500  0:55.500  Last");
    assertThat(Outcome.of("cues", converted, "--to", "srt").succeeds())
        .containsPattern("<i>.*Short");
  }

  @Test
  void aBadCueIsAWarningWithItsLine() throws IOException {
    Outcome outcome =
        Outcome.of("cues", file("a.srt", SUBRIP + "\n3\n00:00:0x,000 --> 00:00:04,000\nLost\n"));
    assertThat(outcome.err()).hasLineCount(1).contains("warning", "a.srt: line 11");
    assertThat(outcome.out()).hasLineCount(2);
    assertThat(outcome.exitCode()).isZero();
  }

  @Test
  void anImageHasNoTextAndCannotBecomeSubRip() {
    Path pages = Fixtures.path("subtitles/pages.sup");
    Json cues = Json.parse(Outcome.of("cues", "--json", pages).succeeds());
    assertThat(cues.at("/0/text")).isNull();
    assertThat(cues.at("/0/bitmap/width")).isEqualTo(640);
    Outcome.of("cues", pages, "--to", "srt").fails(1, "images");
  }

  @Test
  void aTrackThatIsNotThereIsAnError() {
    Outcome.of("cues", MATROSKA, "--track", 4).fails(1, "only 3 text tracks");
    Outcome.of("cues", Fixtures.path("subtitles/film.mp4")).fails(1, "no text track");
    Outcome.of("cues", folder.resolve("missing.srt")).fails(1, "missing.srt");
    Outcome.of("cues", MATROSKA, "--json", "--to", "srt").fails(2, "not both");
  }

  @Test
  void playShowsTheFileBesideTheVideoUnlessAnotherIsNamed() throws IOException {
    Path film = Files.copy(Fixtures.path("subtitles/film.mp4"), folder.resolve("film.mp4"));
    Files.write(
        folder.resolve("film.cs.srt"),
        "1\n00:00:01,000 --> 00:00:02,000\nř\n".getBytes(Charset.forName("windows-1250")));
    assertThat(firstCue(film, "--sub-encoding", "cp1250")).isEqualTo("1000 ř");
    assertThat(firstCue(film, "--sub", file("other.srt", SUBRIP), "--sub-delay", "2"))
        .isEqualTo("2250 First");
    assertThat(firstCue(film, "--no-subs")).isNull();
    assertThat(firstCue(MATROSKA)).isNull();
    assertThat(firstCue(MATROSKA, "--sub-lang", "de")).isEqualTo("1000 Long");
    assertThat(firstCue(MATROSKA, "--sub-track", 3)).isEqualTo("1000 Long");
  }

  private String firstCue(Object... args) throws IOException {
    Path events = folder.resolve("events");
    Outcome.of(
            Stream.concat(
                    Stream.of("play", "--fast", "--length", 5, "--events", events), Stream.of(args))
                .toArray())
        .succeeds();
    return Files.readAllLines(events).stream()
        .map(Json::parse)
        .filter(event -> event.at("/event").equals("cues"))
        .map(event -> event.at("/positionMs") + " " + event.at("/cues/0/text"))
        .findFirst()
        .orElse(null);
  }

  @Test
  void withoutAWindowTheSubtitlesGoToTheTerminal() throws IOException {
    Outcome outcome =
        Outcome.of(
            "play",
            "--headless",
            "--length",
            "0.1",
            "--start",
            1,
            "--sub",
            file("a.srt", "1\n00:00:00,000 --> 00:01:00,000\nHello\033[2J\n"),
            Fixtures.path("subtitles/film.mp4"));
    assertThat(outcome.err()).contains("  Hello").doesNotContain("\033");
  }

  @Test
  void aSnapshotHasTheCuesThatAreDue() throws IOException {
    Path subtitles = file("a.srt", "1\n00:00:01,000 --> 00:00:50,000\nLong\n");
    for (List<Object> source :
        List.of(
            List.<Object>of("--sub", subtitles),
            List.<Object>of(MATROSKA, "--sub-lang", "en"),
            List.<Object>of(Fixtures.path("subtitles/film.mp4"), "--sub", subtitles))) {
      Outcome.of(
              Stream.concat(
                      Stream.of(
                          "snapshot",
                          "--size",
                          "320x180",
                          "--at",
                          "0.999,1,49.9,50",
                          "-o",
                          folder.resolve("%d.png")),
                      source.stream())
                  .toArray())
          .succeeds();
      List<Boolean> inked = new ArrayList<>();
      for (int i = 1; i <= 4; i++) {
        BufferedImage image = ImageIO.read(folder.resolve(i + ".png").toFile());
        inked.add(
            IntStream.of(image.getRGB(0, 135, 320, 45, null, 0, 320))
                .anyMatch(pixel -> new Color(pixel).getRed() > 200));
      }
      assertThat(inked).as(source.toString()).containsExactly(false, true, true, false);
    }
  }
}

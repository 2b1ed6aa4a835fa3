package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the options of play make it play. */
class PlayTest {
  private static final Path CLIP = Fixtures.path("command/clip.mp4");

  private static final Path TRACKS = Fixtures.path("command/tracks.mkv");

  @TempDir Path folder;

  @Test
  void theDemoPlaysTenSecondsOfPictureAndSound() {
    Json report = Json.parse(Outcome.of("demo", "--fast", "--report", "-").succeeds());
    assertThat(report.at("/video/rendered")).isEqualTo(300);
    assertThat((int) report.at("/audio/playedMs")).isCloseTo(10_000, within(30));
  }

  @Test
  void theDemoHasTwoTunesAndSmallerPictures() throws IOException {
    Path english = folder.resolve("en.wav");
    Path french = folder.resolve("fr.wav");
    Path unchosen = folder.resolve("default.wav");
    demoSecond("--pcm", english, "--audio-lang", "en");
    demoSecond("--pcm", french, "--audio-lang", "fr");
    assertThat(demoSecond("--pcm", unchosen, "--max-height", 180, "--frames", "-").lines())
        .hasSize(30)
        .allMatch(line -> line.contains(" 320 180 "));
    assertThat(Files.mismatch(english, unchosen)).isEqualTo(-1);
    assertThat(Files.mismatch(english, french)).isPositive();
  }

  @Test
  void startBeginsWithTheFrameDueThen() {
    assertThat(frameTimesUs("--start", "0:01.9", CLIP))
        .containsExactly(1_880_000L, 1_920_000L, 1_960_000L);
  }

  @ParameterizedTest
  @CsvSource({"1, 25", "1.001, 26", "0.999, 25", "0.04, 1", "0.52, 13", "1.0002, 26"})
  void lengthShowsTheFramesBeforeItAndNoOthers(String length, int frames) {
    for (String name : List.of("clip.mp4", "mute.mkv", "tracks.mkv")) {
      assertThat(frameTimesUs("--length", length, Fixtures.path("command/" + name)))
          .as(name)
          .hasSize(frames);
    }
  }

  @Test
  void lengthCountsFromTheStartAndEndsAsStopped() {
    Json report = report("--start", "1", "--length", "0.5", CLIP);
    assertThat(report.at("/state")).isEqualTo("stopped");
    assertThat(report.at("/playedMs")).isEqualTo(500);
    assertThat(report.at("/video/rendered")).isEqualTo(13);
  }

  @Test
  void lengthCountsAcrossTheRoundsOfALoop() {
    assertThat(frameTimesUs("--loop", "--length", "6.2", CLIP)).hasSize(155).endsWith(160_000L);
    assertThat(frameTimesUs("--loop", "--length", "4", CLIP)).hasSize(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.3", "4"})
  void lengthIsMediaTimeAtAnySpeed(String speed) {
    assertThat(frameTimesUs("--speed", speed, "--length", "1.2", CLIP)).hasSize(30);
  }

  @Test
  void mediaShorterThanTheLengthEnds() {
    assertThat(report("--length", "1:00", CLIP).at("/state")).isEqualTo("ended");
  }

  @Test
  void severalUrisAreAPlaylist() {
    Json report = report(CLIP, Fixtures.path("command/tone.flac"), CLIP);
    assertThat(report.at("/playedMs")).isEqualTo(6000);
    assertThat(report.at("/video/rendered")).isEqualTo(100);
  }

  @Test
  void shuffleStillPlaysEachItemOnce() {
    List<Json> events = events("--shuffle", CLIP, CLIP, CLIP, CLIP);
    assertThat(events)
        .filteredOn(event -> event.at("/event").equals("mediaItemTransition"))
        .extracting(event -> event.at("/mediaItemIndex"))
        .containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void speedShortensTheTimeOnTheClock() {
    List<Json> events = events("--speed", "2", CLIP);
    assertThat((int) events.get(events.size() - 1).at("/clockMs")).isCloseTo(1000, within(50));
  }

  @Test
  void maxHeightAndAudioLangChooseTheTracks() {
    assertThat(events("--max-height", "30", "--audio-lang", "fr,de", TRACKS))
        .filteredOn(event -> event.at("/event").equals("inputFormatChanged"))
        .extracting(event -> event.at("/format/id"))
        .containsExactlyInAnyOrder("1", "3");
  }

  @Test
  void headersGoWithEachRequest() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      Outcome.of(
              "--fast",
              "--header",
              "X-Key: a:b",
              "--header",
              "x-key:c",
              origin.serve("/clip.mp4", CLIP))
          .succeeds();
      assertThat(origin.requests())
          .isNotEmpty()
          .allSatisfy(request -> assertThat(request.header("X-Key")).isEqualTo("a:b, c"));
    }
  }

  @Test
  void aTrackThatCannotBeDecodedIsOneWarning() throws IOException {
    Outcome outcome = Outcome.of("--fast", UnknownCodec.in("command/tracks.mkv", folder));
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err().lines())
        .isNotEmpty()
        .allMatch(line -> line.startsWith("kinora: warning: "))
        .doesNotHaveDuplicates();
  }

  private static List<Long> frameTimesUs(Object... args) {
    return output("--frames", args)
        .lines()
        .map(line -> Long.valueOf(line.substring(0, line.indexOf(' '))))
        .toList();
  }

  private static List<Json> events(Object... args) {
    return output("--events", args).lines().map(Json::parse).toList();
  }

  private static Json report(Object... args) {
    return Json.parse(output("--report", args));
  }

  private static String output(String option, Object... args) {
    return Outcome.of(
            Stream.concat(Stream.of("play", "--fast", option, "-"), Stream.of(args)).toArray())
        .succeeds();
  }

  private static String demoSecond(Object... options) {
    return Outcome.of(
            Stream.concat(Stream.of("demo", "--fast", "--length", "1"), Stream.of(options))
                .toArray())
        .succeeds();
  }
}

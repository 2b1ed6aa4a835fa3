package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.app.internal.cli.Abort;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that play writes. */
class PlayOutputsTest {
  private static final Path CLIP = Fixtures.path("command/clip.mp4");
  private static final Path TONE = Fixtures.path("command/tone.flac");

  @TempDir Path folder;

  @Test
  void framesHaveTheTimesAndHashesThatFfmpegGives() throws IOException {
    Path frames = folder.resolve("frames");
    Outcome.of("--fast", "--frames", frames, CLIP).succeeds();
    assertThat(Files.readAllLines(frames))
        .isEqualTo(
            Fixtures.frames("command/clip.mp4").stream()
                .map(frame -> frame.timeUs() + " 64 48 " + frame.md5())
                .toList());
  }

  @Test
  void framesAreAnEmptyFileForAudio() throws IOException {
    Path frames = Files.writeString(folder.resolve("frames"), "from an earlier run");
    Outcome.of("--fast", "--frames", frames, TONE).succeeds();
    assertThat(frames).isEmptyFile();
  }

  @Test
  void theReportHasEveryDocumentedMember() throws IOException {
    Json expected =
        Json.parse(
            """
        {"state": "ended", "error": null, "startupMs": 0, "playedMs": 2000, "rebuffers": 0,
         "rebufferMs": 0, "switches": 0, "bytesLoaded": %d, "liveOffsetMs": null,
         "video": {"rendered": 50, "dropped": 0, "skipped": 0},
         "audio": {"playedMs": 2000, "underruns": 0}}
        """
                .formatted(Files.size(CLIP)));
    assertThat(Json.parse(Outcome.of("--fast", "--report", "-", CLIP).succeeds()))
        .isEqualTo(expected);
  }

  @Test
  void aTruncatedFileIsReportedWithWhatWasPlayed() throws IOException {
    byte[] bytes = Fixtures.bytes("command/clip.mp4");
    Path cut = Files.write(folder.resolve("cut.mp4"), Arrays.copyOf(bytes, bytes.length * 2 / 3));
    Outcome outcome = Outcome.of("--fast", "--report", "-", cut);
    outcome.fails(1, "cut.mp4", "truncated");
    Json report = Json.parse(outcome.out());
    assertThat(report.at("/state")).isEqualTo("error");
    assertThat(report.at("/error/code")).isEqualTo("PARSING");
    assertThat(outcome.err()).contains((String) report.at("/error/message"));
    assertThat((int) report.at("/video/rendered")).isBetween(10, 49);
  }

  @Test
  void aFaultOnAnotherThreadEndsPlaybackWithALineAndAReport() {
    Abort abort = new Abort();
    abort.fail(new OutOfMemoryError("Java heap space"));
    Outcome outcome = Outcome.of(abort, "--fast", "--loop", "--report", "-", CLIP);
    outcome.fails(1, "out of memory");
    assertThat(Json.parse(outcome.out()).at("/error/code")).isEqualTo("LIMIT");
  }

  @Test
  void pcmIsTheSoundAtTheChosenVolume() throws Exception {
    // The source's sine has an eighth of full scale.
    assertThat(peakOfPcm("1")).isCloseTo(4096, within(2));
    assertThat(peakOfPcm("0.5")).isCloseTo(2048, within(2));
  }

  @Test
  void eachEventHasThePositionAtWhichItHappened() {
    List<String> states =
        Outcome.of("--fast", "--start", "0.5", "--events", "-", CLIP)
            .succeeds()
            .lines()
            .map(Json::parse)
            .filter(event -> event.at("/event").equals("playbackStateChanged"))
            .map(event -> event.at("/state") + " " + event.at("/positionMs"))
            .toList();
    assertThat(states).containsExactly("buffering 500", "ready 500", "ended 2000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--frames", "--pcm", "--events", "--report"})
  void anUnwritableOutputIsFoundBeforeAnythingIsLoaded(String option) {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      Outcome.of("--fast", option, folder.resolve("absent/out"), origin.serve("/clip.mp4", CLIP))
          .fails(1, "cannot write", "no such folder");
      assertThat(origin.requests()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--frames", "--pcm", "--events", "--report"})
  void anOutputNeverOverwritesTheInputUnderAnyName(String option) throws IOException {
    Path input = Files.copy(CLIP, folder.resolve("my clip.mp4"));
    Path alias = Files.createLink(folder.resolve("alias"), input);
    Outcome.of("--fast", option, alias, CLIP, input.toUri()).fails(2, "would be overwritten");
    assertThat(input).hasSameBinaryContentAs(CLIP);
  }

  @Test
  void twoOutputsCannotShareAFile() {
    Outcome.of(
            "--fast", "--frames", folder.resolve("out"), "--report", folder.resolve("./out"), CLIP)
        .fails(2, "two outputs");
  }

  private int peakOfPcm(String volume) throws Exception {
    Path wav = folder.resolve("sound.wav");
    Outcome.of("--fast", "--volume", volume, "--pcm", wav, TONE).succeeds();
    try (AudioInputStream sound = AudioSystem.getAudioInputStream(wav.toFile())) {
      assertThat(sound.getFrameLength()).isEqualTo(16_000);
      ShortBuffer samples =
          ByteBuffer.wrap(sound.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
      return IntStream.range(0, samples.limit()).map(samples::get).max().orElseThrow();
    }
  }

  /** The server holds each reload back until there is news, which must not hold the clock up. */
  @Test
  void aLowLatencyStreamPlaysFastAtTheOffsetThatIsAskedFor() throws IOException {
    Path report = folder.resolve("report");
    try (LoopbackOrigin server = LoopbackOrigin.start()) {
      URI uri =
          LiveOrigin.builder(LiveOrigin.Kind.HLS_LOW_LATENCY, Clock.system())
              .build()
              .serveOn(server);
      Outcome.of("--fast", "--length", 2, "--live-offset", 12, "--report", report, uri).succeeds();
    }
    assertThat(((Number) Json.read(report).at("/liveOffsetMs")).longValue())
        .isBetween(11_000L, 20_000L);
  }
}

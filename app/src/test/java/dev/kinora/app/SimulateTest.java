package dev.kinora.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
  private static final String STEADY = trace(stretch(1_000, 1_000, 100));

  @TempDir Path folder;

  @Test
  void aSegmentCostsTheLatencyAndThenItsExactSize() throws IOException {
    Json run = json(movie(5, 300), STEADY);
    assertThat(run.values()).containsEntry("/startupMs", 100 + 600).containsEntry("/rebufferMs", 0);
    assertThat(bitrates(run)).containsExactly(300, 300, 300, 300, 300);
  }

  @Test
  void aSegmentCountsOnlyWhenItIsWhole() throws IOException {
    assertThat(json(movie(5, 1_500), STEADY).values())
        .containsEntry("/startupMs", 3_100)
        .containsEntry("/rebuffers", 4)
        .containsEntry("/rebufferMs", 4 * 1_100);
  }

  @Test
  void theTraceRepeats() throws IOException {
    Json run = json(movie(1, 500), trace(stretch(900, 0, 0), stretch(100, 1_000, 0)));
    assertThat(run.at("/startupMs")).isEqualTo(10_000);
  }

  @Test
  void anOutageOfMinutesIsWaitedOut() throws IOException {
    Json run = json(movie(1, 500), trace(stretch(600_000, 0, 0), stretch(10_000, 1_000, 0)));

    assertThat(run.at("/startupMs")).isEqualTo(601_000);
  }

  @Test
  void theBufferHoldsNoMoreThanItsMaximum() throws IOException {
    String outage = trace(stretch(20_000, 100_000, 0), stretch(30_000, 0, 0));
    assertThat((int) json(movie(20, 100), outage, "--max-buffer", 10).at("/rebufferMs"))
        .isBetween(20_000, 24_000);
    assertThat(json(movie(20, 100), outage).at("/rebufferMs")).isEqualTo(0);
  }

  @Test
  void playbackStepsDownAndUpWithoutAStallWhenTheLinkFallsAndRecovers() throws IOException {
    for (int fallAtMs : List.of(5_000, 12_300, 40_000)) {
      Json run =
          json(
              movie(120, 250, 1_000, 3_000),
              trace(
                  stretch(fallAtMs, 8_000, 20),
                  stretch(80_000, 400, 20),
                  stretch(600_000, 8_000, 20)));
      assertThat(bitrates(run)).hasSize(120).containsSubsequence(3_000, 250).endsWith(3_000);
      assertThat(run.at("/rebufferMs")).isEqualTo(0);
    }
  }

  @Test
  void theSummaryIsReadable() throws IOException {
    assertThat(simulate(movie(5, 300), STEADY).succeeds().lines())
        .contains("startup         0:00.700", "mean bitrate    300 kbit/s", "  300 kbit/s    5");
  }

  @Test
  void aFaultInTheMovieIsNamedByItsPlace() throws IOException {
    String good = movie(1, 300, 600);
    simulate("", STEADY).fails(1, "movie.json: it is empty");
    simulate("{\n\"a\": }", STEADY).fails(1, "movie.json: it is not valid JSON at line 2");
    simulate("[".repeat(5_000), STEADY).fails(1, "too deeply nested");
    simulate(good + good, STEADY).fails(1, "more than one JSON value");
    simulate(STEADY, STEADY).fails(1, "it must be an object");
    simulate("{}", STEADY).fails(1, "segment_duration_ms is missing");
    simulate(movie(1, 600, 300), STEADY).fails(1, "bitrates_kbps[1] must be higher");
    simulate(movie(0, 300), STEADY).fails(1, "segment_sizes_bits must be a list that is not empty");
    simulate(good.replace(",1200000", ""), STEADY)
        .fails(1, "segment_sizes_bits[0] must have a size for each of the 2 bitrates");
    simulate(good.replace("1200000", "8"), STEADY)
        .fails(1, "segment_sizes_bits[0][1] must be a number from");
  }

  @Test
  void aFaultInTheTraceIsNamedByItsPlace() throws IOException {
    simulate(movie(1, 300), trace(stretch(1, 1, 1), stretch(1, -1, 1)))
        .fails(1, "trace.json: [1].bandwidth_kbps must be a number from 0");
    simulate(movie(1, 300), trace(stretch(1_000, 0, 0), stretch(0, 500, 0)))
        .fails(1, "never has any bandwidth");
  }

  @Test
  void aMissingFileIsAnError() {
    Outcome.of("simulate", "--movie", folder.resolve("none.json"), "--trace", folder)
        .fails(1, "none.json: no such file");
  }

  @Test
  void aBufferThatCannotHoldASegmentIsWrongUsage() throws IOException {
    simulate(movie(1, 300), STEADY, "--max-buffer", 1).fails(2, "--max-buffer must hold a segment");
  }

  private Json json(String movie, String trace, Object... options) throws IOException {
    Object[] all = Stream.concat(Stream.of(options), Stream.of("--json")).toArray();
    return Json.parse(simulate(movie, trace, all).succeeds());
  }

  private Outcome simulate(String movie, String trace, Object... options) throws IOException {
    Path movieFile = Files.writeString(folder.resolve("movie.json"), movie);
    Path traceFile = Files.writeString(folder.resolve("trace.json"), trace);
    return Outcome.of(
        Stream.concat(
                Stream.of("simulate", "--movie", movieFile, "--trace", traceFile),
                Stream.of(options))
            .toArray());
  }

  private static List<Integer> bitrates(Json run) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(i -> (Integer) run.values().get("/bitratesKbps/" + i))
        .takeWhile(kbps -> kbps != null)
        .toList();
  }

  /** Describes a movie of two-second segments at constant bitrates. */
  private static String movie(int segments, int... kbps) {
    String sizes = list(IntStream.of(kbps).map(rate -> rate * 2_000));
    return "{\"segment_duration_ms\": 2000, \"bitrates_kbps\": %s, \"segment_sizes_bits\": %s}"
        .formatted(list(IntStream.of(kbps)), Collections.nCopies(segments, sizes));
  }

  private static String list(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(joining(",", "[", "]"));
  }

  private static String trace(String... stretches) {
    return List.of(stretches).toString();
  }

  private static String stretch(int durationMs, int kbps, int latencyMs) {
    return "{\"duration_ms\": %s, \"bandwidth_kbps\": %s, \"latency_ms\": %s}"
        .formatted(durationMs, kbps, latencyMs);
  }
}

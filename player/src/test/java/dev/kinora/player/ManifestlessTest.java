package dev.kinora.player;

import static dev.kinora.player.ManifestlessViewer.CAPTIONS;
import static dev.kinora.player.ManifestlessViewer.HOUR;
import static dev.kinora.player.ManifestlessViewer.SOUND;
import static dev.kinora.player.ManifestlessViewer.VIDEO;
import static dev.kinora.player.ManifestlessViewer.bodyOf;
import static dev.kinora.player.ManifestlessViewer.changeBody;
import static dev.kinora.player.ManifestlessViewer.changeQuery;
import static dev.kinora.player.ManifestlessViewer.number;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Player;
import dev.kinora.metadata.Metadata;
import dev.kinora.metadata.TextInformationFrame;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.ThrottledDataSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestlessTest {
  private static final Pattern INGESTED = Pattern.compile("Ingestion-Walltime-Us: (\\d+)");

  private static final Map<Integer, Integer> SEEKS_BY_REQUESTS = new TreeMap<>();

  @AutoClose private ManifestlessViewer tv;

  @ParameterizedTest
  @CsvSource({"404, true", "404, false", "204, true", "204, false", "200, true", "200, false"})
  void playsAtTheEdgeHoweverTheServerSaysNotYet(int status, boolean withHeaders) {
    tv = new ManifestlessViewer();
    tv.origin.inject(
        Fault.rewrite(
            reply ->
                !reply.statusLine().contains("404")
                    ? reply
                    : withHeaders
                        ? reply.withStatusLine("HTTP/1.1 " + status + " ")
                        : OriginResponse.status(status)));
    tv.watch(40_000);

    tv.assertPlayedWithoutAStall();
    assertThat(tv.rig.warnings()).isEmpty();
    assertThat(tv.viewer.latencyMs()).isBetween(5_000L, 8_000L);
    assertThat(tv.served(SOUND)).doesNotHaveDuplicates();
    assertThat(tv.replies(SOUND)).contains(-1L).hasSizeLessThan(3 * tv.served(SOUND).size());
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void takesTheNumberFromTheReplyWhateverHeadmMeans() {
    tv = new ManifestlessViewer();
    tv.origin.inject(changeQuery(query -> query.replace("headm=", "headm=1")));
    tv.watch(10_000);

    tv.assertPlayedWithoutAStall();
    assertThat(tv.viewer.latencyMs()).isBetween(5_000L, 8_000L);
    tv.assertPlaysWithItsCaption();
  }

  @ParameterizedTest
  @ValueSource(strings = {"X-Sequence-Num", "X-Head-Seqnum", "X-Head-Time-Millis", "X-Walltime-Ms"})
  void playsWithoutAnyOneHeader(String name) {
    tv = new ManifestlessViewer();
    tv.origin.inject(Fault.rewrite(reply -> reply.withoutHeader(name)));
    tv.watch(15_000);

    tv.assertPlayedWithoutAStall();
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void theTimeOfTheHeadMayBeItsStart() {
    tv = new ManifestlessViewer(channel -> channel.setSegmentVariation(0, 0));
    tv.origin.inject(
        Fault.rewrite(
            reply ->
                reply.withHeader(
                    "X-Head-Time-Millis", number(reply, "X-Head-Time-Millis") - 2_000)));
    tv.watch(20_000);

    tv.assertPlayedWithoutAStall();
    assertThat(tv.viewer.latencyMs()).isBetween(5_000L, 9_000L);
  }

  @ParameterizedTest
  @CsvSource({"5, true", "-5, true", "5, false", "-5, false"})
  void theTimeOfDayIsTheServers(int minutesAhead, boolean inSegments) {
    tv = new ManifestlessViewer(channel -> channel.setClockAhead(Duration.ofMinutes(minutesAhead)));
    tv.origin.inject(
        changeBody(body -> inSegments ? body : body.replace("Ingestion", "Something")));
    tv.watch(10_000);

    tv.assertPlayedWithoutAStall();
    long errorMs = inSegments ? 200 : 2_600;
    assertThat(
            tv.window().windowStartTimeMs
                + tv.player.getCurrentPosition()
                - tv.origin.dateOf(tv.viewer.last().timeUs()).toEpochMilli())
        .isBetween(-errorMs, errorMs);
    assertThat(tv.player.getCurrentLiveOffset() - tv.viewer.latencyMs())
        .isBetween(-errorMs, errorMs);
  }

  @Test
  void followsTheLinkDownAndUpWithoutLosingAPicture() {
    tv =
        new ManifestlessViewer(
            channel -> channel.setBitrates(100_000, 600_000),
            (clock, link) ->
                new ThrottledDataSource(
                    link,
                    clock,
                    0,
                    us -> us > 20_000_000 && us < 60_000_000 ? 400_000 : 4_000_000));
    tv.watch(19_000);
    assertThat(tv.viewer.last().width()).isEqualTo(32);
    tv.rig.advance(40_000);
    assertThat(tv.viewer.last().width()).isEqualTo(16);
    tv.rig.advance(60_000);

    assertThat(tv.viewer.last().width()).isEqualTo(32);
    tv.assertPlayedWithoutAStall();
  }

  @Test
  void timedMetadataComesOnceAndOnTime() {
    tv = new ManifestlessViewer();
    List<String> titles = new ArrayList<>();
    tv.player.addListener(
        new Player.Listener() {
          @Override
          public void onMetadata(Metadata metadata) {
            for (Metadata.Entry entry : metadata.getEntries()) {
              if (entry instanceof TextInformationFrame title) {
                titles.add(
                    title.values().get(0) + " at " + Math.round(tv.viewer.last().timeUs() / 1e6));
              }
            }
          }
        });
    tv.watch(30_000);

    assertThat(titles).containsExactly("10800 at 10800", "10810 at 10810", "10820 at 10820");
  }

  @Test
  void webmSegmentsTellTheirNumberAndWindowInATag() {
    tv = new ManifestlessViewer(channel -> channel.setSegmentVariation(0, 0));
    tv.origin.inject(new WebmSegments());
    tv.watch(10_500);

    assertThat(tv.viewer.stalls()).isZero();
    assertThat(tv.viewer.seen).hasSizeGreaterThan(50);
    assertThat(tv.player.getDuration()).isEqualTo(WebmSegments.WINDOW_MS);
    assertThat(tv.viewer.caption()).isEqualTo("10804");
  }

  /** The property {@code kinora.seeks} asks for more, and for their counts to be printed. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("kinora.seeks", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSeekAnHourBackShowsItsFrameAndCaptionWithinSixRequestsForEachTrack(int seed) {
    Random random = new Random(seed);
    Duration age = HOUR.plusSeconds(random.nextInt(60, 36_000));
    tv = new ManifestlessViewer(channel -> channel.setAge(age).setSegmentVariation(0.3, seed));
    NavigableMap<Long, Long> numbersByDateUs = new ConcurrentSkipListMap<>();
    tv.origin.inject(
        (request, healthy) -> {
          OriginResponse reply = healthy.respond(request);
          INGESTED
              .matcher(bodyOf(reply))
              .results()
              .forEach(
                  date ->
                      numbersByDateUs.put(
                          Long.valueOf(date.group(1)), number(reply, "X-Sequence-Num")));
          return reply;
        });
    tv.watch(1_000);
    tv.player.pause();
    List<Long> captionsBefore = tv.served(CAPTIONS);
    tv.log.clear();
    long timeMs =
        tv.viewer.last().timeUs() / 1_000_000 * 1_000 - HOUR.toMillis() + random.nextInt(900);
    tv.seekToMediaTime(timeMs);
    tv.rig.advance(500);

    assertThat(tv.viewer.last().timeUs()).isEqualTo(timeMs / 100 * 100_000);
    assertThat(tv.viewer.caption()).isEqualTo(String.valueOf(timeMs / 1000));
    long covering =
        numbersByDateUs
            .floorEntry(tv.origin.dateOf(timeMs * 1000).toEpochMilli() * 1000)
            .getValue();
    List<Integer> counts =
        Stream.of(VIDEO, SOUND, CAPTIONS)
            .map(track -> tv.replies(track).indexOf(covering) + 1)
            .toList();
    SEEKS_BY_REQUESTS.merge(Collections.max(counts), 1, Integer::sum);
    assertThat(counts).allSatisfy(count -> assertThat(count).isBetween(1, 6));

    tv.player.seekToDefaultPosition();
    tv.player.play();
    tv.rig.advance(500);
    tv.assertPlaysWithItsCaption();
    assertThat(tv.served(CAPTIONS)).doesNotContainAnyElementsOf(captionsBefore);
  }

  @AfterAll
  static void printTheCountsIfAsked() {
    if (Integer.getInteger("kinora.seeks") != null) {
      System.out.println("Seeks by the most requests for any track: " + SEEKS_BY_REQUESTS);
    }
  }

  @Test
  void playbackStaysAtTheStartOfTheWindowOnceItIsSought() {
    tv = new ManifestlessViewer();
    tv.watch(3_000);
    tv.player.seekTo(0);
    tv.rig.advance(10_000);

    assertThat(tv.player.getDuration()).isEqualTo(2 * HOUR.toMillis());
    assertThat(tv.viewer.latencyMs() - 2 * HOUR.toMillis()).isBetween(-3_000L, 4_000L);
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void aSeekToBeforeAnUnstatedWindowFindsTheWindow() {
    tv = new ManifestlessViewer(channel -> channel.setWindow(Duration.ofMinutes(10)));
    tv.origin.inject(changeBody(body -> body.replace("Max-Dvr", "Unknown")));
    tv.watch(3_000);
    tv.player.seekTo(HOUR.toMillis());
    tv.rig.advance(3_000);

    assertThat(tv.player.getDuration()).isBetween(590_000L, 615_000L);
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void aStreamThatIsAboutToStartIsWaitedFor() {
    tv = new ManifestlessViewer(channel -> channel.setAge(Duration.ZERO));
    tv.watch(15_000);

    assertThat(tv.viewer.seen.get(0).timeUs()).isZero();
    tv.assertPlaysWithItsCaption();
  }
}

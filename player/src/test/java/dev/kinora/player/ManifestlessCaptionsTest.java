package dev.kinora.player;

import static dev.kinora.player.ManifestlessViewer.CAPTIONS;
import static dev.kinora.player.ManifestlessViewer.HOUR;
import static dev.kinora.player.ManifestlessViewer.changeBody;
import static dev.kinora.player.ManifestlessViewer.changeQuery;
import static dev.kinora.player.ManifestlessViewer.sq;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.TrackType;
import dev.kinora.data.DataSource;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.OriginRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestlessCaptionsTest {
  @AutoClose private ManifestlessViewer tv;

  @Test
  void tracksAreFoundWithoutARequestAndTheFirstIsForTheHead() {
    tv = new ManifestlessViewer();
    tv.askFor(null);
    tv.watch(1_000);
    tv.player.seekTo(HOUR.toMillis());
    tv.rig.advance(1_000);
    assertThat(tv.player.getCurrentTracks().getGroups())
        .filteredOn(group -> group.getType() == TrackType.TEXT)
        .hasSize(5);
    assertThat(tv.replies(CAPTIONS)).isEmpty();
    tv.askFor("en");
    tv.assertPlaysWithItsCaption();

    List<String> queries =
        tv.origin.takeRequests().stream().filter(CAPTIONS).map(OriginRequest::query).toList();
    assertThat(queries.get(0)).matches("itag=386&headm=\\d+");
    assertThat(queries.subList(1, queries.size()))
        .hasSizeBetween(5, 14)
        .allMatch(query -> query.matches("itag=386&sq=\\d+"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de", "fr", "it", "es"})
  void aCueThatSegmentsRepeatShowsOnceInEachForm(String language) {
    tv = new ManifestlessViewer();
    tv.askFor(language);
    assertEachCueShowsOnce();
  }

  @Test
  void eachSegmentIsKnownByItsBytes() {
    tv = new ManifestlessViewer(channel -> channel.setSegmentVariation(0, 0));
    AtomicInteger count = new AtomicInteger();
    tv.origin.inject(
        changeQuery(
                query -> query.replace("itag=386", "itag=" + (386 + count.getAndIncrement() % 5)))
            .when(CAPTIONS));
    tv.watch(1_000);

    for (int second = 0; second < 15; second++) {
      tv.assertPlaysWithItsCaption();
    }
    assertThat(tv.rig.warnings()).isEmpty();
  }

  @Test
  void nothingIsFetchedAgainAfterSwitchingOffOrSeekingBack() {
    tv = new ManifestlessViewer();
    tv.watch(10_000);
    tv.askFor(null);
    tv.rig.advance(1_000);
    assertThat(tv.viewer.caption()).isEmpty();
    tv.askFor("en");
    tv.assertPlaysWithItsCaption();
    tv.player.seekTo(tv.player.getCurrentPosition() - 20_000);
    tv.rig.advance(20_000);

    tv.assertPlaysWithItsCaption();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "WEBVTT\n", "<timedtext format=\"3\"><body/></timedtext>"})
  @Tag("vtt-empty-segment")
  void anEmptySegmentIsFetchedOnce(String body) {
    tv = new ManifestlessViewer();
    tv.origin.inject(changeBody(cues -> body).when(CAPTIONS));
    tv.watch(10_000);
    tv.player.seekTo(tv.player.getCurrentPosition() - 20_000);
    tv.rig.advance(20_000);

    assertThat(tv.served(CAPTIONS)).hasSizeGreaterThan(10).doesNotHaveDuplicates();
    assertThat(tv.rig.warnings()).isEmpty();
  }

  static Stream<Fault> failures() {
    return Stream.of(
        Fault.status(500),
        Fault.status(404),
        Fault.status(403),
        Fault.noAnswer(),
        Fault.resetAfter(10),
        changeBody(cues -> "<html>not captions at all</html>"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void failuresCostOnlyTheirCaptions(Fault fault) {
    tv = new ManifestlessViewer();
    tv.origin.inject(fault.when(CAPTIONS.and(request -> tv.rig.nowMs() < 30_000)));
    tv.watch(60_000);

    tv.assertPlayedWithoutAStall();
    assertThat(tv.rig.warnings()).isNotEmpty();
    tv.log.clear();
    tv.assertPlaysWithItsCaption();
  }

  @Test
  void aSegmentThatIsLateIsAskedForAgain() {
    tv = new ManifestlessViewer();
    Map<Long, Long> firstAskedMs = new ConcurrentHashMap<>();
    tv.origin.inject(
        Fault.status(404)
            .when(
                CAPTIONS.and(
                    request ->
                        tv.rig.nowMs() > 1_000
                            && tv.rig.nowMs()
                                    - firstAskedMs.computeIfAbsent(
                                        sq(request), number -> tv.rig.nowMs())
                                < 1_000)));
    assertEachCueShowsOnce();
  }

  @ParameterizedTest
  @ValueSource(longs = {500, 5_000})
  void captionsMayBeCutAndCountedOtherwiseThanTheMedia(long segmentMs) {
    tv =
        new ManifestlessViewer(
            channel -> channel,
            (clock, link) -> {
              DataSource other =
                  LiveOrigin.builder(LiveOrigin.Kind.MANIFESTLESS, clock)
                      .setAge(HOUR.multipliedBy(3))
                      .setWindow(HOUR.multipliedBy(2))
                      .setSegmentDuration(Duration.ofMillis(segmentMs))
                      .setSegmentVariation(0.3, 2)
                      .build()
                      .dataSource();
              return (spec, cancellation) ->
                  (spec.uri.getPath().endsWith("/text") ? other : link).open(spec, cancellation);
            });
    tv.watch(20_000);
    tv.assertPlayedWithoutAStall();
    tv.assertPlaysWithItsCaption();
    tv.player.seekTo(HOUR.toMillis());
    tv.rig.advance(1_000);

    tv.assertPlaysWithItsCaption();
  }

  private void assertEachCueShowsOnce() {
    Shows shows = new Shows(tv.player);
    tv.watch(20_000);
    tv.assertPlaysWithItsCaption();

    long last = tv.viewer.last().timeUs() / 1_000_000;
    assertThat(shows.changes.stream().map(change -> change.replaceFirst("\\d+ ?", "")))
        .endsWith(
            LongStream.rangeClosed(last - 18, last)
                .boxed()
                .flatMap(second -> Stream.of("", second.toString()))
                .toArray(String[]::new));
    assertThat(tv.rig.warnings()).isEmpty();
  }
}

package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.LiveEdge;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Presentation.Period;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicManifestTest {
  private static final String BY_NUMBER = Manifests.video(Manifests.TEMPLATE);
  private static final String OPEN = "<Period start='PT0S'>" + BY_NUMBER + "</Period>";
  private static final String UPDATED = "minimumUpdatePeriod='PT2S' ";

  private final FakeFetcher site = new FakeFetcher();

  /** The stream has been going for 101 s when a test begins. */
  private final Instant start = Instant.ofEpochMilli(site.clock.currentTimeMillis() - 101_000);

  private @Nullable Presentation first;

  @AfterEach
  void release() {
    site.close();
  }

  @Test
  void numbersFollowTheClockWithoutAReload() throws IOException {
    open("timeShiftBufferDepth='PT30S'", OPEN);
    assertThat(newest()).isEqualTo("50");
    assertThat(windowMs()).containsExactly(71_000L, 100_000L);
    assertThat(edge().targetOffsetUs()).isEqualTo(6_000_000);
    site.advance(60_000);
    assertThat(newest()).isEqualTo("80");
    assertThat(windowMs()).containsExactly(131_000L, 160_000L);
    assertThat(site.requests).isEmpty();
  }

  @Test
  void aStreamThatBeganIn1970HasAllItsPastInTheWindow() throws IOException {
    read("<MPD type='dynamic' availabilityStartTime='1970-01-01T00:00:00Z'>" + OPEN + "</MPD>");
    long whole = (site.clock.currentTimeMillis() - 50) / 2000;
    assertThat(newest()).isEqualTo(Long.toString(whole));
    assertThat(windowMs()).containsExactly(0L, whole * 2000);
  }

  @ParameterizedTest
  @CsvSource({
    "suggestedPresentationDelay='PT9S', 9000",
    "suggestedPresentationDelay='PT2S', 3500",
    "suggestedPresentationDelay='PT60S' timeShiftBufferDepth='PT10S', 10000",
    "timeShiftBufferDepth='PT1S', 3500"
  })
  void theOffsetIsOneThatCanBeHeldInsideTheWindow(String attributes, long ms) throws IOException {
    open(attributes, OPEN);
    assertThat(edge().targetOffsetUs()).isEqualTo(ms * 1000);
    assertThat(windowMs().get(0)).isLessThanOrEqualTo(101_000 - ms);
  }

  @Test
  void offsetsOfTemplateAndBaseAddUpToASegmentThatIsStillBeingMade() throws IOException {
    open(
        "",
        "<ServiceDescription><Latency target='1500' max='4000'/><PlaybackRate min='0.9'"
            + " max='1.1'/></ServiceDescription><BaseURL"
            + " availabilityTimeOffset='0.9'>./</BaseURL><Period>"
            + Manifests.video(
                "<SegmentTemplate media='$Number$' duration='2' availabilityTimeOffset='0.9'/>")
            + "</Period>");
    SegmentIndex index = index();
    assertThat(newest()).isEqualTo("51");
    assertThat(index.get(index.endNumber() - 1).isPaced()).isTrue();
    assertThat(index.get(index.endNumber() - 2).isPaced()).isFalse();
    assertThat(edge())
        .isEqualTo(new LiveEdge(edge().originUs(), 1_500_000, 0, 4_000_000, 0.9f, 1.1f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<S t='90000' d='2000' r='-1'/>", "<S t='90000' d='2000' r='99'/>"})
  void aTimelineOffersOnlyWhatTheClockHasReached(String entries) throws IOException {
    open(UPDATED, timeline(entries));
    assertThat(newest()).isEqualTo("98000");
    assertThat(windowMs()).containsExactly(90_000L, 100_000L);
  }

  @Test
  void segmentsKeepTheirNumbersThoughTheNewOnesOverlapALittle() throws IOException {
    open("minimumUpdatePeriod='PT1H'", timeline("<S t='94000' d='2000' r='2'/>"));
    long next = index().endNumber();
    publish("minimumUpdatePeriod='PT1H'", timeline("<S t='99997' d='2000'/>"));
    site.advance(1200);
    assertThat(index().endNumber()).isEqualTo(next + 1);
    assertThat(FakeFetcher.name(index().get(next))).isEqualTo("99997");
    assertThat(FakeFetcher.name(index().get(next - 1))).isEqualTo("98000");
  }

  @Test
  void segmentsAfterAHoleDoNotPassForNeighbours() throws IOException {
    open(UPDATED, timeline("<S t='98000' d='2000'/>"));
    long next = index().endNumber();
    publish(UPDATED, timeline("<S t='104000' d='2000'/>"));
    site.advance(6000);
    assertThat(index().firstNumber()).isGreaterThan(next);
  }

  @Test
  void aRenditionThatIsListedASegmentLateLengthensTheOffsetAndHastensNoReload() throws IOException {
    String set =
        Manifests.video(
            "<SegmentTemplate media='$Time$'><SegmentTimeline><S t='90' d='2' r='%d'/></SegmentTimeline></SegmentTemplate>");
    open(
        "suggestedPresentationDelay='PT2S' " + UPDATED,
        "<Period>" + set.formatted(4) + set.formatted(3) + "</Period>");
    assertThat(edge().targetOffsetUs()).isEqualTo(6_000_000);
    site.advance(1_000);
    assertThat(site.requests).isEmpty();
  }

  @Tag("dash-empty-timeline")
  @Test
  void anEmptyTimelineFills() throws IOException {
    open(UPDATED, timeline(""));
    assertThat(index().isGrowing()).isTrue();
    publish(UPDATED, timeline("<S t='100000' d='2000'/>"));
    site.advance(2100);
    assertThat(newest()).isEqualTo("100000");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStaleCopyTakesNothingBack(boolean dated) throws IOException {
    open(UPDATED + (dated ? published(100) : ""), timeline("<S t='94000' d='2000' r='2'/>"));
    publish(UPDATED + (dated ? published(96) : ""), timeline("<S t='90000' d='2000' r='2'/>"));
    site.advance(3000);
    assertThat(site.requests).isNotEmpty();
    assertThat(newest()).isEqualTo("98000");
    assertThat(windowMs()).containsExactly(94_000L, 100_000L);
  }

  @ParameterizedTest
  @CsvSource({"PT0S, PT0S", "PT96S, PT98S"})
  void aListThatSlidesByItsStartNumberKeepsItsPlace(String periodStart, String laterStart)
      throws IOException {
    open(UPDATED, list(49).replace("PT0S", periodStart));
    long next = index().endNumber();
    publish(UPDATED, list(50).replace("PT0S", laterStart));
    site.advance(1500);
    assertThat(FakeFetcher.name(index().get(next))).isEqualTo("51");
    assertThat(index().get(next).startUs()).isEqualTo(100_000_000);
  }

  @ParameterizedTest
  @CsvSource({"PT0S, 10", "PT5S, 2", "PT1H, 0"})
  void reloadsAsOftenAsItIsAsked(String period, long reloads) throws IOException {
    open("minimumUpdatePeriod='" + period + "'", OPEN);
    site.advance(10_500);
    assertThat(site.requestsFor("manifest")).isEqualTo(reloads);
  }

  @Test
  void aMissingSegmentHasTheManifestLookedAtButNotEachTime() throws IOException {
    open("minimumUpdatePeriod='PT500S'", OPEN);
    for (int i = 0; i < 3; i++) {
      stream().noteMissingSegment();
      site.advance(250);
    }
    assertThat(site.requestsFor("manifest")).isOne();
  }

  @Tag("dash-location")
  @Tag("redirect-base")
  @Test
  void followsLocationAndRedirectsAndFallsBackFromThem() throws IOException {
    open(UPDATED, "<Location>moved</Location>" + OPEN);
    site.redirect("moved", "edge/manifest");
    site.serve("edge/manifest", mpd(UPDATED, OPEN));
    site.advance(4100);
    assertThat(site.requestsFor("moved")).isOne();
    assertThat(site.requestsFor("edge/manifest")).isOne();
    assertThat(newest()).isEqualTo("edge/52");
    site.serve("edge/manifest", "broken");
    site.advance(2300);
    assertThat(site.requestsFor("manifest")).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"http-iso", "http-xsdate", "http-head", "direct"})
  void theFirstTimeSourceThatAnswersSetsTheEdge(String method) throws IOException {
    OffsetDateTime now = start.plusSeconds(401).atOffset(ZoneOffset.ofHoursMinutes(-5, -30));
    site.serve("time", now + "\n");
    site.headers = Map.of("date", List.of(DateTimeFormatter.RFC_1123_DATE_TIME.format(now)));
    open(
        "",
        OPEN
            + timing("ntp", "time.test")
            + timing("http-iso", "absent")
            + timing(method, method.equals("direct") ? now.toString() : "time"));
    assertThat(edge().itemTimeAt(site.clock.nowUs())).isEqualTo(401_000_000);
    assertThat(site.warnings).isEmpty();
  }

  @Test
  void aTimeSourceThatFailsIsAWarningAndIsAskedAgain() throws IOException {
    open("", OPEN + timing("http-iso", "time"));
    assertThat(site.warnings).singleElement().asString().contains("UTCTiming");
    site.advance(60_000);
    site.serve("time", start.plusSeconds(201).toString());
    state();
    site.advance(1500);
    assertThat(newest()).isEqualTo("101");
    site.advance(600_000);
    state();
    site.advance(0);
    assertThat(site.requestsFor("time")).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {-300, 300})
  void aTimelineOutvotesAClockThatNothingSets(int wrongSeconds) throws IOException {
    read(
        mpd(UPDATED, timeline("<S t='94000' d='2000' r='2'/>"))
            .replace(start.toString(), start.plusSeconds(wrongSeconds).toString()));
    assertThat(edge().itemTimeAt(site.clock.nowUs())).isEqualTo(100_000_000);
  }

  @Test
  void periodsKeepTheirIdsAndStartsAsOthersComeAndGo() throws IOException {
    String named = "<Period id='b' duration='PT20S'>" + BY_NUMBER + "</Period>";
    String afterGap = "<Period start='PT95S'>" + BY_NUMBER + "</Period>";
    String early = "<Period id='c'>" + BY_NUMBER + "</Period>";
    open(
        UPDATED,
        "<Period start='PT10S' duration='PT60S'>"
            + BY_NUMBER
            + "</Period>"
            + named
            + afterGap
            + early);
    List<Period> before = state().presentation().periods();
    assertThat(before)
        .extracting(Period::startUs, Period::durationUs)
        .containsExactly(
            tuple(10_000_000L, 60_000_000L),
            tuple(70_000_000L, 20_000_000L),
            tuple(95_000_000L, Times.UNSET));
    publish(UPDATED, named + afterGap + early.replace("id='c'", "id='c' start='PT110S'"));
    site.advance(2100);
    assertThat(state().presentation().periods())
        .extracting(Period::id)
        .hasSize(4)
        .startsWith(before.stream().map(Period::id).toArray(String[]::new));
    assertThat(windowMs().get(0)).isEqualTo(70_000);
    publish(UPDATED, "<Period start='PT200S'>" + BY_NUMBER + "</Period>");
    site.advance(200_000);
    assertThat(state().presentation().periods())
        .extracting(Period::startUs)
        .containsExactly(110_000_000L, 200_000_000L);
    assertThatThrownBy(this::index).hasMessageContaining("left the live window");
  }

  @Test
  void anEncoderThatRestartsBeginsANewPeriod() throws IOException {
    open(UPDATED, OPEN);
    site.serve(
        "manifest",
        mpd(UPDATED, OPEN).replace(start.toString(), start.plusSeconds(102).toString()));
    site.advance(2100);
    assertThat(state().presentation().periods())
        .extracting(Period::startUs)
        .containsExactly(0L, 102_000_000L);
    assertThat(index().isGrowing()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"static", "dynamic"})
  void aManifestThatGainsADurationEnds(String type) throws IOException {
    open(UPDATED, OPEN);
    site.serve(
        "manifest",
        mpd(UPDATED + "mediaPresentationDuration='PT104S'", OPEN).replace("dynamic", type));
    site.advance(5000);
    assertThat(state().edge()).isNull();
    assertThat(windowMs()).containsExactly(0L, 104_000L);
    assertThat(index().isGrowing()).isFalse();
    site.requests.clear();
    site.advance(60_000);
    assertThat(site.requests).isEmpty();
  }

  @Test
  void anEventExpiresTheManifestOnceAndAnotherEndsTheStream() throws IOException {
    open(published(50), OPEN);
    publish(published(100), OPEN);
    stream().noteEvent(event(Times.UNSET, 20), 98_000_000);
    site.advance(100);
    assertThat(site.requests).isEmpty();
    for (int i = 0; i < 2; i++) {
      stream().noteEvent(event(Times.UNSET, 50), 98_000_000);
      site.advance(3000);
    }
    assertThat(site.requestsFor("manifest")).isOne();
    stream().noteEvent(event(0, 100), 106_000_000);
    site.advance(100);
    assertThat(state().edge()).isNull();
    assertThat(newest()).isEqualTo("53");
  }

  @Test
  void aStreamThatIsFarFromStartingSaysWhenItWill() {
    assertThatThrownBy(() -> open("", OPEN.replace("PT0S", "PT1H")))
        .hasMessageEndingWith("does not start until " + start.plusSeconds(3600));
  }

  private EventMessage event(long durationMs, int publishedSecond) {
    byte[] time = start.plusSeconds(publishedSecond).toString().getBytes(StandardCharsets.UTF_8);
    return new EventMessage(
        "urn:mpeg:dash:event:2012",
        "1",
        durationMs,
        publishedSecond,
        new Bytes(ByteBuffer.wrap(time)));
  }

  private static String timing(String method, String value) {
    return "<UTCTiming schemeIdUri='urn:mpeg:dash:utc:" + method + ":2014' value='" + value + "'/>";
  }

  private static String timeline(String entries) {
    return period(
        "<SegmentTemplate media='$Time$' timescale='1000'><SegmentTimeline>"
            + entries
            + "</SegmentTimeline></SegmentTemplate>");
  }

  private static String list(int number) {
    return period(
        "<SegmentList duration='2' startNumber='%d'><SegmentURL media='%d'/><SegmentURL media='%d'/></SegmentList>"
            .formatted(number, number, number + 1));
  }

  private static String period(String addressing) {
    return "<Period start='PT0S'>" + Manifests.video(addressing) + "</Period>";
  }

  private String published(int second) {
    return "publishTime='" + start.plusSeconds(second) + "' ";
  }

  private String mpd(String attributes, String inside) {
    return "<MPD type='dynamic' availabilityStartTime='"
        + start
        + "' "
        + attributes
        + ">"
        + inside
        + "</MPD>";
  }

  private void publish(String attributes, String inside) {
    site.serve("manifest", mpd(attributes, inside));
  }

  private void open(String attributes, String inside) throws IOException {
    publish(attributes, inside);
    read(mpd(attributes, inside));
  }

  private void read(String text) throws IOException {
    first = DashReader.read(FakeFetcher.document(text), site);
  }

  private LiveStream stream() {
    return requireNonNull(requireNonNull(first).live());
  }

  private LiveStream.State state() throws IOException {
    return stream().state();
  }

  private LiveEdge edge() throws IOException {
    return requireNonNull(state().edge());
  }

  private List<Long> windowMs() throws IOException {
    return List.of(state().windowStartUs() / 1000, state().windowEndUs() / 1000);
  }

  /** Asks the first version's location, as a loader does. */
  private SegmentIndex index() throws IOException {
    return Manifests.first(requireNonNull(first).periods().get(0))
        .locations()
        .get(0)
        .index()
        .load(site);
  }

  private String newest() throws IOException {
    SegmentIndex index = index();
    return FakeFetcher.name(index.get(index.endNumber() - 1));
  }
}

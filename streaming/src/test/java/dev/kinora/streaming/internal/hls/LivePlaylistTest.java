package dev.kinora.streaming.internal.hls;

import static dev.kinora.streaming.internal.hls.LiveSite.head;
import static dev.kinora.streaming.internal.hls.LiveSite.segments;
import static dev.kinora.streaming.internal.hls.LiveSite.window;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.AdBreak;
import dev.kinora.ErrorCode;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LivePlaylistTest {
  private static final String BREAK = "#EXT-X-DISCONTINUITY\n";

  private final LiveSite live = new LiveSite();
  private final Site site = live.site;

  @AfterEach
  void close() {
    live.close();
  }

  @Test
  void timesAndNumbersStayAsTheWindowSlides() throws IOException {
    live.open(window(10, 14));
    Segment before = live.index(0).get(13);
    live.next(window(12, 16));
    assertThat(live.index(0).get(13)).isEqualTo(before);
    assertThat(live.last(0).startUs()).isEqualTo(10_000_000);
    assertThat(live.state().windowStartUs()).isEqualTo(4_000_000);
    assertThat(live.state().windowEndUs()).isEqualTo(12_000_000);
    assertThat(live.edge().targetOffsetUs()).isEqualTo(6_000_000);
  }

  @Test
  void onlyAFewSegmentsOutlastTheWindow() throws IOException {
    live.open(window(0, 4));
    for (int i = 1; i <= 30; i++) {
      live.next(window(i, i + 4));
    }
    assertThat(live.index(0).firstNumber()).isEqualTo(27);
  }

  @Test
  @Tag("live-block-ignored")
  void aServerThatPromisesToBlockAndHasNoNewsIsAskedEachHalfTargetDuration() throws IOException {
    live.open(head(0) + "#EXT-X-SERVER-CONTROL:CAN-BLOCK-RELOAD=YES\n" + segments(0, 4));
    site.advance(1.5);
    site.fetched.clear();
    site.advance(10);
    assertThat(site.fetched).hasSize(10);
  }

  @Test
  void aPlaylistWithNoNewsIsAskedForAfterHalfATargetDuration() throws IOException {
    live.open(window(0, 4));
    site.fetched.clear();
    site.advance(1.9);
    assertThat(site.fetched).isEmpty();
    site.advance(3.2);
    assertThat(site.fetched).hasSize(4);
  }

  @Test
  void timesStayAfterAnOutageLongerThanTheWindow() throws IOException {
    live.open(window(0, 4));
    site.serve("a", "gone").advance(38);
    live.next(window(20, 24));
    assertThat(live.index(0).get(20).startUs()).isEqualTo(40_000_000);
  }

  @Test
  void discontinuitiesAreCountedWhenTheServerDoesNotNumberThem() throws IOException {
    live.open(window(0, 2) + BREAK + segments(2, 4));
    live.next(window(3, 5) + BREAK + segments(5, 6));
    live.next(window(6, 8));
    assertThat(live.last(0).timing()).isEqualTo(new Segment.Sequence(2));
    site.serve("b", window(6, 8));
    assertThat(live.last(1).timing()).isEqualTo(new Segment.Sequence(2));
  }

  @Tag("hls-map")
  @Test
  void aMapAndAKeyThatARefreshOmitsStayInForce() throws IOException {
    live.open(
        head(0) + "#EXT-X-MAP:URI=\"i\"\n#EXT-X-KEY:METHOD=AES-128,URI=\"k\"\n" + segments(0, 3));
    live.next(window(1, 4));
    assertThat(live.last(0).init()).isNotNull().isEqualTo(live.index(0).get(0).init());
    assertThat(requireNonNull(live.last(0).key()).iv()).endsWith("03");
    live.next(window(2, 4) + "#EXT-X-KEY:METHOD=NONE\n" + segments(4, 5));
    live.next(window(4, 6));
    assertThat(live.last(0).key()).isNull();
  }

  @Test
  void theDateIsCarriedForwardOnceItsTagHasLeft() throws IOException {
    live.open(live.dated(0, 4, -9));
    live.next(window(1, 5));
    assertThat(live.state().epochOffsetUs()).isEqualTo(live.date(-9).toEpochMilli() * 1000);
    assertThat(live.edge().itemTimeAt(site.clock.nowUs())).isEqualTo(11_000_000);
    assertThat(live.edge().targetOffsetUs()).isEqualTo(6_000_000);
  }

  @Test
  void aPackagingDelayIsAddedToTheTarget() throws IOException {
    live.open(live.dated(0, 4, -18));
    assertThat(live.edge().itemTimeAt(site.clock.nowUs())).isEqualTo(18_000_000);
    assertThat(live.edge().targetOffsetUs()).isEqualTo(14_000_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {-300, 300})
  void datesThatAreMinutesOffDoNotMoveTheEdge(int seconds) throws IOException {
    live.open(live.dated(0, 4, seconds));
    assertThat(live.edge().itemTimeAt(site.clock.nowUs())).isEqualTo(8_000_000);
  }

  @ParameterizedTest
  @CsvSource({
    "#EXT-X-SERVER-CONTROL:HOLD-BACK=7, 7",
    "#EXT-X-START:TIME-OFFSET=-9, 9",
    "#EXT-X-START:TIME-OFFSET=-900, 20",
    "#EXT-X-START:TIME-OFFSET=5, 16"
  })
  void thePlaylistCanNameItsOffset(String tag, long seconds) throws IOException {
    live.open(head(0) + tag + "\n" + segments(0, 10));
    assertThat(live.edge().targetOffsetUs()).isEqualTo(seconds * 1_000_000);
  }

  @Test
  void aVariantIsLinedUpByDateBeforeNumber() throws IOException {
    live.open(live.dated(10, 14, -8));
    site.serve("b", live.dated(10, 14, -8.5));
    assertThat(live.index(1).get(11).startUs()).isEqualTo(1_500_000);
  }

  @Test
  void aVariantIsLinedUpByNumberWhereThatIsPlausible() throws IOException {
    live.open(window(10, 14));
    site.serve("b", window(11, 15));
    assertThat(live.index(1).get(11).startUs()).isEqualTo(2_000_000);
  }

  @Test
  void aVariantWithNumbersOfItsOwnIsLinedUpByTheEdge() throws IOException {
    live.open(window(10, 14));
    site.serve("b", window(500, 503));
    assertThat(live.last(1).endUs()).isEqualTo(8_000_000);
  }

  @Test
  void onlyTheVariantUsedLastGoesOnReloading() throws IOException {
    live.open(window(0, 4));
    site.serve("b", window(0, 4));
    live.index(1);
    site.advance(10);
    site.fetched.clear();
    site.serve("b", window(5, 9)).advance(4);
    assertThat(site.fetched).containsOnly("b");
    assertThat(live.state().windowEndUs()).isEqualTo(18_000_000);
    site.serve("a", window(6, 10));
    assertThat(live.index(0).get(6).startUs()).isEqualTo(12_000_000);
  }

  @Test
  void aStaleCopyIsIgnored() throws IOException {
    live.open(window(10, 14));
    LiveStream.State before = live.state();
    live.next(window(9, 13));
    live.next(window(2, 6));
    assertThat(live.state()).isSameAs(before);
    live.next(window(13, 17));
    assertThat(live.last(0).timing()).isEqualTo(new Segment.Sequence(0));
    assertThat(live.last(0).endUs()).isEqualTo(14_000_000);
  }

  @Test
  void aRestartFollowsOnAsADiscontinuity() throws IOException {
    live.open(window(50, 54));
    live.next(window(0, 1));
    live.next(window(0, 2));
    Segment first = live.index(0).get(54);
    assertThat(requireNonNull(first.resource()).uri()).isEqualTo(Site.uri("0.ts"));
    assertThat(first.startUs()).isEqualTo(8_000_000);
    assertThat(first.timing()).isEqualTo(new Segment.Sequence(1));
    live.next(window(0, 3));
    assertThat(live.index(0).endNumber()).isEqualTo(57);
  }

  @Test
  void aRestartThatUsesTheSameNamesAgainIsNoticed() throws IOException {
    live.open(window(0, 20));
    live.next(window(0, 1));
    live.next(window(0, 2));
    assertThat(live.index(0).get(20).timing()).isEqualTo(new Segment.Sequence(1));
  }

  @Test
  void aServerThatLagsIsWaitedFor() throws IOException {
    live.open(window(0, 20));
    for (int end = 14; end <= 21; end++) {
      live.next(window(0, end));
    }
    assertThat(live.last(0).timing()).isEqualTo(new Segment.Sequence(0));
    assertThat(live.last(0).endUs()).isEqualTo(42_000_000);
  }

  @Test
  void numbersThatLeapAheadAreARestart() throws IOException {
    live.open(window(50, 54));
    live.next(window(1_700_000_000, 1_700_000_001));
    assertThat(live.index(0).get(54).timing()).isEqualTo(new Segment.Sequence(1));
  }

  @Test
  void aPlaylistIsStuckAfterThreeAndAHalfTargetDurations() throws IOException {
    live.open(window(0, 4));
    long startUs = site.clock.nowUs();
    SegmentIndex index = live.index(0);
    assertThatThrownBy(
            () ->
                site.await(
                    () -> {
                      for (int i = 0; i < 20; i++) {
                        live.source(0).awaitMore(index, site);
                      }
                      return index;
                    }))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.STUCK);
    assertThat(site.clock.nowUs() - startUs).isBetween(7_000_000L, 8_100_000L);
  }

  @Test
  @Tag("live-short-playlist")
  void anEmptyPlaylistIsWaitedForButNotForEver() throws IOException {
    assertThatThrownBy(() -> live.open(head(0)))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.STUCK);
    site.startThread(
        "encoder",
        () -> {
          site.clock.parkUntil(site.clock.nowUs() + 5_000_000);
          site.serve("a", window(0, 1));
        });
    live.open(head(0));
    assertThat(live.state().windowEndUs()).isEqualTo(2_000_000);
  }

  @Test
  void anEndTagInOneVariantEndsTheOthers() throws IOException {
    live.open(window(0, 4));
    site.serve("b", window(0, 5) + "#EXT-X-ENDLIST\n");
    assertThat(live.index(1).isGrowing()).isFalse();
    assertThat(live.index(0).isGrowing()).isTrue();
    assertThat(live.state().edge()).isNull();
    live.next(window(0, 5));
    assertThat(live.index(0).isGrowing()).isFalse();
    assertThat(live.state().windowEndUs()).isEqualTo(10_000_000);
  }

  @Test
  void anInterstitialIsLoadedOnceAndKeepsItsTime() throws IOException {
    String tag =
        "#EXT-X-DATERANGE:ID=\"ad\",CLASS=\"com.apple.hls.interstitial\",X-ASSET-LIST=\"list\",START-DATE=\""
            + live.date(6)
            + "\"\n#EXT-X-DATERANGE:ID=\"bad\"\n";
    site.serve("list", "{\"ASSETS\":[{\"URI\":\"ad\",\"DURATION\":3}]}");
    live.open(live.dated(0, 4, -8));
    live.next(window(1, 5) + tag);
    live.next(window(2, 6) + tag + tag);
    live.next(window(3, 7));
    Presentation presentation = live.state().presentation();
    assertThat(presentation.adBreaks()).extracting(AdBreak::timeUs).containsExactly(14_000_000L);
    assertThat(presentation.periods().get(0).events())
        .extracting(Presentation.Event::timeUs)
        .containsExactly(14_000_000L);
    assertThat(site.fetched).containsOnlyOnce("list");
    assertThat(site.warnings).hasSize(1);
    site.advance(80);
    live.next(window(44, 48));
    assertThat(live.state().presentation().adBreaks()).isEmpty();
  }
}

package dev.kinora.streaming.internal.hls;

import static dev.kinora.streaming.internal.hls.LiveSite.head;
import static dev.kinora.streaming.internal.hls.LiveSite.segments;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LowLatencyTest {
  private static final String CONTROL =
      """
      #EXT-X-SERVER-CONTROL:CAN-BLOCK-RELOAD=YES,PART-HOLD-BACK=2,CAN-SKIP-UNTIL=12
      #EXT-X-PART-INF:PART-TARGET=0.5
      """;
  private static final String START = head(0) + CONTROL + segments(0, 4);
  private static final String KEY = ",INDEPENDENT=YES";

  private final LiveSite live = new LiveSite();
  private final Site site = live.site;
  private final List<Resource> opened = new ArrayList<>();

  @AfterEach
  void close() {
    live.close();
  }

  @Test
  void theNextPartIsAskedForAndAServerThatDoesNotWaitIsNotPestered() throws IOException {
    live.open(START + part("p0", KEY));
    site.advance(1.1);
    assertThat(site.fetched)
        .containsExactly("a", "a?_HLS_msn=4&_HLS_part=1&_HLS_skip=YES", "a", "a", "a");
    assertThat(live.edge().targetOffsetUs()).isEqualTo(2_000_000);
    assertThat(live.state().windowEndUs()).isEqualTo(8_500_000);
  }

  @Test
  void aDeltaUpdateKeepsWhatItSkips() throws IOException {
    live.open(
        head(0)
            + CONTROL
            + "#EXT-X-MAP:URI=\"i\"\n"
            + segments(0, 1)
            + "#EXT-X-DISCONTINUITY\n"
            + segments(1, 4));
    Segment skipped = live.index(0).get(2);
    site.serve("a", head(1) + CONTROL + "#EXT-X-SKIP:SKIPPED-SEGMENTS=2\n" + segments(3, 5))
        .advance(1.1);
    assertThat(live.index(0).get(2)).isEqualTo(skipped);
    assertThat(live.last(0).startUs()).isEqualTo(8_000_000);
    assertThat(live.last(0).init()).isEqualTo(skipped.init());
    assertThat(live.last(0).timing()).isEqualTo(new Segment.Sequence(1));
    assertThat(live.state().windowStartUs()).isEqualTo(2_000_000);
  }

  @Test
  void aSwitchAsksForWhatWasReported() throws IOException {
    String playlist = START + part("p0", KEY);
    live.open(playlist + "#EXT-X-RENDITION-REPORT:URI=\"b\",LAST-MSN=4,LAST-PART=0\n");
    site.serve("b", playlist);
    live.index(1);
    assertThat(site.fetched).contains("b?_HLS_msn=4&_HLS_part=0");
  }

  @Test
  void aSegmentIsItsPartsAndAHintedOneIsFetchedOnce() throws IOException {
    live.open(START + part("p0", KEY) + "#EXT-X-PRELOAD-HINT:TYPE=PART,URI=\"p1\"\n");
    Segment segment = live.last(0);
    assertThat(segment.isPaced()).isTrue();
    site.serve(
        "a",
        START
            + part("p0", KEY)
            + part("p1", "")
            + part("p2", "")
            + part("p3", "")
            + segments(4, 5));
    deliver(segment);
    assertThat(names()).containsExactly("p0", "p1", "p2", "p3");
    assertThat(live.last(0).delivery()).isNull();
  }

  @Test
  void aSegmentIsEnteredAtAnIndependentPart() throws IOException {
    String range = ",BYTERANGE=\"10\"";
    live.open(
        START
            + part("s", KEY + range)
            + part("s", range)
            + part("s", KEY + range)
            + part("s", range)
            + segments(4, 5));
    Segment entered = live.index(0).enteredAt(4, 9_700_000);
    assertThat(entered.startUs()).isEqualTo(9_000_000);
    deliver(entered);
    assertThat(opened)
        .containsExactly(new Resource(Site.uri("s"), 20, 10), new Resource(Site.uri("s"), 30, 10));
  }

  @Test
  void aGapPartIsPassedOverWithThoseThatDependOnIt() throws IOException {
    live.open(START + part("p0", KEY) + part("p1", ",GAP=YES") + part("p2", ""));
    Segment segment = live.last(0);
    site.serve(
        "a",
        START
            + part("p0", KEY)
            + part("p1", ",GAP=YES")
            + part("p2", "")
            + part("p3", KEY)
            + segments(4, 5));
    deliver(segment);
    assertThat(names()).containsExactly("p0", "p3");
  }

  @Test
  void partsThatHaveLeftThePlaylistGiveWayToTheWholeSegment() throws IOException {
    live.open(START + part("p0", KEY));
    Segment segment = live.last(0);
    live.next(START + segments(4, 5));
    assertThatThrownBy(() -> deliver(segment))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.IO);
    assertThat(live.index(0).enteredAt(4, 9_000_000).resource())
        .isEqualTo(Resource.of(Site.uri("4.ts")));
  }

  @Test
  void segmentsThatAreEncryptedWholePlayWithoutParts() throws IOException {
    live.open(
        head(0)
            + CONTROL
            + "#EXT-X-KEY:METHOD=AES-128,URI=\"k\"\n"
            + segments(0, 4)
            + part("p0", KEY));
    assertThat(live.index(0).endNumber()).isEqualTo(4);
    assertThat(live.edge().targetOffsetUs()).isEqualTo(6_000_000);
  }

  @Test
  void aStreamMayEndInTheMiddleOfASegment() throws IOException {
    live.open(START + part("p0", KEY));
    live.next(START + "#EXT-X-ENDLIST\n");
    assertThat(live.index(0).isGrowing()).isFalse();
    assertThat(live.last(0).endUs()).isEqualTo(8_500_000);
  }

  private static String part(String uri, String attributes) {
    return "#EXT-X-PART:DURATION=0.5,URI=\"" + uri + "\"" + attributes + "\n";
  }

  private List<String> names() {
    return opened.stream().map(part -> Site.ROOT.relativize(part.uri()).toString()).toList();
  }

  private void deliver(Segment segment) throws IOException {
    Delivery delivery = requireNonNull(segment.delivery());
    Delivery.Opener opener =
        resource -> {
          opened.add(resource);
          return DefaultDataSource.builder()
              .build()
              .open(DataSpec.of(URI.create("data:,x")), site.cancellation());
        };
    site.await(
        () -> {
          for (int piece = 0; ; piece++) {
            try (DataStream stream = delivery.open(piece, opener, site)) {
              if (stream == null) {
                return piece;
              }
            }
          }
        });
  }
}

package dev.kinora.streaming.internal.smooth;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LiveManifestTest {
  /** Encoders count from 1970. */
  private static final long START = 17_000_000_000_000_000L;

  private static final long STEP = 20_000_000;

  private final FakeFetcher site = new FakeFetcher();

  @AfterEach
  void release() {
    site.close();
  }

  @Test
  void theWindowSlidesAndFragmentsKeepTheirNumbersAndTimes() throws IOException {
    Presentation first =
        open(manifest("IsLive='TRUE' DVRWindowLength='120000000'", run(0, 10), ""));
    assertThat(state(first).windowStartUs()).isEqualTo(8_000_000);
    site.serve("manifest", manifest("IsLive='TRUE'", run(4, 7) + "<c/>", ""));
    site.advance(2200);
    assertThat(site.requestsFor("manifest")).isOne();
    SegmentIndex index = index(first, 0);
    assertThat(index.endNumber()).isEqualTo(11);
    assertThat(index.get(10).startUs()).isEqualTo(20_000_000);
    assertThat(FakeFetcher.name(index.get(10))).isEqualTo("v" + (START + 10 * STEP));
    assertThat(state(first).windowEndUs()).isEqualTo(22_000_000);
  }

  @Test
  void aTextStreamThatIsEmptyAtFirstGetsItsSparseFragments() throws IOException {
    Presentation first = open(manifest("IsLive='TRUE'", run(0, 10), ""));
    assertThat(index(first, 1).isGrowing()).isTrue();
    site.serve("manifest", manifest("IsLive='TRUE'", run(0, 11), run(3, 1) + run(9, 1)));
    site.advance(2200);
    assertThat(site.segments(first.periods().get(0).groups().get(1).renditions().get(0)))
        .extracting(Segment::startUs)
        .containsExactly(6_000_000L, 18_000_000L);
  }

  @Test
  void endsWithALastManifestThatLeavesOutItsTimes() throws IOException {
    Presentation first = open(manifest("IsLive='TRUE'", run(0, 2), ""));
    site.serve("manifest", manifest("", "<c n='0' d='20000000' r='4'/>", ""));
    site.advance(2200);
    assertThat(state(first).edge()).isNull();
    assertThat(state(first).windowEndUs()).isEqualTo(8_000_000);
    assertThat(index(first, 0).isGrowing()).isFalse();
    assertThat(FakeFetcher.name(index(first, 0).get(3))).isEqualTo("v" + (START + 3 * STEP));
  }

  private static String run(int first, int count) {
    return "<c t='%d' d='%d' r='%d'/>".formatted(START + first * STEP, STEP, count);
  }

  private static String manifest(String attributes, String video, String text) {
    return """
    <SmoothStreamingMedia Duration='0' %s>
      <StreamIndex Type='video' Url='v{start time}'><QualityLevel FourCC='H264'/>%s</StreamIndex>
      <StreamIndex Type='text' Url='t{start time}'><QualityLevel FourCC='TTML'/>%s</StreamIndex>
    </SmoothStreamingMedia>
    """
        .formatted(attributes, video, text);
  }

  private Presentation open(String text) throws IOException {
    return SmoothReader.read(FakeFetcher.document(text), site);
  }

  private static LiveStream.State state(Presentation first) throws IOException {
    return requireNonNull(first.live()).state();
  }

  private SegmentIndex index(Presentation first, int group) throws IOException {
    return first
        .periods()
        .get(0)
        .groups()
        .get(group)
        .renditions()
        .get(0)
        .locations()
        .get(0)
        .index()
        .load(site);
  }
}

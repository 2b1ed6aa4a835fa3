package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaPlaylistTest {
  private final Site site = new Site();

  @Tag("hls-whitespace")
  @Test
  void aBareMediaPlaylistIsOneMuxedRendition() throws IOException {
    Presentation presentation =
        site.read(
            "#EXT-X-NEW:A=\"\n#EXTINF: 4.000 ,a, b\n0 .ts\n#EXTINF:2.0020029\n/1.ts\n#EXT-X-ENDLIST");

    assertThat(presentation.durationUs()).isEqualTo(6_002_003);
    assertThat(presentation.periods().get(0).durationUs()).isEqualTo(Times.UNSET);
    assertThat(Site.groups(presentation))
        .extracting(RenditionGroup::mux)
        .containsExactly(new RenditionGroup.Mux(0, null, false));
    assertThat(Site.all(site.index(presentation)))
        .extracting(Segment::startUs, Segment::resource)
        .containsExactly(
            tuple(0L, Resource.of(Site.uri("0%20.ts"))),
            tuple(4_000_000L, Resource.of(Site.uri("/1.ts"))));
    assertThat(site.fetched).isEmpty();
  }

  @Test
  void encodingsAndLineEndingsMakeNoDifference() throws IOException {
    List<Segment> expected = site.segments("#EXTINF:4,\n0.ts\n#EXTINF:6,\n1.ts\n");
    for (String ending : List.of("\r\n", "\r", " \t\n\n")) {
      for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
        byte[] bytes = ("\uFEFF" + Site.MEDIA.replace("\n", ending)).getBytes(charset);
        assertThat(Site.all(site.index(site.read("main.m3u8", bytes)))).isEqualTo(expected);
      }
    }
  }

  @Tag("hls-odd-numbers")
  @Test
  void segmentsAreFoundByTimeUnderLongSequenceNumbers() throws IOException {
    long first = 20_240_304_230_217L;
    for (int count = 1; count < 10; count++) {
      SegmentIndex index =
          site.index(
              site.read(
                  "#EXT-X-MEDIA-SEQUENCE: "
                      + first
                      + "\n"
                      + "#EXTINF:1,\ns\n".repeat(count)
                      + "#EXT-X-ENDLIST"));
      for (long timeUs = -1_000_000; timeUs < 11_000_000; timeUs += 500_000) {
        assertThat(index.numberAt(timeUs) - first)
            .isEqualTo(Math.max(0, Math.min(timeUs / 1_000_000, count - 1)));
      }
    }
  }

  @Tag("hls-map-range")
  @Test
  void byteRangesRunOnAndNeverBelongToAMap() throws IOException {
    List<Segment> segments =
        site.segments(
            """
            #EXT-X-MAP:URI="a.mp4",BYTERANGE="100@0"
            #EXTINF:1,
            #EXT-X-BYTERANGE:10
            a.mp4
            #EXTINF:1,
            #EXT-X-BYTERANGE:20
            a.mp4
            #EXT-X-BYTERANGE:30@7
            #EXT-X-MAP:URI="init.mp4"
            #EXTINF:1,
            b.mp4
            #EXTINF:1,
            c.mp4
            """);

    Segment.Init first = new Segment.InitSegment(new Resource(Site.uri("a.mp4"), 0, 100), null);
    Segment.Init second = new Segment.InitSegment(Resource.of(Site.uri("init.mp4")), null);
    assertThat(segments)
        .extracting(Segment::resource, Segment::init)
        .containsExactly(
            tuple(new Resource(Site.uri("a.mp4"), 100, 10), first),
            tuple(new Resource(Site.uri("a.mp4"), 110, 20), first),
            tuple(new Resource(Site.uri("b.mp4"), 7, 30), second),
            tuple(Resource.of(Site.uri("c.mp4")), second));
  }

  @Test
  void gapsKeepTheirTimeAndDiscontinuitiesAreNumbered() throws IOException {
    List<Segment> segments =
        site.segments(
            "#EXT-X-DISCONTINUITY-SEQUENCE:7\n#EXT-X-GAP\n#EXTINF:1,\n0.ts\n#EXT-X-DISCONTINUITY\n#EXTINF:1,\n1.ts\n");

    assertThat(segments)
        .extracting(Segment::startUs, Segment::resource, Segment::timing)
        .containsExactly(
            tuple(0L, null, new Segment.Sequence(7)),
            tuple(1_000_000L, Resource.of(Site.uri("1.ts")), new Segment.Sequence(8)));
  }

  @ParameterizedTest
  @CsvSource({"5,YES,5000000", "5,NO,4000000", "-1.5,YES,8500000", "-99,YES,0", "99,NO,4000000"})
  void playbackStartsAtTheOffsetOrItsSegment(String offset, String precise, long expectedUs)
      throws IOException {
    String tag = "#EXT-X-START:TIME-OFFSET=" + offset + ",PRECISE=" + precise + "\n";

    assertThat(site.read(tag + Site.MEDIA).startPositionUs()).isEqualTo(expectedUs);
  }

  @Test
  void anOnDemandPlaylistMayLackItsEndTag() throws IOException {
    assertThat(site.read("#EXT-X-PLAYLIST-TYPE:VOD\n#EXTINF:1,\n0.ts").durationUs())
        .isEqualTo(1_000_000);
  }

  @Test
  void variablesComeFromValuesImportsAndTheFinalUrl() throws IOException {
    site.redirect(
        "v/media.m3u8",
        "moved/media.m3u8?token=a%2Db+c",
        """
        #EXTM3U
        #EXT-X-DEFINE:IMPORT="dir"
        #EXT-X-DEFINE:QUERYPARAM="token"
        #EXTINF:1,
        {$dir}/0.ts?t={$token}
        #EXT-X-ENDLIST
        """);

    Presentation presentation =
        site.read(
            "#EXT-X-DEFINE:NAME=\"dir\",VALUE=\"v\"\n#EXT-X-STREAM-INF:BANDWIDTH=1\n{$dir}/media.m3u8");

    assertThat(site.index(presentation).get(0).resource())
        .isEqualTo(Resource.of(Site.uri("moved/v/0.ts?t=a-b+c")));
  }
}

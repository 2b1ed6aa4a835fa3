package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class InterstitialsTest {
  private static final String AD = "X-ASSET-URI=\"ad\",";

  private final Site site = new Site().serveMedia("ad");

  private static String at(int second, String id, String attributes) {
    return "#EXT-X-DATERANGE:ID=\"%s\",CLASS=\"com.apple.hls.interstitial\",START-DATE=\"2024-01-01T00:00:%02dZ\",%s\n"
        .formatted(id, second, attributes);
  }

  private List<AdBreak> breaks(String... tags) throws IOException {
    return site.read(
            "#EXT-X-PROGRAM-DATE-TIME:2024-01-01T00:00:00Z\n" + String.join("", tags) + Site.MEDIA)
        .adBreaks();
  }

  @Test
  void cuesAndDatesPlaceTheBreaksAndOneTimeMakesOneBreak() throws IOException {
    List<AdBreak> breaks =
        breaks(
            at(1, "post", AD + "CUE=\"POST,ONCE\""),
            at(4, "mid", AD + "X-RESUME-OFFSET=1"),
            at(4, "more", AD + "X-RESUME-OFFSET=0.5"),
            at(10, "end", AD),
            at(30, "never", AD),
            at(9, "pre", AD + "CUE=\"PRE\",X-RESUME-OFFSET=0"));

    assertThat(breaks)
        .extracting(AdBreak::id, AdBreak::timeUs, AdBreak::resumeOffsetUs, b -> b.ads().size())
        .containsExactly(
            tuple("pre", 0L, 0L, 1),
            tuple("mid", 4_000_000L, 1_500_000L, 2),
            tuple("post", AdBreak.POST_ROLL_US, 0L, 2));
    assertThat(site.fetched).isEmpty();
  }

  @Test
  void withoutAResumeOffsetAnInterstitialReplacesItsOwnLength() throws IOException {
    assertThat(
            breaks(
                at(1, "a", AD + "DURATION=2"),
                at(2, "b", AD),
                at(3, "c", AD + "X-PLAYOUT-LIMIT=3")))
        .extracting(AdBreak::resumeOffsetUs)
        .containsExactly(2_000_000L, 10_000_000L, 3_000_000L);
  }

  @Test
  void theLimitAndTheSkipOffsetSpanAnAssetList() throws IOException {
    site.serve(
        "ads/list",
        """
        {"X": {"ASSETS": 1}, "ASSETS": [
          {"URI": "1", "DURATION": 4, "X": [{}]}, {"DURATION": 4.5, "URI": "2"}, {"URI": "3", "DURATION": 4}]}
        """);

    AdBreak adBreak =
        breaks(at(1, "a", "X-ASSET-LIST=\"ads/list\",X-PLAYOUT-LIMIT=6,X-SKIP-CONTROL-OFFSET=5"))
            .get(0);

    assertThat(adBreak.resumeOffsetUs()).isEqualTo(6_000_000);
    assertThat(adBreak.ads())
        .extracting(
            ad -> ad.mediaItem().localConfiguration.uri,
            ad -> ad.mediaItem().clippingConfiguration.endPositionUs,
            Ad::skipOffsetMs)
        .containsExactly(
            tuple(Site.uri("ads/1"), 6_000_000L, 5000L),
            tuple(Site.uri("ads/2"), 2_000_000L, 1000L));
  }

  @Test
  void anAdCanBeSkippedUnlessThatIsRestricted() throws IOException {
    site.serve("list", "{\"ASSETS\": [{\"URI\": \"ad\"}], \"SKIP-CONTROL\": {\"OFFSET\": 2}}");

    assertThat(
            breaks(
                at(1, "a", AD),
                at(2, "b", AD + "X-RESTRICT=\"JUMP,SKIP\""),
                at(3, "c", "X-ASSET-LIST=\"list\",X-RESTRICT=\"SKIP\"")))
        .flatExtracting(AdBreak::ads)
        .extracting(Ad::skipOffsetMs)
        .containsExactly(0L, Times.UNSET, 2000L);
  }

  @Test
  void aFailingAssetListIsAWarning() throws IOException {
    site.serve("cut", "{\"ASSETS\": [\n")
        .serve("local", "{\"ASSETS\": [{\"URI\": \"file:///x\"}]}");

    assertThat(
            breaks(
                at(1, "a", "X-ASSET-LIST=\"none\""),
                at(2, "b", "X-ASSET-LIST=\"cut\""),
                at(3, "c", "X-ASSET-LIST=\"local\"")))
        .isEmpty();
    assertThat(site.warnings)
        .containsExactly(
            "the interstitial \"a\" is left out: https://cdn.test/a/none: HTTP 404",
            "the interstitial \"b\" is left out: https://cdn.test/a/cut: line 2: not valid JSON",
            "the interstitial \"c\" is left out: https://cdn.test/a/local: line 1: content from the network may not refer to /x");
  }
}

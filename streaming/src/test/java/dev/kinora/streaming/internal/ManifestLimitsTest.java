package dev.kinora.streaming.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.dash.DashReader;
import dev.kinora.streaming.internal.hls.HlsReader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.smooth.SmoothReader;
import dev.kinora.streaming.internal.xml.FakeFetcher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Small manifests that would cost much, under a limit of 2 MiB, and so of 16 MiB of memory. */
class ManifestLimitsTest {
  private static final String TEMPLATE = "<SegmentTemplate media='$Number$' duration='2'/>";
  private static final String ONE = "<Representation/>";
  private static final String LEVEL = "<QualityLevel FourCC='EC-3' Bitrate='1'/>";
  private static final String SEGMENT = "#EXTINF:1,\ns\n";
  private static final String END = "#EXT-X-ENDLIST\n";
  private static final String BIG =
      "#EXT-X-DEFINE:NAME=\"a\",VALUE=\"" + "a".repeat(50_000) + "\"\n";
  private static final String RANGE = "#EXT-X-DATERANGE:START-DATE=\"2026-01-01T00:00:00Z\",ID=";
  private static final String DATED = "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00Z\n" + SEGMENT;

  private static final String MEMORY = "limit of 16 MiB of memory";
  private static final String LIVE_MEMORY = "limit of 8 MiB of memory for a live manifest";
  private static final String REPEATS = "inherits and repeats";
  private static final String LENGTH = "limit of 1048576 characters";
  private static final String SEGMENTS = "limit of 50000";
  private static final String RENDITIONS = "limit of 4096 renditions";

  @AutoClose private final FakeFetcher fetcher = new FakeFetcher();

  @BeforeEach
  void limit() {
    fetcher.limits =
        Limits.DEFAULT.withMaxManifestBytes(2 << 20).withMaxSegments(50_000).withMaxNesting(9);
  }

  static Stream<Arguments> costly() {
    return Stream.of(
        named("nesting", "limit of 9", mpd("<a>".repeat(7))),
        named("elements", MEMORY, mpd("<a/>".repeat(300_000))),
        named("names", MEMORY, mpd("<S>" + times(100_000, i -> "<a" + i + "/>") + "</S>")),
        named("a comment", MEMORY, mpd("<!--" + "a".repeat(2_000_000) + "-->")),
        named(
            "attributes",
            "limit of 256 attributes",
            mpd("<a" + times(257, i -> " a" + i + "=''") + "/>")),
        named("a value", LENGTH, mpd("<a b='" + "a".repeat(1_100_000) + "'/>")),
        named("S elements", SEGMENTS, mpd(timeline("<S d='1'/>".repeat(50_001)) + ONE)),
        named("S@r", SEGMENTS, mpd(timeline("<S d='1' r='50000'/>") + ONE)),
        named("periods", "limit of 10000 periods", "<MPD>" + "<Period/>".repeat(10_001) + "</MPD>"),
        named("representations", RENDITIONS, mpd(ONE.repeat(4097))),
        named("inherited roles", REPEATS, mpd("<Role/>".repeat(20_000) + ONE.repeat(100))),
        named(
            "an inherited timeline",
            MEMORY,
            mpd(
                timeline("<S d='1'/>".repeat(40_000))
                    + times(
                        20,
                        i ->
                            "<Representation><SegmentTemplate startNumber='"
                                + i
                                + "'/></Representation>"))),
        named("a template's width", LENGTH, mpd(TEMPLATE.replace("r$", "r%0999999999d$") + ONE)),
        named(
            "a template's fields",
            LENGTH,
            mpd(
                TEMPLATE.replace("$Number$", "$RepresentationID$".repeat(2000))
                    + "<Representation id='"
                    + "a".repeat(2000)
                    + "'/>")),
        named("c@r", SEGMENTS, smooth("a", LEVEL + "<c d='1' r='50001'/>")),
        named("quality levels", RENDITIONS, smooth("a", LEVEL.repeat(4097))),
        named(
            "placeholders",
            LENGTH,
            smooth(
                "{bitrate}".repeat(2000),
                LEVEL.replace("'1'", "'" + "1".repeat(2000) + "'") + "<c d='1'/>")),
        named("a line", LENGTH, "#EXTM3U\n" + "a".repeat(1_100_000)),
        named("skipped segments", SEGMENTS, "#EXTM3U\n#EXT-X-SKIP:SKIPPED-SEGMENTS=50001"),
        named(
            "a tag's attributes",
            "limit of 256 attributes",
            "#EXTM3U\n" + RANGE + "a" + ",a=".repeat(256)),
        named("date ranges", MEMORY, "#EXTM3U\n" + times(10_000, i -> RANGE + i + "\n")),
        named("variants", RENDITIONS, "#EXTM3U\n" + "#EXT-X-STREAM-INF:\nv\n".repeat(4098)),
        named(
            "copies of a variable",
            MEMORY,
            "#EXTM3U\n"
                + BIG
                + times(400, i -> "#EXT-X-DEFINE:NAME=\"" + i + "\",VALUE=\"{$a}\"\n")),
        named("live segments", LIVE_MEMORY, "#EXTM3U\n" + SEGMENT.repeat(40_000)),
        named(
            "variables in live segments",
            LIVE_MEMORY,
            "#EXTM3U\n" + BIG + "#EXTINF:1,\n{$a}\n".repeat(400)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("costly")
  void whatWouldCostTooMuchNamesItsLimit(String manifest, String reason) {
    assertThatThrownBy(() -> read(manifest))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT)
        .hasMessageContaining(reason);
  }

  @Test
  void aHigherLimitOnSizeAllowsMoreMemory() throws IOException {
    fetcher.limits = Limits.DEFAULT.withMaxManifestBytes(4 << 20);

    assertThat(read(mpd("<a/>".repeat(300_000) + TEMPLATE + ONE)).periods()).hasSize(1);
  }

  @Test
  void aLiveManifestThatIsReadAgainDoesNotAddUp() throws LoadException {
    ManifestBudget budget = new ManifestBudget(FakeFetcher.MANIFEST, fetcher.limits);
    budget.hold(4 << 20);
    for (int reading = 0; reading < 3; reading++) {
      budget.beginLiveReading();
      budget.hold(4 << 20);
    }

    assertThatThrownBy(() -> budget.hold(1)).hasMessageContaining(LIVE_MEMORY);
  }

  @Test
  void warningsAreFewHoweverManyFaultsThereAre() throws IOException {
    read(
        mpd(TEMPLATE + ONE)
            .replace(
                "</Period>",
                "<EventStream>" + "<Event id='x'/>".repeat(999) + "</EventStream></Period>"));
    assertThat(fetcher.warnings).hasSize(100);

    fetcher.warnings.clear();
    read("#EXTM3U\n" + DATED + times(999, i -> "#EXT-X-DATERANGE:ID=" + i + "\n") + END);
    assertThat(fetcher.warnings).hasSize(20);
  }

  @Test
  void requestsAreFewHoweverManyVariantsOrInterstitialsFail() throws IOException {
    assertThatThrownBy(() -> read("#EXTM3U\n" + times(99, i -> "#EXT-X-STREAM-INF:\n" + i + "\n")))
        .hasMessageContaining("not found");
    assertThat(fetcher.requests).hasSize(64);

    fetcher.requests.clear();
    String ad = ",CLASS=\"com.apple.hls.interstitial\",X-ASSET-LIST=\"a\"\n";
    read("#EXTM3U\n" + DATED + times(1100, i -> RANGE + i + ad) + END);
    assertThat(fetcher.requests).hasSize(1000);
    assertThat(fetcher.warnings).last().asString().contains("limit of 1000");
  }

  private Presentation read(String manifest) throws IOException {
    Fetcher.Document document = FakeFetcher.document(manifest);
    return manifest.startsWith("#")
        ? HlsReader.read(document, fetcher)
        : manifest.startsWith("<MPD")
            ? DashReader.read(document, fetcher)
            : SmoothReader.read(document, fetcher);
  }

  private static Arguments named(String name, String reason, String manifest) {
    return Arguments.of(Named.of(name, manifest), reason);
  }

  private static String times(int count, IntFunction<String> pieces) {
    return IntStream.range(0, count).mapToObj(pieces).collect(Collectors.joining());
  }

  private static String mpd(String inSet) {
    return "<MPD><Period duration='P1D'><AdaptationSet contentType='audio'>"
        + inSet
        + "</AdaptationSet></Period></MPD>";
  }

  private static String timeline(String entries) {
    return "<SegmentTemplate media='$Number$'><SegmentTimeline>"
        + entries
        + "</SegmentTimeline></SegmentTemplate>";
  }

  private static String smooth(String url, String inStream) {
    return "<SmoothStreamingMedia><StreamIndex Type='audio' Url='"
        + url
        + "'>"
        + inStream
        + "</StreamIndex></SmoothStreamingMedia>";
  }

  @Test
  void onlyPlainAsciiGoesWithoutItsDecoder() throws LoadException {
    ManifestBudget budget = new ManifestBudget(FakeFetcher.MANIFEST, fetcher.limits);
    String plain = "<a b='~'>\t\r\n\u007F</a>";
    assertThat(budget.decode(plain.getBytes(StandardCharsets.US_ASCII), bytes -> "decoded"))
        .isEqualTo(plain);
    for (byte odd : new byte[] {0, 0x1B, -128, -1}) {
      for (int at = 0; at < plain.length(); at++) {
        byte[] text = plain.getBytes(StandardCharsets.US_ASCII);
        text[at] = odd;
        assertThat(budget.decode(text, bytes -> "decoded")).isEqualTo("decoded");
      }
    }
  }
}

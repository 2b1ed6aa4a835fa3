package dev.kinora.bench.limits;

import static dev.kinora.bench.limits.Documents.FRAGMENTS;
import static dev.kinora.bench.limits.Documents.HLS_END;
import static dev.kinora.bench.limits.Documents.HLS_HEAD;
import static dev.kinora.bench.limits.Documents.HLS_SEGMENT;
import static dev.kinora.bench.limits.Documents.LEVEL;
import static dev.kinora.bench.limits.Documents.LIMIT;
import static dev.kinora.bench.limits.Documents.PERIOD;
import static dev.kinora.bench.limits.Documents.PLAIN_SET;
import static dev.kinora.bench.limits.Documents.SET;
import static dev.kinora.bench.limits.Documents.TEMPLATE;
import static dev.kinora.bench.limits.Documents.full;
import static dev.kinora.bench.limits.Documents.mpd;
import static dev.kinora.bench.limits.Documents.served;
import static dev.kinora.bench.limits.Documents.smooth;
import static dev.kinora.bench.limits.Documents.timeline;
import static dev.kinora.bench.limits.Documents.times;

import dev.kinora.testkit.OriginResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Manifests past each limit, just under it in their costliest shapes, and of usual sizes. */
final class ManifestCases {
  private static final String PLAYS = "^plays$";
  private static final String TOO_LARGE = "^LIMIT.*" + LIMIT + " bytes";
  private static final String SEGMENTS = "^LIMIT.*1000000";
  private static final String MEMORY = "^LIMIT.*MiB of memory";
  private static final String COST = "^LIMIT.*MiB";
  private static final String LENGTH = "^LIMIT.*1048576 characters";
  private static final String RENDITIONS = "^LIMIT.*4096 renditions";

  /** A day of segments of two seconds. */
  private static final int DAY = 43_200;

  private ManifestCases() {}

  static List<Case> all() {
    return Stream.of(sizes(), xml(), dash(), hls(), smoothStreaming(), usual())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> sizes() {
    OriginResponse.Body endless =
        out -> {
          out.write(HLS_HEAD.getBytes(StandardCharsets.UTF_8));
          byte[] lines = "#\n".repeat(32_768).getBytes(StandardCharsets.UTF_8);
          while (!Thread.interrupted()) {
            out.write(lines);
          }
        };
    return List.of(
        new Case("manifest-over", TOO_LARGE, served(() -> HLS_HEAD + "\n".repeat(LIMIT))),
        new Case(
            "manifest-endless",
            TOO_LARGE,
            origin -> origin.serve("/m", request -> OriginResponse.status(200).withBody(endless))),
        new Case(
            "manifest-gzip",
            TOO_LARGE,
            origin ->
                origin.serve(
                    "/m",
                    request ->
                        OriginResponse.status(200)
                            .withHeader("Content-Encoding", "gzip")
                            .withBody(out -> endless.writeTo(new GZIPOutputStream(out))))),
        new Case(
            "manifest-list-of-streams",
            "^LIMIT",
            origin ->
                origin.serve(
                    "/m.streams.json",
                    ("{\"a\":\"" + "\u4E00".repeat(LIMIT / 3 - 9) + "\"}")
                        .getBytes(StandardCharsets.UTF_8))));
  }

  private static List<Case> xml() {
    String head = "<MPD>" + PERIOD;
    String laughs =
        times(20, i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>");
    return List.of(
        new Case("xml-nesting", "^LIMIT.*256", full(head, "<a>", "")),
        new Case(
            "xml-entities",
            "^PARSING.*DTD",
            served(() -> "<!DOCTYPE MPD [<!ENTITY e0 'a'>" + laughs + "]>" + mpd("&e20;"))),
        new Case(
            "xml-external-entity",
            "^PARSING.*DTD",
            served(() -> "<!DOCTYPE MPD [<!ENTITY e SYSTEM 'aes/key'>]>" + mpd("&e;"))),
        new Case("xml-white-space", PLAYS, full(head, " ", "</MPD>")),
        new Case("xml-comments", PLAYS, full(head, "<!-- a -->", "</MPD>")),
        new Case("xml-one-comment", MEMORY, full(head + "<!--", "a", "--></MPD>")),
        new Case("xml-one-attribute", MEMORY, full(head + "<a b='", "a", "'/></MPD>")),
        new Case("xml-text", MEMORY, full(head + "<a>", "a", "</a></MPD>")),
        new Case("xml-not-ascii", MEMORY, full(head + "<a>\u4E00</a>", " ", "</MPD>")),
        new Case(
            "xml-utf-16",
            MEMORY,
            served(() -> head + " ".repeat(LIMIT / 2 - 999) + "</MPD>", StandardCharsets.UTF_16LE)),
        new Case("xml-elements", MEMORY, full(head, "<a/>", "</MPD>")),
        new Case("xml-parents", MEMORY, full(head, "<a><b/></a>", "</MPD>")),
        new Case("xml-names", MEMORY, full(head + "<S>", i -> "<a" + i + "/>", "</S></MPD>")));
  }

  private static List<Case> dash() {
    String period = "<MPD><Period duration='PT6S'>" + PLAIN_SET;
    String plain = TEMPLATE + " duration='25600'/>";
    String one = "<Representation/>";
    return List.of(
        new Case(
            "dash-repeat",
            SEGMENTS,
            served(() -> mpd(9_999_999, timeline("<S d='1' r='2000000000'/>") + one))),
        new Case("dash-length", SEGMENTS, served(() -> mpd(9_999_999, plain + one))),
        new Case(
            "dash-entries",
            SEGMENTS,
            served(() -> mpd(6, timeline("<S d='1'/>".repeat(1_000_001)) + one))),
        new Case(
            "dash-million",
            PLAYS,
            served(
                () ->
                    mpd(
                        2_000_000,
                        timeline(times(1_000_000, i -> "<S t='" + 25_600L * i + "' d='25600'/>"))
                            + one))),
        new Case(
            "dash-list",
            MEMORY,
            full(
                "<MPD><Period>" + SET + "<SegmentList duration='1'>",
                "<SegmentURL media='a'/>",
                "</SegmentList>" + one + "</AdaptationSet></Period></MPD>")),
        new Case(
            "dash-periods-over", "^LIMIT.*10000 periods", served(() -> mpd(PERIOD.repeat(10_001)))),
        new Case("dash-periods", PLAYS, served(() -> mpd(PERIOD.repeat(10_000)))),
        new Case("dash-periods-live", PLAYS, served(() -> live(PERIOD.repeat(10_000)))),
        new Case(
            "dash-representations-over",
            RENDITIONS,
            served(() -> mpd(6, plain + one.repeat(4097)))),
        new Case("dash-representations", PLAYS, served(() -> mpd(6, plain + one.repeat(4096)))),
        new Case(
            "dash-representations-live",
            PLAYS,
            served(
                () ->
                    live(
                        "<Period>"
                            + SET
                            + timeline("<S d='25600' r='2'/>")
                            + one.repeat(4096)
                            + "</AdaptationSet></Period>"))),
        new Case(
            "dash-sets",
            PLAYS,
            served(() -> mpd("<Period duration='PT6S'>" + PLAIN_SET.repeat(4096) + "</Period>"))),
        new Case(
            "dash-periods-of-sets",
            COST,
            served(
                () ->
                    mpd(
                        ("<Period duration='PT6S'>"
                                + SET
                                + plain
                                + one.repeat(99)
                                + "</AdaptationSet></Period>")
                            .repeat(5000)))),
        new Case(
            "dash-inherited-roles",
            COST,
            served(() -> mpd(6, plain + "<Role/>".repeat(200_000) + one.repeat(4096)))),
        new Case(
            "dash-inherited-timeline",
            COST,
            served(
                () ->
                    mpd(
                        6,
                        timeline("<S d='1'/>".repeat(500_000))
                            + times(
                                4096,
                                i ->
                                    "<Representation><SegmentTemplate startNumber='"
                                        + i
                                        + "'/></Representation>")))),
        new Case(
            "dash-bases",
            COST,
            served(
                () ->
                    mpd(
                        6,
                        plain
                            + times(32, i -> "<BaseURL>" + i + "/</BaseURL>")
                            + ("<Representation>"
                                    + "<BaseURL>a/</BaseURL>".repeat(32)
                                    + "</Representation>")
                                .repeat(4096)))),
        new Case(
            "dash-events",
            MEMORY,
            full(period + "<EventStream>", "<Event/>", "</EventStream></Period></MPD>")),
        new Case(
            "dash-bad-events",
            "^plays; warns",
            served(
                () ->
                    period
                        + "<EventStream>"
                        + "<Event id='x'/>".repeat(100_000)
                        + "</EventStream></Period></MPD>")),
        new Case(
            "dash-template-width",
            LENGTH,
            served(() -> mpd(6, plain.replace("%05d", "%0999999999d") + one))),
        new Case(
            "dash-template-growth",
            LENGTH,
            served(
                () ->
                    mpd(
                        6,
                        plain.replace("chunk", "$RepresentationID$".repeat(50_000))
                            + "<Representation id='"
                            + "a".repeat(1_000_000)
                            + "'/>"))),
        new Case(
            "dash-long-url",
            "limit of \\d+ characters",
            served(
                () ->
                    mpd(
                        6,
                        "<BaseURL>"
                            + "a/".repeat(200_000)
                            + "../".repeat(200_000)
                            + "</BaseURL>"
                            + plain
                            + one))),
        new Case(
            "dash-links-to-itself",
            "^plays; warns.*remote periods",
            served(
                () ->
                    mpd("<Location>manifest</Location><Period xlink:href='manifest'/>" + PERIOD))));
  }

  /** Returns a live manifest that has just begun. */
  private static String live(String periods) {
    return "<MPD type='dynamic' minimumUpdatePeriod='PT2S' suggestedPresentationDelay='PT100S' availabilityStartTime='"
        + Instant.now().minusSeconds(6)
        + "'>"
        + periods
        + "</MPD>";
  }

  private static List<Case> hls() {
    String head = HLS_HEAD + "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00Z\n" + HLS_SEGMENT;
    String variant = "#EXT-X-STREAM-INF:BANDWIDTH=";
    IntFunction<String> playable = i -> variant + i + "\nhls-ts/media.m3u8?" + i + "\n";
    String range = "#EXT-X-DATERANGE:START-DATE=\"2026-01-01T00:00:01Z\",ID=";
    String big = HLS_HEAD + "#EXT-X-DEFINE:NAME=\"a\",VALUE=\"" + "a".repeat(500_000) + "\"\n";
    return List.of(
        new Case("hls-segments", SEGMENTS, full(HLS_HEAD, "#EXTINF:1\na\n", HLS_END)),
        new Case(
            "hls-million",
            PLAYS,
            served(
                () ->
                    HLS_HEAD
                        + ("#EXTINF:2," + "a".repeat(39) + "\nhls-ts/media0.ts\n").repeat(1_000_000)
                        + HLS_END)),
        new Case(
            "hls-million-live", MEMORY, served(() -> HLS_HEAD + HLS_SEGMENT.repeat(1_000_000))),
        new Case("hls-comments", PLAYS, full(head, "#\n", HLS_END)),
        new Case("hls-one-comment", PLAYS, full(head + "#", "a", "\n" + HLS_END)),
        new Case("hls-one-line", LENGTH, full(head + "#EXTINF:1,\n", "a", "\n" + HLS_END)),
        new Case("hls-not-ascii", MEMORY, full(head + "#\u4E00", "\n", HLS_END)),
        new Case(
            "hls-keys",
            MEMORY,
            full(HLS_HEAD, "#EXT-X-KEY:METHOD=AES-128,URI=\"k\"\n" + HLS_SEGMENT, HLS_END)),
        new Case("hls-date-ranges", MEMORY, full(head, i -> range + i + "\n", HLS_END)),
        new Case("hls-parts", MEMORY, full(head, "#EXT-X-PART:URI=a\n", "")),
        new Case(
            "hls-attributes",
            "^LIMIT.*256 attributes",
            served(() -> head + range + "a" + ",a=".repeat(300_000))),
        new Case(
            "hls-interstitials",
            "^plays; warns.*limit of 1000",
            served(
                () ->
                    head
                        + times(
                            20_000,
                            i ->
                                range
                                    + i
                                    + ",CLASS=\"com.apple.hls.interstitial\",DURATION=1,X-ASSET-URI=\"a\"\n")
                        + HLS_END)),
        new Case("hls-variants-over", RENDITIONS, full(HLS_HEAD, playable, "")),
        new Case("hls-variants", PLAYS, served(() -> HLS_HEAD + times(4096, playable))),
        new Case(
            "hls-variants-of-itself",
            "^PARSING.*lists variants",
            served(() -> HLS_HEAD + times(4096, i -> variant + i + "\nmanifest?" + i + "\n"))),
        new Case(
            "hls-variable-doubling",
            LENGTH,
            served(() -> big + "#EXT-X-DEFINE:NAME=\"a\",VALUE=\"{$a}{$a}\"\n".repeat(60))),
        new Case(
            "hls-variable-copies",
            MEMORY,
            full(big, i -> "#EXT-X-DEFINE:NAME=\"" + i + "\",VALUE=\"{$a}\"\n", "")),
        new Case(
            "hls-variable-segments",
            MEMORY,
            served(() -> big + "#EXTINF:1,\n{$a}\n".repeat(100_000))));
  }

  private static List<Case> smoothStreaming() {
    return List.of(
        new Case(
            "smooth-repeat", SEGMENTS, served(() -> smooth(LEVEL + "<c d='1' r='2000000000'/>"))),
        new Case(
            "smooth-million",
            PLAYS,
            served(() -> smooth(LEVEL + FRAGMENTS + "<c d='20000000'/>".repeat(999_998)))),
        new Case(
            "smooth-levels-over", RENDITIONS, served(() -> smooth(LEVEL.repeat(4097) + FRAGMENTS))),
        new Case("smooth-levels", PLAYS, served(() -> smooth(LEVEL.repeat(4096) + FRAGMENTS))),
        new Case(
            "smooth-template-growth",
            LENGTH,
            served(
                () ->
                    smooth(LEVEL.replace("12265", "1".repeat(1_000_000)) + FRAGMENTS)
                        .replace("{bitrate}", "{bitrate}".repeat(100_000)))));
  }

  private static List<Case> usual() {
    List<Case> cases = new ArrayList<>();
    for (int days : new int[] {1, 10}) {
      int count = days * DAY;
      String suffix = days == 1 ? "" : "-x10";
      cases.add(
          new Case(
              "usual-hls" + suffix,
              PLAYS,
              served(() -> HLS_HEAD + HLS_SEGMENT.repeat(count) + HLS_END)));
      cases.add(
          new Case(
              "usual-dash" + suffix,
              PLAYS,
              served(
                  () ->
                      mpd(
                          2L * count,
                          timeline("<S d='25600'/>\n".repeat(count)) + "<Representation/>"))));
      cases.add(
          new Case(
              "usual-dash-periods" + suffix,
              PLAYS,
              served(
                  () ->
                      mpd(
                          ("<Period duration='PT6S'>" + PLAIN_SET.repeat(10) + "</Period>")
                              .repeat(days * 100)))));
      cases.add(
          new Case(
              "usual-smooth" + suffix,
              PLAYS,
              served(() -> smooth(LEVEL + FRAGMENTS + "<c d='20000000'/>\n".repeat(count)))));
    }
    return cases;
  }
}

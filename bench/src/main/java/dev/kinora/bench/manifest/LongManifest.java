package dev.kinora.bench.manifest;

import dev.kinora.streaming.StreamManifest.Protocol;
import dev.kinora.streaming.internal.model.Fetcher;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * A generated manifest, and what reading it must find.
 *
 * @param lastUrl that of the last segment of the last rendition
 */
record LongManifest(
    Protocol protocol, Fetcher.Document document, int segments, long durationUs, URI lastUrl) {
  private static final URI BASE = URI.create("https://media.example/vod/long/manifest");
  private static final Instant FIRST_DATE = Instant.parse("2024-03-01T00:00:00Z");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  static LongManifest hls(Shape shape, int segments) {
    long[] startsMs = startsMs(segments);
    Random random = new Random(2);
    StringBuilder text =
        new StringBuilder(
            "#EXTM3U\n#EXT-X-VERSION:6\n#EXT-X-TARGETDURATION:2\n#EXT-X-PLAYLIST-TYPE:VOD\n");
    String url = "";
    long offset = 0;
    for (int i = 0; i < segments; i++) {
      if (shape == Shape.HLS_DATES || shape == Shape.HLS_DATE_RANGES) {
        String date = DATE.format(FIRST_DATE.plusMillis(startsMs[i]));
        text.append("#EXT-X-PROGRAM-DATE-TIME:" + date + "\n");
        if (shape == Shape.HLS_DATE_RANGES && i % 300 == 0) {
          text.append(
              "#EXT-X-DATERANGE:ID=\"" + i + "\",START-DATE=\"" + date + "\",DURATION=30\n");
        }
      } else if (shape == Shape.HLS_KEYS) {
        text.append(
            "#EXT-X-KEY:METHOD=AES-128,URI=\"keys/" + i + ".key\",IV=0x" + hex(random, 16) + "\n");
      } else if (shape == Shape.HLS_BREAKS && i % 10 == 0) {
        text.append("#EXT-X-DISCONTINUITY\n#EXT-X-MAP:URI=\"video/init-" + i + ".mp4\"\n");
      }
      long durationMs = startsMs[i + 1] - startsMs[i];
      text.append("#EXTINF:" + BigDecimal.valueOf(durationMs * 1000, 6) + ",\n");
      url = "video/segment-" + i + ".ts";
      if (shape == Shape.HLS_RANGES) {
        int length = 900_000 + random.nextInt(900_000);
        text.append("#EXT-X-BYTERANGE:" + length + "@" + offset + "\n");
        offset += length;
        url = "video/all.ts";
      } else if (shape == Shape.HLS_TOKENS) {
        url = "https://cdn.example/" + url + "?expires=1709337600&token=" + hex(random, 32);
      }
      text.append(url).append('\n');
    }
    String whole = text.append("#EXT-X-ENDLIST\n").toString();
    return of(
        Protocol.HLS,
        shape == Shape.HLS_BREAKS ? whole.replace("\n", "\r\n") : whole,
        startsMs,
        url);
  }

  static LongManifest dash(Shape shape, int segments) {
    long[] startsMs = startsMs(segments);
    boolean isList = shape == Shape.DASH_LIST;
    StringBuilder addressing =
        new StringBuilder(
            isList
                ? "<SegmentList timescale=\"90000\">\n"
                : "<SegmentTemplate timescale=\"90000\" media=\"$RepresentationID$/$Time$.m4s\">\n");
    addressing.append("<Initialization sourceURL=\"init.mp4\"/>\n<SegmentTimeline>\n");
    for (int i = 0; i < segments; i++) {
      String time = i == 0 || shape == Shape.DASH_TIMES ? " t=\"" + 90 * startsMs[i] + "\"" : "";
      addressing.append("  <S" + time + " d=\"" + 90 * (startsMs[i + 1] - startsMs[i]) + "\"/>\n");
    }
    addressing.append("</SegmentTimeline>\n");
    for (long i = 0; isList && i < segments; i++) {
      addressing.append(
          "  <SegmentURL media=\"segment-"
              + i
              + ".m4s\" mediaRange=\"800-"
              + (900_000 + i)
              + "\"/>\n");
    }
    addressing.append(isList ? "</SegmentList>\n" : "</SegmentTemplate>\n");

    StringBuilder text =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
            .append("<MPD xmlns=\"urn:mpeg:dash:schema:mpd:2011\" type=\"static\"")
            .append(
                " mediaPresentationDuration=\"" + Duration.ofMillis(startsMs[segments]) + "\">\n")
            .append("<Period>\n");
    List<String> kinds =
        List.of(
            "mimeType=\"video/mp4\" codecs=\"avc1.640028\"",
            "mimeType=\"audio/mp4\" codecs=\"mp4a.40.2\"");
    boolean isLadder = shape == Shape.DASH_LADDER;
    int id = 0;
    for (String kind : kinds.subList(0, isLadder ? 2 : 1)) {
      text.append("<AdaptationSet " + kind + ">\n").append(addressing);
      for (int rung = 0; rung < (isLadder ? 5 : 1); rung++) {
        id++;
        text.append("<Representation id=\"" + id + "\" bandwidth=\"" + id * 100_000 + "\"/>\n");
      }
      text.append("</AdaptationSet>\n");
    }
    String url =
        isList
            ? "segment-" + (segments - 1) + ".m4s"
            : id + "/" + 90 * startsMs[segments - 1] + ".m4s";
    return of(Protocol.DASH, text + "</Period>\n</MPD>\n", startsMs, url);
  }

  static LongManifest smooth(int segments) {
    long[] startsMs = startsMs(segments);
    StringBuilder text =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
            .append("<SmoothStreamingMedia MajorVersion=\"2\" MinorVersion=\"0\"")
            .append(" Duration=\"" + 10_000 * startsMs[segments] + "\">\n")
            .append("<StreamIndex Type=\"audio\"")
            .append(" Url=\"QualityLevels({bitrate})/Fragments(audio={start time})\">\n")
            .append("<QualityLevel Bitrate=\"128000\" FourCC=\"AACL\" SamplingRate=\"48000\"")
            .append(" Channels=\"2\" CodecPrivateData=\"1190\"/>\n");
    for (int i = 0; i < segments; i++) {
      text.append("  <c d=\"" + 10_000 * (startsMs[i + 1] - startsMs[i]) + "\"/>\n");
    }
    String url = "QualityLevels(128000)/Fragments(audio=" + 10_000 * startsMs[segments - 1] + ")";
    return of(
        Protocol.SMOOTH_STREAMING,
        text + "</StreamIndex>\n</SmoothStreamingMedia>\n",
        startsMs,
        url);
  }

  private static LongManifest of(Protocol protocol, String text, long[] startsMs, String lastUrl) {
    int segments = startsMs.length - 1;
    return new LongManifest(
        protocol,
        new Fetcher.Document(BASE, text.getBytes(StandardCharsets.UTF_8)),
        segments,
        1000 * startsMs[segments],
        BASE.resolve(lastUrl));
  }

  /** Returns when segments of about two seconds start, and last when they end. */
  private static long[] startsMs(int segments) {
    Random random = new Random(1);
    return LongStream.iterate(0, startMs -> startMs + 1900 + random.nextInt(200))
        .limit(segments + 1)
        .toArray();
  }

  private static String hex(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}

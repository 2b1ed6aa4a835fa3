package dev.kinora.testkit.internal.live;

import static dev.kinora.testkit.internal.live.Packager.notFound;
import static dev.kinora.testkit.internal.live.Packager.ok;
import static dev.kinora.testkit.internal.live.Packager.parameter;
import static dev.kinora.testkit.internal.live.Packager.seconds;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Serves live HLS. A segment is at {@code rendition/run/number}, and a part below that, where the
 * run counts the restarts.
 */
public final class HlsPackager implements Packager {
  /** What the segments are. A transport stream has its sound inside. */
  public enum Mode {
    FRAGMENTED_MP4,
    TRANSPORT_STREAM,
    LOW_LATENCY
  }

  /** How many target durations from its end a playlist lists parts, and skips no segment. */
  private static final int WITH_PARTS = 3;

  private static final int UNSKIPPED = 6;

  private final Air air;
  private final Mode mode;
  private final Fragments fragments;

  public HlsPackager(Air air, Mode mode) {
    this.air = air;
    this.mode = mode;
    fragments = new Fragments(air.settings);
  }

  @Override
  public String entry() {
    return "live.m3u8";
  }

  @Override
  public OriginResponse respond(List<String> path, OriginRequest request) throws IOException {
    Rendition rendition = Rendition.named(path.get(0).replace(".m3u8", ""));
    if (rendition == null) {
      return path.get(0).equals(entry()) ? ok(multivariant()) : notFound();
    } else if (path.size() == 1) {
      return reload(rendition, request);
    } else if (path.size() == 2) {
      return ok(Fragments.initialization(rendition));
    }
    int number = Integer.parseInt(path.get(2));
    Span segment = air.cuts.segment(number);
    if (Integer.parseInt(path.get(1)) != air.run()) {
      return notFound();
    } else if (path.size() == 3) {
      return air.has(number) ? ok(media(rendition, segment, segment)) : notFound();
    }
    Span part = parts(number).get(Integer.parseInt(path.get(3)));
    boolean listedOrHinted = number >= air.firstSegment() && part.fromUs() <= air.publishedUs();
    return listedOrHinted && air.await(part.toUs())
        ? ok(media(rendition, part, segment))
        : notFound();
  }

  private byte[] media(Rendition rendition, Span piece, Span segment) {
    boolean transport = mode == Mode.TRANSPORT_STREAM;
    if (rendition == Rendition.TEXT) {
      long timestamp =
          transport
              ? TransportPackets.timestamp(piece.fromUs())
              : piece.fromUs() * 9 / 100 % (1L << 33);
      String map =
          "X-TIMESTAMP-MAP=MPEGTS:%s,LOCAL:%s\n"
              .formatted(timestamp, Captions.time(piece.fromUs()));
      return Captions.webVtt(piece, map).getBytes(StandardCharsets.UTF_8);
    }
    return transport
        ? new TransportPackets(rendition, air.settings).pack(piece, segment.fromUs())
        : fragments.cmaf(rendition, piece, segment.fromUs());
  }

  private String multivariant() {
    boolean muxed = mode == Mode.TRANSPORT_STREAM;
    StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-INDEPENDENT-SEGMENTS\n");
    text.append(
        muxed ? "" : "#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID=\"a\",NAME=\"Sound\",URI=\"sound.m3u8\"\n");
    text.append(
        "#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID=\"s\",NAME=\"Seconds\",LANGUAGE=\"en\",URI=\"text.m3u8\"\n");
    for (Rendition video : List.of(Rendition.LOW, Rendition.HIGH)) {
      text.append(
          "#EXT-X-STREAM-INF:BANDWIDTH=%s,RESOLUTION=%sx%s,CODECS=\"%s,%s\",SUBTITLES=\"s\"%s\n%s.m3u8\n"
              .formatted(
                  video.bitrate(air.settings),
                  video.width(),
                  Pictures.SIDE,
                  Pictures.CODECS,
                  Sounds.CODECS,
                  muxed ? "" : ",AUDIO=\"a\"",
                  video.id()));
    }
    return text.toString();
  }

  private OriginResponse reload(Rendition rendition, OriginRequest request) throws IOException {
    String sequence = parameter(request, "_HLS_msn");
    if (sequence != null && mode == Mode.LOW_LATENCY) {
      int number = Integer.parseInt(sequence);
      if (number > air.nextSegment() + 1) {
        return OriginResponse.status(400);
      }
      String index = parameter(request, "_HLS_part");
      List<Span> parts = parts(number);
      int part = index == null ? parts.size() - 1 : Integer.parseInt(index);
      air.await((part < parts.size() ? parts.get(part) : parts(number + 1).get(0)).toUs());
    }
    return ok(playlist(rendition, parameter(request, "_HLS_skip") != null));
  }

  private String playlist(Rendition rendition, boolean delta) {
    long targetUs = (air.cuts.longestUs() + 999_999) / 1_000_000 * 1_000_000;
    long publishedUs = air.publishedUs();
    int first = air.firstSegment();
    int end = air.cuts.numberAt(publishedUs);
    int from =
        delta ? Math.max(first, air.cuts.numberAt(publishedUs - UNSKIPPED * targetUs)) : first;
    boolean lowLatency = mode == Mode.LOW_LATENCY;
    StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-VERSION:9\n");
    text.append(
        "#EXT-X-TARGETDURATION:%s\n#EXT-X-MEDIA-SEQUENCE:%s\n".formatted(seconds(targetUs), first));
    if (lowLatency) {
      text.append("#EXT-X-PART-INF:PART-TARGET=%s\n".formatted(seconds(Air.PART_US)));
      text.append(
          "#EXT-X-SERVER-CONTROL:CAN-BLOCK-RELOAD=YES,PART-HOLD-BACK=%s,CAN-SKIP-UNTIL=%s\n"
              .formatted(seconds(Air.LOW_LATENCY_US), seconds(UNSKIPPED * targetUs)));
    }
    if (from > first) {
      text.append("#EXT-X-SKIP:SKIPPED-SEGMENTS=%s\n".formatted(from - first));
    } else if (rendition != Rendition.TEXT && mode != Mode.TRANSPORT_STREAM) {
      text.append("#EXT-X-MAP:URI=\"%s/init\"\n".formatted(rendition.id()));
    }
    text.append("#EXT-X-PROGRAM-DATE-TIME:%s\n".formatted(air.dateOf(air.cuts.startUs(from))));
    for (int number = from; number <= end; number++) {
      String uri = rendition.id() + "/" + air.run() + "/" + number;
      if (lowLatency && number >= end - WITH_PARTS) {
        text.append(partLines(uri, number, publishedUs));
      }
      if (number < end) {
        text.append("#EXTINF:")
            .append(seconds(air.cuts.segment(number).lengthUs()))
            .append(",\n")
            .append(uri)
            .append('\n');
      }
    }
    return text
        + (air.hasEnded() ? "#EXT-X-ENDLIST\n" : lowLatency ? reports(rendition, publishedUs) : "");
  }

  private String partLines(String segmentUri, int number, long publishedUs) {
    StringBuilder text = new StringBuilder();
    List<Span> parts = parts(number);
    for (int i = 0; i < parts.size(); i++) {
      String uri = "URI=\"" + segmentUri + "/" + i + "\"";
      if (parts.get(i).toUs() > publishedUs) {
        return text + (air.hasEnded() ? "" : "#EXT-X-PRELOAD-HINT:TYPE=PART," + uri + "\n");
      }
      text.append("#EXT-X-PART:DURATION=")
          .append(seconds(parts.get(i).lengthUs()))
          .append(',')
          .append(uri);
      text.append(i * Air.PART_US % 1_000_000 == 0 ? ",INDEPENDENT=YES\n" : "\n");
    }
    return text.toString();
  }

  private String reports(Rendition self, long publishedUs) {
    long lastUs = Math.max(0, publishedUs - Air.PART_US);
    int number = air.cuts.numberAt(lastUs);
    long part = (lastUs - air.cuts.startUs(number)) / Air.PART_US;
    return Arrays.stream(Rendition.values())
        .filter(other -> other != self)
        .map(
            other ->
                "#EXT-X-RENDITION-REPORT:URI=\""
                    + other.id()
                    + ".m3u8\",LAST-MSN="
                    + number
                    + ",LAST-PART="
                    + part
                    + "\n")
        .collect(Collectors.joining());
  }

  private List<Span> parts(int number) {
    return air.cuts.segment(number).pieces(Air.PART_US);
  }
}

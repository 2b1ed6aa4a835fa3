package dev.kinora.testkit.internal.live;

import static dev.kinora.testkit.internal.live.Packager.notFound;
import static dev.kinora.testkit.internal.live.Packager.ok;
import static dev.kinora.testkit.internal.live.Packager.seconds;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/** Serves a dynamic MPD and its segments. */
public final class DashPackager implements Packager {
  /** How segments are named and when they can be had. */
  public enum Mode {
    NUMBER,
    TIMELINE,
    LOW_LATENCY
  }

  /** How long a reply stays open without a chunk to send. */
  private static final long CHUNK_PATIENCE_US = 8_000_000;

  private final Air air;
  private final Mode mode;
  private final Fragments fragments;

  public DashPackager(Air air, Mode mode) {
    this.air = air;
    this.mode = mode;
    fragments = new Fragments(air.settings);
  }

  @Override
  public String entry() {
    return "live.mpd";
  }

  @Override
  public OriginResponse respond(List<String> path, OriginRequest request) throws IOException {
    String name = path.get(0);
    Rendition rendition = Rendition.named(name);
    if (name.equals(entry())) {
      String folder = request.path().substring(0, request.path().lastIndexOf('/'));
      return ok(manifest("http://" + request.header("Host") + folder + "/time"));
    } else if (name.equals("time")) {
      return ok(air.date().toString());
    } else if (rendition == null || path.size() != 2) {
      return notFound();
    } else if (path.get(1).equals("init")) {
      return ok(Fragments.initialization(rendition));
    }
    long address = Long.parseLong(path.get(1));
    return segment(
        rendition,
        mode == Mode.TIMELINE
            ? air.cuts.numberAt(address / Fragments.TICKS_PER_US)
            : (int) address);
  }

  private OriginResponse segment(Rendition rendition, int number) {
    Span segment = air.cuts.segment(number);
    if (mode == Mode.LOW_LATENCY
        && (air.has(number) || (number == air.nextSegment() && !air.hasEnded()))) {
      Iterator<Span> chunks = segment.pieces(Air.PART_US).iterator();
      PacedBody body =
          new PacedBody(() -> chunks.hasNext() ? chunk(rendition, chunks.next(), segment) : null);
      return OriginResponse.status(200).withBody(body);
    }
    return air.has(number) ? ok(fragments.cmaf(rendition, segment, segment.fromUs())) : notFound();
  }

  private byte[] chunk(Rendition rendition, Span chunk, Span segment) throws IOException {
    if (!air.await(chunk.toUs(), CHUNK_PATIENCE_US)) {
      throw new EOFException("the encoder has stopped");
    }
    return fragments.cmaf(rendition, chunk, segment.fromUs());
  }

  private String manifest(String timeUrl) {
    Settings settings = air.settings;
    StringBuilder text =
        new StringBuilder(
            "<MPD xmlns='urn:mpeg:dash:schema:mpd:2011' profiles='urn:mpeg:dash:profile:isoff-live:2011' minBufferTime='PT1S'");
    text.append(
        " availabilityStartTime='%s' publishTime='%s'"
            .formatted(air.dateOf(0), air.dateOf(air.cuts.startUs(air.nextSegment()))));
    text.append(
        air.hasEnded()
            ? " type='static' mediaPresentationDuration='PT%sS'>\n"
                .formatted(seconds(air.publishedUs()))
            : " type='dynamic' minimumUpdatePeriod='PT%sS' timeShiftBufferDepth='PT%sS'>\n"
                .formatted(seconds(settings.segmentUs()), seconds(settings.windowUs())));
    if (mode == Mode.LOW_LATENCY) {
      text.append(
          "<ServiceDescription id='0'><Latency target='%s'/></ServiceDescription>\n"
              .formatted(Air.LOW_LATENCY_US / 1000));
    }
    int perPeriod =
        settings.periodUs() == 0
            ? Integer.MAX_VALUE
            : (int) (settings.periodUs() / settings.segmentUs());
    // A period is announced when it begins, or by number a segment before.
    int lastAnnounced = air.nextSegment() + (air.hasEnded() ? -1 : mode == Mode.TIMELINE ? 0 : 1);
    for (int period = air.firstSegment() / perPeriod;
        period <= lastAnnounced / perPeriod;
        period++) {
      text.append(
          period(period * perPeriod, (int) Math.min(air.nextSegment(), (period + 1L) * perPeriod)));
    }
    text.append(
        "<UTCTiming schemeIdUri='urn:mpeg:dash:utc:http-xsdate:2014' value='%s'/>\n"
            .formatted(timeUrl));
    return text.append("</MPD>\n").toString();
  }

  private String period(int first, int end) {
    return "<Period id='p%s' start='PT%sS'>\n".formatted(first, seconds(air.cuts.startUs(first)))
        + set("contentType='video' mimeType='video/mp4'", first, end, Rendition.LOW, Rendition.HIGH)
        + set("contentType='audio' mimeType='audio/mp4'", first, end, Rendition.SOUND)
        + set("contentType='text' mimeType='application/mp4' lang='en'", first, end, Rendition.TEXT)
        + "</Period>\n";
  }

  private String set(String attributes, int first, int end, Rendition... renditions) {
    StringBuilder text = new StringBuilder("<AdaptationSet " + attributes + ">\n");
    if (renditions[0].isVideo()) {
      text.append("<InbandEventStream schemeIdUri='%s'/>\n".formatted(Marks.EVENT_SCHEME));
    }
    text.append(template(renditions[0], first, end));
    for (Rendition rendition : renditions) {
      text.append(
          "<Representation id='%s' codecs='%s' bandwidth='%s'"
              .formatted(rendition.id(), rendition.codecs(), rendition.bitrate(air.settings)));
      text.append(
          rendition.isVideo()
              ? " width='%s' height='%s'/>\n".formatted(rendition.width(), Pictures.SIDE)
              : "/>\n");
    }
    return text.append("</AdaptationSet>\n").toString();
  }

  private String template(Rendition rendition, int first, int end) {
    StringBuilder text =
        new StringBuilder("<SegmentTemplate initialization='$RepresentationID$/init'");
    text.append(
        " timescale='%s' presentationTimeOffset='%s'"
            .formatted(Fragments.TIMESCALE, air.cuts.startUs(first) * Fragments.TICKS_PER_US));
    if (mode == Mode.LOW_LATENCY) {
      text.append(
          " availabilityTimeOffset='%s' availabilityTimeComplete='false'"
              .formatted(seconds(air.settings.segmentUs() - Air.PART_US)));
    }
    if (mode != Mode.TIMELINE) {
      return text
          + " media='$RepresentationID$/$Number$' startNumber='%s' duration='%s'/>\n"
              .formatted(first, air.settings.segmentUs() * Fragments.TICKS_PER_US);
    }
    text.append(" media='$RepresentationID$/$Time$'><SegmentTimeline>\n");
    for (int number = Math.max(first, air.firstSegment()); number < end; number++) {
      text.append("<S ").append(rendition.timing(air.cuts.segment(number))).append("/>\n");
    }
    return text + "</SegmentTimeline></SegmentTemplate>\n";
  }
}

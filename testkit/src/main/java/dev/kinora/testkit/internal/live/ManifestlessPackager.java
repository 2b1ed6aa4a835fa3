package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ascii;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;
import static dev.kinora.testkit.internal.live.Packager.notFound;
import static dev.kinora.testkit.internal.live.Packager.ok;
import static dev.kinora.testkit.internal.live.Packager.parameter;
import static java.util.Objects.requireNonNull;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Serves a list of format streams, and their segments by number. */
public final class ManifestlessPackager implements Packager {
  private static final String NOTES_SCHEME = "http://youtube.com/streaming/metadata/segment/102015";
  private static final Map<Rendition, Integer> ITAGS =
      new EnumMap<>(Map.of(Rendition.LOW, 160, Rendition.HIGH, 136, Rendition.SOUND, 140));

  private final Air air;
  private final Fragments fragments;

  public ManifestlessPackager(Air air) {
    this.air = air;
    fragments = new Fragments(air.settings);
  }

  @Override
  public String entry() {
    return "live.streams.json";
  }

  @Override
  public OriginResponse respond(List<String> path, OriginRequest request) {
    Rendition rendition = Rendition.named(path.get(0));
    String sequence = parameter(request, "sq");
    String behind = parameter(request, "headm");
    int head = air.nextSegment() - 1;
    int number;
    if (rendition == null) {
      return path.get(0).equals(entry()) ? ok(list()) : notFound();
    } else if (sequence != null) {
      number = Integer.parseInt(sequence);
    } else if (behind != null) {
      number = Math.max(0, head - Integer.parseInt(behind));
    } else {
      return OriginResponse.status(400);
    }
    OriginResponse response =
        air.has(number)
            ? ok(rendition == Rendition.TEXT
                    ? captions(request, number)
                    : segment(rendition, number))
                .withHeader("X-Sequence-Num", number)
            : notFound();
    return response
        .withHeader("X-Head-Seqnum", head)
        .withHeader("X-Head-Time-Millis", air.cuts.startUs(head + 1) / 1000)
        .withHeader("X-Walltime-Ms", air.date().toEpochMilli());
  }

  private byte[] captions(OriginRequest request, int number) {
    return Arrays.stream(ManifestlessCaptions.values())
        .filter(form -> String.valueOf(form.itag).equals(parameter(request, "itag")))
        .findFirst()
        .orElse(ManifestlessCaptions.WEBVTT)
        .segment(air.cuts.segment(number), fragments);
  }

  private byte[] segment(Rendition rendition, int number) {
    Span segment = air.cuts.segment(number);

    String notes =
        "Sequence-Number: %s\r\nTarget-Duration-Us: %s\r\nMax-Dvr-Duration-Us: %s\r\nIngestion-Walltime-Us: %s\r\n"
            .formatted(
                number,
                air.settings.segmentUs(),
                air.settings.windowUs(),
                air.dateOf(segment.fromUs()).toEpochMilli() * 1000);
    return join(
        Fragments.initialization(rendition),
        Fragments.event(NOTES_SCHEME, segment.fromUs(), ascii(notes)),
        fragments.cmaf(rendition, segment, segment.fromUs()));
  }

  private String list() {
    return Stream.concat(
            ITAGS.keySet().stream().map(this::format),
            Arrays.stream(ManifestlessCaptions.values()).map(this::format))
        .collect(
            Collectors.joining(
                ",\n",
                "{\"targetDurationMs\": " + air.settings.segmentUs() / 1000 + ", \"formats\": [\n",
                "]}\n"));
  }

  private String format(Rendition rendition) {
    String details =
        rendition.isVideo()
            ? "'mimeType': 'video/mp4; codecs=%s', 'width': %s, 'height': %s"
                .formatted(rendition.codecs(), rendition.width(), Pictures.SIDE)
            : "'mimeType': 'audio/mp4; codecs=%s'".formatted(rendition.codecs());
    return format(requireNonNull(ITAGS.get(rendition)), details, rendition);
  }

  private String format(ManifestlessCaptions form) {
    return format(
        form.itag,
        "'mimeType': '%s', 'language': '%s'".formatted(form.mimeType, form.language),
        Rendition.TEXT);
  }

  private String format(int itag, String details, Rendition rendition) {
    return "{'itag': %1$s, %2$s, 'bitrate': %3$s, 'url': '%4$s?itag=%1$s'}"
        .formatted(itag, details, rendition.bitrate(air.settings), rendition.id())
        .replace('\'', '"');
  }
}

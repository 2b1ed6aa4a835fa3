package dev.kinora.testkit.internal.live;

import static dev.kinora.engine.internal.synthetic.Mp4Writer.ints;
import static dev.kinora.engine.internal.synthetic.Mp4Writer.join;
import static dev.kinora.testkit.internal.live.Packager.notFound;
import static dev.kinora.testkit.internal.live.Packager.ok;

import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves a live SmoothStreaming manifest and its fragments. */
public final class SmoothPackager implements Packager {
  private static final Pattern FRAGMENT =
      Pattern.compile("QualityLevels\\((\\d+)\\)/Fragments\\((\\w+)=(\\d+)\\)");

  private final Air air;
  private final Fragments fragments;

  public SmoothPackager(Air air) {
    this.air = air;
    fragments = new Fragments(air.settings);
  }

  @Override
  public String entry() {
    return "live.isml/Manifest";
  }

  @Override
  public OriginResponse respond(List<String> path, OriginRequest request) {
    if (String.join("/", path).equals(entry())) {
      return ok(manifest());
    }
    Matcher asked = FRAGMENT.matcher(request.path());
    if (!asked.find()) {
      return notFound();
    }
    Rendition named = Rendition.named(asked.group(2));
    boolean high = Long.parseLong(asked.group(1)) == air.settings.highBitrate();
    Rendition rendition = named != null ? named : high ? Rendition.HIGH : Rendition.LOW;
    int number = air.cuts.numberAt(Long.parseLong(asked.group(3)) / Fragments.TICKS_PER_US);
    if (number >= air.nextSegment()) {
      // MS-SSTR 2.2.6: a fragment that is still to come.
      return OriginResponse.status(412);
    }
    return air.has(number) ? ok(fragments.smooth(rendition, air.cuts.segment(number))) : notFound();
  }

  private String manifest() {
    String kind =
        air.hasEnded()
            ? "Duration='%s'"
                .formatted(
                    (air.publishedUs() - air.cuts.startUs(air.firstSegment()))
                        * Fragments.TICKS_PER_US)
            : "Duration='0' IsLive='TRUE' LookaheadCount='0' DVRWindowLength='%s'"
                .formatted(air.settings.windowUs() * Fragments.TICKS_PER_US);
    return "<SmoothStreamingMedia MajorVersion='2' MinorVersion='2' "
        + kind
        + ">\n"
        + stream("Type='video'", "video", Rendition.LOW, Rendition.HIGH)
        + stream("Type='audio'", "sound", Rendition.SOUND)
        + stream("Type='text' Subtype='SUBT' Language='en'", "text", Rendition.TEXT)
        + marks()
        + "</SmoothStreamingMedia>\n";
  }

  private String marks() {
    StringBuilder text =
        new StringBuilder(
            "<StreamIndex Type='text' Subtype='DATA' Name='marks' ParentStreamName='video' ManifestOutput='TRUE'>\n");
    text.append(
        "<QualityLevel Bitrate='0'><CustomAttributes><Attribute Name='Scheme' Value='%s'/></CustomAttributes></QualityLevel>\n"
            .formatted(Marks.EVENT_SCHEME));
    Marks.timesUs(
            new Span(air.cuts.startUs(air.firstSegment()), air.cuts.startUs(air.nextSegment())))
        .forEach(
            us ->
                text.append(
                    "<c t='%s' d='0'><f>%s</f></c>\n"
                        .formatted(
                            us * Fragments.TICKS_PER_US,
                            Base64.getEncoder().encodeToString(Marks.id3(us)))));
    return text.append("</StreamIndex>\n").toString();
  }

  private String stream(String attributes, String name, Rendition... renditions) {
    StringBuilder text = new StringBuilder();
    text.append(
        "<StreamIndex %s Name='%s' Url='QualityLevels({bitrate})/Fragments(%s={start time})'>\n"
            .formatted(attributes, name, name));
    for (Rendition rendition : renditions) {
      text.append(
          "<QualityLevel Bitrate='%s' %s/>\n"
              .formatted(rendition.bitrate(air.settings), codec(rendition)));
    }
    for (int number = air.firstSegment(), end = air.nextSegment(); number < end; number++) {
      text.append("<c ").append(renditions[0].timing(air.cuts.segment(number))).append("/>\n");
    }
    return text.append("</StreamIndex>\n").toString();
  }

  private static String codec(Rendition rendition) {
    HexFormat hex = HexFormat.of();
    return switch (rendition) {
      case LOW, HIGH ->
          "FourCC='H264' MaxWidth='%s' MaxHeight='%s' CodecPrivateData='%s'"
              .formatted(
                  rendition.width(),
                  Pictures.SIDE,
                  hex.formatHex(
                      join(
                          ints(1),
                          Pictures.sequenceParameters(rendition.width()),
                          ints(1),
                          Pictures.pictureParameters())));
      case SOUND ->
          "FourCC='AACL' AudioTag='255' Channels='1' SamplingRate='%s' CodecPrivateData='%s'"
              .formatted(Sounds.SAMPLE_RATE, hex.formatHex(Sounds.configuration()));
      case TEXT -> "FourCC='TTML'";
    };
  }
}

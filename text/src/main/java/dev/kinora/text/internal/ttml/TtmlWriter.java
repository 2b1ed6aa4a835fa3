package dev.kinora.text.internal.ttml;

import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.png.PngEncoder;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.regex.Pattern;

/**
 * Writes the plain fields of cues as TTML2, with images embedded as SMPTE-TT has them. Text cues
 * with the same place share a region, in which those that overlap in time stack.
 */
public final class TtmlWriter {
  /** The size of the root container, which gives a meaning to lengths in pixels. */
  static final int WIDTH = 1920;

  static final int HEIGHT = 1080;

  private static final String START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <tt xmlns="http://www.w3.org/ns/ttml"
          xmlns:tts="http://www.w3.org/ns/ttml#styling"
          xmlns:ttm="http://www.w3.org/ns/ttml#metadata"
          xmlns:ebutts="urn:ebu:tt:style"
          xmlns:smpte="http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt"
      """;
  private static final Pattern COLLAPSIBLE_SPACE = Pattern.compile("(?m)^ | $|  |[\\t\\r]");

  private final Map<Lane, String> regions = new LinkedHashMap<>();
  private final Map<CueImage, String> images = new LinkedHashMap<>();
  private final Map<String, String> agents = new LinkedHashMap<>();

  /**
   * For each placement, when its regions for images become free, since each holds one at a time.
   */
  private final Map<String, PriorityQueue<Booking>> bookings = new HashMap<>();

  private final StringBuilder body = new StringBuilder();

  /** One of the regions that have the same attributes. Text takes number 0. */
  private record Lane(String attributes, int number) {}

  private record Booking(Lane lane, long untilUs) {}

  private TtmlWriter() {}

  /** Leaves out what lies before time zero, and cues with neither text nor image. */
  public static String write(List<TimedCue> cues) {
    TtmlWriter writer = new TtmlWriter();
    cues.stream().sorted(Comparator.comparingLong(TimedCue::startUs)).forEachOrdered(writer::add);
    return writer.document();
  }

  private void add(TimedCue timed) {
    Interval interval = new Interval(timed.startUs(), timed.endUs()).within(Interval.ALWAYS);
    Cue cue = timed.cue();
    if (interval.isEmpty()) {
      return;
    }
    Tag tag =
        new Tag()
            .with("begin", time(interval.beginUs()))
            .with("end", interval.endUs() == TimedCue.OPEN ? null : time(interval.endUs()));
    if (cue.bitmap != null) {
      tag.with("region", id(regions, book(RegionWriter.attributes(cue), interval), "r"))
          .with("smpte:backgroundImage", "#" + id(images, cue.bitmap, "image"));
      body.append("      <div").append(tag.attributes()).append("/>\n");
    } else if (cue.text != null && cue.text.length() > 0) {
      addParagraph(cue, cue.text, tag);
    }
  }

  private Lane book(String attributes, Interval interval) {
    PriorityQueue<Booking> booked =
        bookings.computeIfAbsent(
            attributes, unused -> new PriorityQueue<>(Comparator.comparingLong(Booking::untilUs)));
    boolean oneIsFree = !booked.isEmpty() && booked.element().untilUs() <= interval.beginUs();
    Lane lane = oneIsFree ? booked.remove().lane() : new Lane(attributes, booked.size() + 1);
    booked.add(new Booking(lane, interval.endUs()));
    return lane;
  }

  private void addParagraph(Cue cue, StyledText text, Tag tag) {
    Length.Unit sizeUnit =
        cue.textSizeType == Cue.TextSizeType.ABSOLUTE
            ? Length.Unit.PIXELS
            : Length.Unit.VIEWPORT_HEIGHT;
    tag.with("region", id(regions, new Lane(RegionWriter.attributes(cue), 0), "r"))
        .with("xml:space", COLLAPSIBLE_SPACE.matcher(text).find() ? "preserve" : null)
        .with("tts:textAlign", cue.textAlignment, Tag::keyword)
        .with("ebutts:multiRowAlign", cue.multiRowAlignment, TtmlWriter::multiRowAlign)
        .with("tts:fontSize", cue.textSize, size -> SpanWriter.length(new Length(size, sizeUnit)))
        .with("tts:shear", cue.shearDegrees, degrees -> Tag.hundredths(degrees / 90, "%"));
    body.append("      <p").append(tag.attributes()).append('>');
    body.append(SpanWriter.write(text, voice -> id(agents, voice, "voice"))).append("</p>\n");
  }

  private static String multiRowAlign(Cue.Alignment alignment) {
    return switch (alignment) {
      case START, LEFT -> "start";
      case CENTER -> "center";
      case END, RIGHT -> "end";
      case JUSTIFY -> "auto";
    };
  }

  private static <T> String id(Map<T, String> ids, T key, String prefix) {
    return ids.computeIfAbsent(key, unused -> prefix + (ids.size() + 1));
  }

  private static String time(long us) {
    long seconds = us / 1_000_000;
    String clock =
        String.format(
            Locale.ROOT,
            "%02d:%02d:%02d.%06d",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            us % 1_000_000);
    return us % 1000 == 0 ? clock.substring(0, clock.length() - 3) : clock;
  }

  private String document() {
    StringBuilder out = new StringBuilder(START);
    out.append("    xml:lang=\"\" tts:extent=\"" + WIDTH + "px " + HEIGHT + "px\">\n  <head>\n");
    if (!images.isEmpty() || !agents.isEmpty()) {
      out.append("    <metadata>\n");
      agents.forEach(
          (voice, id) ->
              out.append("      <ttm:agent xml:id=\"" + id + "\" type=\"character\">")
                  .append("<ttm:name type=\"alias\">" + Tag.escape(voice) + "</ttm:name>")
                  .append("</ttm:agent>\n"));
      images.forEach(
          (image, id) ->
              out.append(
                      "      <smpte:image xml:id=\""
                          + id
                          + "\" imageType=\"PNG\" encoding=\"Base64\">")
                  .append(Base64.getEncoder().encodeToString(PngEncoder.encode(image)))
                  .append("</smpte:image>\n"));
      out.append("    </metadata>\n");
    }
    out.append("    <layout>\n");
    regions.forEach(
        (lane, id) ->
            out.append("      <region xml:id=\"" + id + "\"" + lane.attributes() + "/>\n"));
    return out.append("    </layout>\n  </head>\n  <body tts:textAlign=\"center\">\n    <div>\n")
        .append(body)
        .append("    </div>\n  </body>\n</tt>\n")
        .toString();
  }
}

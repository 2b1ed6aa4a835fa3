package dev.kinora.streaming.internal.smooth;

import dev.kinora.data.LoadException;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Reads timed metadata: text streams that carry no subtitles, and whose samples the manifest holds
 * in f elements (MS-SSTR 2.2.2.6.1). Samples that are only in fragments are not fetched.
 */
final class SparseStreams {
  /** Commands, chapters, control events and data. */
  private static final Set<String> SUBTYPES = Set.of("SCMD", "CHAP", "CTRL", "DATA");

  /** What an event becomes, here and in a player, beside its data. */
  private static final int EVENT_BYTES = 384;

  private SparseStreams() {}

  static boolean isSparse(XmlElement stream) {
    return stream.attribute("Type", "").equalsIgnoreCase("text")
        && SUBTYPES.stream().anyMatch(stream.attribute("Subtype", "")::equalsIgnoreCase);
  }

  /**
   * Returns the events that are not over by an origin, in order and with times that count from it.
   * A malformed stream is left out, since the media plays without it.
   */
  static List<Presentation.Event> events(XmlElement root, long originUs, Fetcher fetcher)
      throws LoadException {
    List<Presentation.Event> events = new ArrayList<>();
    for (XmlElement stream : root.children("StreamIndex")) {
      root.budget()
          .hold(
              EVENT_BYTES
                  * stream.children("c").stream()
                      .mapToLong(chunk -> chunk.children("f").size())
                      .sum());
      try {
        if (isSparse(stream)) {
          long timescale = stream.number("TimeScale", 1, SmoothReader.timescale(root));
          events.addAll(read(stream, timescale, originUs));
        }
      } catch (LoadException | IllegalArgumentException | ArithmeticException e) {
        stream.warn(fetcher, "left out a malformed stream of events");
      }
    }
    events.sort(Comparator.comparingLong(Presentation.Event::timeUs));
    return List.copyOf(events);
  }

  private static List<Presentation.Event> read(XmlElement stream, long timescale, long originUs)
      throws LoadException {
    List<Presentation.Event> events = new ArrayList<>();
    String scheme = scheme(stream);
    long next = 0;
    for (XmlElement chunk : stream.children("c")) {
      long time = chunk.number("t", 0, next);
      long duration = chunk.number("d", 0, -1);
      next = Math.addExact(time, Math.max(0, duration));
      long timeUs = Ticks.toUs(time, timescale) - originUs;
      if (timeUs < 0 && Ticks.toUs(next, timescale) <= originUs) {
        continue;
      }
      for (XmlElement sample : chunk.children("f")) {
        events.add(
            new Presentation.Event(
                Math.max(0, timeUs),
                new EventMessage(
                    scheme,
                    stream.attribute("Name", ""),
                    duration < 0 ? Times.UNSET : Times.usToMs(Ticks.toUs(duration, timescale)),
                    // Nothing else names a sample in every version of a manifest.
                    time,
                    new Bytes(ByteBuffer.wrap(Base64.getMimeDecoder().decode(sample.text()))))));
      }
    }
    return events;
  }

  /** Packagers of SCTE-35 and the like name the scheme in a custom attribute. */
  private static String scheme(XmlElement stream) {
    return stream.children("QualityLevel").stream()
        .flatMap(StreamIndex::customAttributes)
        .filter(attribute -> attribute.attribute("Name", "").equalsIgnoreCase("Scheme"))
        .map(attribute -> attribute.attribute("Value", ""))
        .findFirst()
        .orElse(StreamIndex.subtype(stream));
  }
}

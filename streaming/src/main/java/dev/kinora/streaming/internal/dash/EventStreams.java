package dev.kinora.streaming.internal.dash;

import dev.kinora.data.LoadException;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.xml.Ticks;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the events that a Period lists (ISO/IEC 23009-1, 5.10.2). */
final class EventStreams {
  /** What an event becomes, here and in a player, beside its data. */
  private static final int EVENT_BYTES = 384;

  private EventStreams() {}

  /**
   * Returns the events that overlap the period, in order of time. One that is under way when the
   * period starts is due at once. A malformed one is left out, since the media plays without it.
   */
  static List<Presentation.Event> read(XmlElement period, long periodUs, Fetcher fetcher)
      throws LoadException {
    List<Presentation.Event> events = new ArrayList<>();
    for (XmlElement stream : period.children("EventStream")) {
      period.budget().hold((long) EVENT_BYTES * stream.children("Event").size());
      for (XmlElement element : stream.children("Event")) {
        try {
          Presentation.Event event = event(stream, element);
          if (event != null && (periodUs == Times.UNSET || event.timeUs() <= periodUs)) {
            events.add(event);
          }
        } catch (LoadException | IllegalArgumentException e) {
          element.warn(fetcher, "left out a malformed event");
        }
      }
    }
    events.sort(Comparator.comparingLong(Presentation.Event::timeUs));
    return List.copyOf(events);
  }

  /**
   * Returns whether an element, or a set or representation in it, announces events in its segments
   * (5.10.3.2), or has a container in which they need no announcing.
   */
  static boolean mayBeInBand(XmlElement element) {
    return !element.children("InbandEventStream").isEmpty()
        || "video/mp2t".equalsIgnoreCase(element.attribute("mimeType"))
        || Stream.of("AdaptationSet", "Representation", "SubRepresentation")
            .flatMap(name -> element.children(name).stream())
            .anyMatch(EventStreams::mayBeInBand);
  }

  private static Presentation.@Nullable Event event(XmlElement stream, XmlElement event)
      throws LoadException {
    long timescale = stream.number("timescale", 1, 1);
    long ticks =
        event.number("presentationTime", 0, 0) - stream.number("presentationTimeOffset", 0, 0);
    long timeUs = Ticks.toUs(ticks, timescale);
    long duration = event.number("duration", 0, -1);
    long durationUs = duration < 0 ? Times.UNSET : Ticks.toUs(duration, timescale);
    if (timeUs < 0 && durationUs != Times.UNSET && timeUs + durationUs <= 0) {
      return null;
    }
    byte[] data = event.attribute("messageData", event.text()).getBytes(StandardCharsets.UTF_8);
    boolean encoded = "base64".equals(event.attribute("contentEncoding"));
    return new Presentation.Event(
        Math.max(0, timeUs),
        new EventMessage(
            stream.attribute("schemeIdUri", ""),
            stream.attribute("value", ""),
            Times.usToMs(durationUs),
            event.number("id", 0, 0),
            new Bytes(ByteBuffer.wrap(encoded ? Base64.getMimeDecoder().decode(data) : data))));
  }
}

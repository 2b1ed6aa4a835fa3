package dev.kinora.streaming.internal.dash;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.live.Latency;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a manifest says about latency (ISO/IEC 23009-1, annex K). */
final class ServiceDescriptions {
  private ServiceDescriptions() {}

  static Latency read(XmlElement mpd) throws LoadException {
    List<XmlElement> descriptions =
        Stream.concat(Stream.of(mpd), mpd.children("Period").stream())
            .flatMap(parent -> parent.children("ServiceDescription").stream())
            .toList();
    Levels all = new Levels(descriptions);
    XmlElement latency = all.child("Latency");
    XmlElement rate = all.child("PlaybackRate");
    long suggestedUs = Durations.readUs(mpd, "suggestedPresentationDelay");
    return new Latency(
        timeUs(latency, "target"),
        suggestedUs > 0 ? suggestedUs : Times.UNSET,
        timeUs(latency, "min"),
        timeUs(latency, "max"),
        speed(rate, "min", LiveStream.MIN_SPEED),
        speed(rate, "max", LiveStream.MAX_SPEED));
  }

  private static long timeUs(@Nullable XmlElement latency, String name) {
    int ms = XmlElement.describing(latency == null ? null : latency.attribute(name));
    return ms > 0 ? Times.msToUs(ms) : Times.UNSET;
  }

  private static float speed(@Nullable XmlElement rate, String name, float fallback) {
    return Formats.ratio(rate == null ? "" : rate.attribute(name, ""), fallback);
  }
}

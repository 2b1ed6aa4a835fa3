package dev.kinora.streaming.internal.stored;

import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.DateRange;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.time.Times;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a presentation whose groups each have one rendition of {@link SavedSegments}.
 */
final class PresentationFields {
  private PresentationFields() {}

  static Fields write(Presentation presentation) {
    return new Fields()
        .put("protocol", presentation.protocol())
        .put("title", presentation.metadata().title)
        .putUnless("durationUs", presentation.durationUs(), Times.UNSET)
        .put("startPositionUs", presentation.startPositionUs())
        .put("periods", presentation.periods().stream().map(PresentationFields::write).toList());
  }

  static Presentation read(Fields in, URI index) {
    List<Presentation.Period> periods = in.map("periods", period -> readPeriod(period, index));
    if (periods.isEmpty()) {
      throw new IllegalArgumentException("it has no periods");
    }
    return new Presentation(
        StreamManifest.Protocol.valueOf(in.text("protocol")),
        index,
        periods,
        in.number("durationUs", Times.UNSET),
        in.number("startPositionUs"),
        List.of(),
        new MediaMetadata.Builder().setTitle(in.textOrNull("title")).build());
  }

  private static Fields write(Presentation.Period period) {
    return new Fields()
        .put("id", period.id())
        .put("startUs", period.startUs())
        .putUnless("durationUs", period.durationUs(), Times.UNSET)
        .put("inBandEvents", period.hasInBandEvents())
        .put(
            "events",
            period.events().stream().flatMap(event -> Stream.ofNullable(write(event))).toList())
        .put("tracks", period.groups().stream().map(PresentationFields::write).toList());
  }

  private static Presentation.Period readPeriod(Fields in, URI index) {
    return new Presentation.Period(
        in.text("id"),
        in.number("startUs"),
        in.number("durationUs", Times.UNSET),
        in.map("tracks", track -> readGroup(track, index)),
        in.map("events", event -> new Presentation.Event(event.number("timeUs"), readEntry(event))),
        in.flag("inBandEvents"),
        null);
  }

  private static Fields write(RenditionGroup group) {
    Fields out =
        new Fields()
            .put("id", group.id())
            .put("captions", group.captions().stream().map(FormatFields::write).toList());
    RenditionGroup.Mux mux = group.mux();
    if (mux != null) {
      Format audio = mux.audio();
      out.put(
          "mux",
          new Fields()
              .put("audio", audio == null ? null : FormatFields.write(audio))
              .put("ignoresAudio", mux.ignoresAudio()));
    }
    return out.put("rendition", SavedSegments.write(group.renditions().get(0)));
  }

  private static RenditionGroup readGroup(Fields in, URI index) {
    Fields mux = in.has("mux") ? in.object("mux") : null;
    return new RenditionGroup(
        in.text("id"),
        List.of(SavedSegments.read(in.object("rendition"), index)),
        mux == null
            ? null
            : new RenditionGroup.Mux(
                0,
                mux.has("audio") ? FormatFields.read(mux.object("audio")) : null,
                mux.flag("ignoresAudio")),
        in.map("captions", FormatFields::read));
  }

  /** These are the two kinds of entry that a manifest can hold. */
  private static @Nullable Fields write(Presentation.Event event) {
    Fields out = new Fields().put("timeUs", event.timeUs());
    if (event.entry() instanceof EventMessage message) {
      return out.put("scheme", message.schemeIdUri())
          .put("value", message.value())
          .put("durationMs", message.durationMs())
          .put("id", message.id())
          .put("data", HexFormat.of().formatHex(message.messageData().toArray()));
    } else if (event.entry() instanceof DateRange range) {
      // An interstitial is not saved, and its URL may be signed.
      Map<String, String> attributes = new TreeMap<>(range.attributes());
      attributes.keySet().removeAll(Set.of("X-ASSET-URI", "X-ASSET-LIST"));
      return out.put("id", range.id())
          .put("class", range.className())
          .put("startDate", range.startDate())
          .put("durationMs", range.durationMs())
          .put("attributes", new Fields().putAll(attributes));
    }
    return null;
  }

  private static Metadata.Entry readEntry(Fields in) {
    return in.has("scheme")
        ? new EventMessage(
            in.text("scheme"),
            in.text("value"),
            in.number("durationMs"),
            in.number("id"),
            new Bytes(ByteBuffer.wrap(HexFormat.of().parseHex(in.text("data")))))
        : new DateRange(
            in.text("id"),
            in.textOrNull("class"),
            Instant.parse(in.text("startDate")),
            in.number("durationMs"),
            in.object("attributes").texts());
  }
}

package dev.kinora.streaming.internal.stored;

import dev.kinora.Format;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The segments of a saved rendition. Each of their resources is a whole file of the folder. */
public record SavedSegments(List<Segment> segments) implements Rendition.IndexSource {
  public SavedSegments {
    segments = List.copyOf(segments);
  }

  /**
   * Returns the rendition that has these. A licence server's URL may be a secret, and is left out.
   */
  public Rendition toRendition(Format format, Set<UUID> systems) {
    return new Rendition(
        format, List.of(new Rendition.Location("", this)), new Protection(systems, null));
  }

  @Override
  public SegmentIndex load(Fetcher fetcher) {
    return SegmentIndex.of(0, segments);
  }

  static Fields write(Rendition rendition) {
    Map<Segment.Init, Integer> inits = new LinkedHashMap<>();
    List<Fields> rows = new ArrayList<>();
    for (Segment segment : ((SavedSegments) rendition.locations().get(0).index()).segments) {
      Segment.Init init = segment.init();
      Resource resource = segment.resource();
      if (init != null) {
        inits.putIfAbsent(init, inits.size());
      }
      rows.add(
          new Fields()
              .put("startUs", segment.startUs())
              .put("durationUs", segment.durationUs())
              .put("file", resource == null ? null : StoredDownload.nameOf(resource.uri()))
              .put("init", init == null ? null : inits.get(init))
              .put("key", write(segment.key()))
              .put(
                  "offsetUs",
                  segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : null)
              .put(
                  "sequence",
                  segment.timing() instanceof Segment.Sequence run ? run.number() : null));
    }
    return new Fields()
        .put("format", FormatFields.write(rendition.format()))
        .put("systems", rendition.protection().systems())
        .put("inits", inits.keySet().stream().map(SavedSegments::write).toList())
        .put("segments", rows);
  }

  static Rendition read(Fields in, URI index) {
    List<Segment.Init> inits = in.map("inits", init -> readInit(init, index));
    return new SavedSegments(in.map("segments", row -> readSegment(row, inits, index)))
        .toRendition(FormatFields.read(in.object("format")), in.set("systems", UUID::fromString));
  }

  private static Fields write(Segment.Init init) {
    if (init instanceof Segment.InitSegment own) {
      return new Fields()
          .put("file", StoredDownload.nameOf(own.resource().uri()))
          .put("key", write(own.key()));
    }
    SegmentSetup.DescribedTrack track = ((Segment.Described) init).track();
    return new Fields()
        .put("format", FormatFields.write(track.format()))
        .put("timescale", track.timescale())
        .put("keyId", track.keyId());
  }

  private static @Nullable Fields write(Segment.@Nullable Key key) {
    if (key == null) {
      return null;
    }
    URI uri = key.uri();
    return new Fields()
        .put("method", key.method())
        .put("file", uri == null ? null : StoredDownload.nameOf(uri))
        .put("iv", key.iv())
        .put("systems", key.systems());
  }

  private static Segment readSegment(Fields row, List<Segment.Init> inits, URI index) {
    Segment.Timing timing =
        row.has("offsetUs")
            ? new Segment.Offset(row.number("offsetUs"))
            : row.has("sequence")
                ? new Segment.Sequence(row.number("sequence"))
                : new Segment.FromManifest();
    int init = row.integer("init", -1);
    if (init >= inits.size()) {
      throw new IllegalArgumentException("init is wrong");
    }
    return new Segment(
        row.number("startUs"),
        row.number("durationUs"),
        row.has("file") ? Resource.of(StoredDownload.uriOf(index, row.text("file"))) : null,
        init < 0 ? null : inits.get(init),
        readKey(row, index),
        timing);
  }

  private static Segment.Init readInit(Fields in, URI index) {
    if (in.has("file")) {
      return new Segment.InitSegment(
          Resource.of(StoredDownload.uriOf(index, in.text("file"))), readKey(in, index));
    }
    return new Segment.Described(
        new SegmentSetup.DescribedTrack(
            FormatFields.read(in.object("format")),
            in.number("timescale"),
            in.has("keyId") ? UUID.fromString(in.text("keyId")) : null));
  }

  private static Segment.@Nullable Key readKey(Fields owner, URI index) {
    if (!owner.has("key")) {
      return null;
    }
    Fields in = owner.object("key");
    if (!in.text("iv").matches("\\p{XDigit}{32}")) {
      throw new IllegalArgumentException("iv is wrong");
    }
    return new Segment.Key(
        Segment.Key.Method.valueOf(in.text("method")),
        in.has("file") ? StoredDownload.uriOf(index, in.text("file")) : null,
        in.text("iv"),
        in.set("systems", UUID::fromString));
  }
}

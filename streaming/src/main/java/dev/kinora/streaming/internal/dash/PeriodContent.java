package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.xml.UniqueIds;
import dev.kinora.streaming.internal.xml.XmlElement;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Representations of a Period that can be played, and the groups that they fall into. */
final class PeriodContent {
  private record Track(Representation representation, Format format, @Nullable Format muxedAudio) {}

  /** What must be the same for playback to switch between two Representations unasked. */
  private record Kind(
      TrackType type,
      @Nullable String language,
      Set<Role> roles,
      Set<SelectionFlag> flags,
      boolean muxed) {
    static Kind of(Track track) {
      Format format = track.format;
      return new Kind(
          format.type,
          format.language,
          format.roleFlags,
          format.selectionFlags,
          track.muxedAudio != null);
    }
  }

  /** What a Representation becomes, and each of its locations, beside their texts. */
  private static final int RENDITION_BYTES = 1024;

  private static final int LOCATION_BYTES = 384;

  private final URI manifest;
  private final Fetcher fetcher;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Representation> images = new ArrayList<>();

  PeriodContent(XmlElement period, List<BaseUrl> outer, URI manifest, Fetcher fetcher)
      throws LoadException {
    this.manifest = manifest;
    this.fetcher = fetcher;
    Addressing.Timelines timelines = new Addressing.Timelines();
    List<BaseUrl> periodBases = BaseUrl.within(period, outer);
    ManifestBudget budget = period.budget();
    int count = 0;
    for (XmlElement set : period.children("AdaptationSet")) {
      count += set.children("Representation").size();
      budget.checkCount(count, ManifestBudget.MAX_RENDITIONS, "renditions in a period");
      long inherited = set.chars(name -> !name.equals("Representation"));
      List<BaseUrl> setBases = BaseUrl.within(set, periodBases);
      for (XmlElement element : set.children("Representation")) {
        budget.expand(inherited);
        budget.hold(RENDITION_BYTES + 2 * (set.attributeChars() + element.attributeChars()));
        Levels levels = new Levels(List.of(element, set));
        XmlElement unknown = Descriptors.unknownEssential(levels);
        if (unknown != null) {
          String scheme = unknown.attribute("schemeIdUri", "an unnamed scheme");
          unknown.warn(fetcher, "left out a representation that needs " + scheme);
          continue;
        }
        boolean image = Formats.isImage(levels);
        Format format = image ? null : Formats.leading(levels);
        if (image || format != null) {
          Addressing addressing =
              new Addressing(new Levels(List.of(element, set, period)), timelines);
          Representation representation =
              new Representation(levels, BaseUrl.within(element, setBases), addressing);
          int bases = representation.bases().size();
          budget.expand(bases * addressing.chars());
          budget.hold(bases * (LOCATION_BYTES + element.attributeChars()));
          if (format == null) {
            images.add(representation);
          } else {
            tracks.add(new Track(representation, format, Formats.muxedAudio(levels)));
          }
        }
      }
    }
  }

  boolean isEmpty() {
    return tracks.isEmpty();
  }

  /** Returns when the last video or audio ends, or {@link Times#UNSET}. It may load indexes. */
  long endUs() throws IOException {
    long endUs = Times.UNSET;
    for (List<Track> group : switchableTracks()) {
      if (group.get(0).format.type.isContinuous()) {
        Representation first = group.get(0).representation;
        endUs = Math.max(endUs, first.addressing().endUs(first.bestBase(), fetcher));
      }
    }
    return endUs;
  }

  List<RenditionGroup> groups(Representation.Sources sources) throws LoadException {
    List<RenditionGroup> groups = new ArrayList<>();
    UniqueIds ids = new UniqueIds();
    boolean hasMux = false;
    for (List<Track> members : switchableTracks()) {
      List<Rendition> renditions = new ArrayList<>();
      for (Track track : members) {
        renditions.add(
            new Rendition(
                track.format,
                track.representation.locations(sources, track.format.type),
                Descriptors.protection(track.representation.levels(), manifest)));
      }
      Track first = members.get(0);
      RenditionGroup.Mux mux = null;
      if (first.muxedAudio != null && !hasMux) {
        mux = new RenditionGroup.Mux(startingRendition(renditions), first.muxedAudio, false);
        hasMux = true;
      }
      String id = ids.of(first.representation.set(), "id");
      groups.add(
          new RenditionGroup(
              id,
              List.copyOf(renditions),
              mux,
              Descriptors.captions(first.representation.levels())));
    }
    return List.copyOf(groups);
  }

  Presentation.@Nullable Thumbnails thumbnails(long startUs, Representation.Sources sources)
      throws IOException {
    return TiledThumbnails.sharpest(images, startUs, sources, fetcher);
  }

  /** Returns the highest bitrate that is affordable at the start, or else the lowest. */
  private int startingRendition(List<Rendition> renditions) {
    long affordable = fetcher.startingBitrate();
    return IntStream.range(0, renditions.size())
        .boxed()
        .max(
            Comparator.comparingLong(
                i -> {
                  long bitrate = renditions.get(i).format().bitrate;
                  return bitrate <= affordable ? bitrate : -bitrate;
                }))
        .orElseThrow();
  }

  /** Groups the tracks of one kind that are in one AdaptationSet, or in sets that are linked. */
  private List<List<Track>> switchableTracks() {
    Map<String, XmlElement> setsById = new HashMap<>();
    for (Track track : tracks) {
      XmlElement set = track.representation.set();
      setsById.putIfAbsent(set.attribute("id", ""), set);
    }
    // A disjoint-set forest: each linked set leads to the one that stands for them all.
    Map<XmlElement, XmlElement> links = new HashMap<>();
    for (Track track : tracks) {
      for (String id : Descriptors.switchingTargets(track.representation.levels())) {
        XmlElement own = root(links, track.representation.set());
        XmlElement other = root(links, setsById.getOrDefault(id, own));
        if (!id.isEmpty() && !other.equals(own)) {
          links.put(other, own);
        }
      }
    }
    record Key(XmlElement root, Kind kind) {}
    Map<Key, List<Track>> groups = new LinkedHashMap<>();
    for (Track track : tracks) {
      Key key = new Key(root(links, track.representation.set()), Kind.of(track));
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(track);
    }
    return List.copyOf(groups.values());
  }

  private static XmlElement root(Map<XmlElement, XmlElement> links, XmlElement set) {
    XmlElement root = set;
    while (links.containsKey(root)) {
      root = links.get(root);
    }
    // Shortens the way for the next time.
    for (XmlElement passed = set; !passed.equals(root); ) {
      passed = requireNonNull(links.put(passed, root));
    }
    return root;
  }
}

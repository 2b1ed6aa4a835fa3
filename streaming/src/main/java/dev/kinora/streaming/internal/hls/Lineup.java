package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.RenditionGroup;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which tracks the variants and alternatives of a multivariant playlist add up to. */
final class Lineup {
  static final String MAIN_ID = "main";

  private record Group(TrackType type, @Nullable String id) {
    static Group of(Alternative alternative) {
      return new Group(alternative.type(), alternative.groupId());
    }
  }

  private final MultivariantPlaylist playlist;
  private final TrackType leadingType;
  private final List<Variant> variants;

  /** For each group, the first variant that names it. */
  private final Map<Group, Variant> users = new LinkedHashMap<>();

  /** For each group, the member that is played from the variants' own segments. */
  private final Map<Group, Alternative> inBand = new LinkedHashMap<>();

  Lineup(MultivariantPlaylist playlist) {
    this.playlist = playlist;
    Variant.Content content =
        playlist.variants().stream().map(Variant::content).sorted().findFirst().orElseThrow();
    List<Variant> candidates =
        playlist.variants().stream().filter(variant -> variant.content() == content).toList();
    for (Variant variant :
        Stream.concat(candidates.stream(), playlist.variants().stream()).toList()) {
      for (TrackType type : List.of(TrackType.VIDEO, TrackType.AUDIO, TrackType.TEXT)) {
        users.putIfAbsent(new Group(type, variant.groupId(type)), variant);
      }
    }
    Set<URI> uris = candidates.stream().map(Variant::uri).collect(Collectors.toSet());
    boolean allAreAudio = urisOf(TrackType.AUDIO).containsAll(uris);
    leadingType =
        content == Variant.Content.AUDIO || (content == Variant.Content.UNDECLARED && allAreAudio)
            ? TrackType.AUDIO
            : TrackType.VIDEO;
    for (Alternative alternative : playlist.alternatives()) {
      if (alternative.uri() == null || uris.contains(alternative.uri())) {
        inBand.merge(Group.of(alternative), alternative, Lineup::preferred);
      }
    }
    // A variant that is another language or angle is no step of the same ladder.
    Set<URI> otherTracks = urisOf(leadingType);
    inBand.values().forEach(alternative -> otherTracks.remove(alternative.uri()));
    List<Variant> steps = candidates.stream().filter(v -> !otherTracks.contains(v.uri())).toList();
    variants = steps.isEmpty() ? candidates : steps;
  }

  /** Returns the ladder of the variants. */
  Ladder main() {
    Map<URI, Alternative> byUri = new HashMap<>();
    inBand(leadingType)
        .filter(a -> a.uri() != null)
        .forEach(a -> byUri.put(requireNonNull(a.uri()), a));
    List<Ladder.Listing> listings = new ArrayList<>();
    for (Variant variant : variants) {
      Format.Builder format = variant.format(leadingType).setBitrate(variant.encoding().bitrate());
      Alternative own =
          byUri.getOrDefault(
              variant.uri(), inBand.get(new Group(leadingType, variant.groupId(leadingType))));
      if (own != null) {
        own.describe(format, Set.of());
      }
      listings.add(listing(variant, format));
    }
    return Ladder.of(MAIN_ID, listings);
  }

  /** Returns how to treat the sound beside the video of the variants. */
  RenditionGroup.Mux mux(int first) {
    Alternative audio = inBand(TrackType.AUDIO).reduce(Lineup::preferred).orElse(null);
    if (audio != null) {
      return new RenditionGroup.Mux(first, format(audio).build(), false);
    }
    boolean replaced =
        playlist.alternatives().stream()
            .anyMatch(a -> a.type() == TrackType.AUDIO && users.containsKey(Group.of(a)));
    return new RenditionGroup.Mux(first, null, replaced);
  }

  /** Returns the closed captions in the video of the variants, each channel once. */
  List<Format> captions() {
    Set<@Nullable String> seen = new HashSet<>();
    return playlist.alternatives().stream()
        .map(Alternative::captions)
        .filter(Objects::nonNull)
        .filter(format -> seen.add(format.id))
        .toList();
  }

  /** Returns a ladder for each track that has playlists of its own, and one for I-frames. */
  List<Ladder> others() {
    Set<Alternative.Track> leading =
        inBand(leadingType).map(Alternative::track).collect(Collectors.toSet());
    Set<URI> variantUris = variants.stream().map(Variant::uri).collect(Collectors.toSet());
    Map<Alternative.Track, List<Ladder.Listing>> tracks = new LinkedHashMap<>();
    for (Alternative alternative : inOrderOfUse()) {
      URI uri = alternative.uri();
      if (uri != null && !variantUris.contains(uri) && !leading.contains(alternative.track())) {
        tracks
            .computeIfAbsent(alternative.track(), track -> new ArrayList<>())
            .add(listing(alternative, uri));
      }
    }
    List<Ladder> ladders = new ArrayList<>();
    tracks.forEach(
        (track, listings) ->
            ladders.add(
                Ladder.of(
                    track.type().name().toLowerCase(Locale.ROOT) + ladders.size(), listings)));
    if (!playlist.iFrameVariants().isEmpty()) {
      ladders.add(
          Ladder.of(
              "i-frames",
              playlist.iFrameVariants().stream()
                  .map(
                      v ->
                          listing(
                              v, v.format(TrackType.VIDEO).setRoleFlags(Set.of(Role.TRICK_PLAY))))
                  .toList()));
    }
    return ladders;
  }

  /**
   * Returns ladders of the playlists that are in no other, such as variants that lack the video.
   */
  List<Ladder> passedOver() {
    Set<URI> taken = new HashSet<>();
    Stream.concat(Stream.of(main()), others().stream())
        .flatMap(ladder -> ladder.rungs().stream())
        .forEach(rung -> rung.sources().forEach(source -> taken.add(source.uri())));
    Map<Object, List<Ladder.Listing>> kinds = new LinkedHashMap<>();
    for (Variant variant : playlist.variants()) {
      if (taken.add(variant.uri())) {
        TrackType type =
            variant.content() == Variant.Content.AUDIO ? TrackType.AUDIO : TrackType.VIDEO;
        kinds
            .computeIfAbsent(variant.content(), kind -> new ArrayList<>())
            .add(listing(variant, variant.format(type).setBitrate(variant.encoding().bitrate())));
      }
    }
    for (Alternative alternative : playlist.alternatives()) {
      URI uri = alternative.uri();
      if (uri != null && taken.add(uri)) {
        kinds
            .computeIfAbsent(alternative.track(), kind -> new ArrayList<>())
            .add(listing(alternative, uri));
      }
    }
    List<Ladder> ladders = new ArrayList<>();
    kinds
        .values()
        .forEach(listings -> ladders.add(Ladder.of("unplayed" + ladders.size(), listings)));
    return ladders;
  }

  /** Puts the alternatives of the first variant's pathway before their copies. */
  private List<Alternative> inOrderOfUse() {
    String pathway = variants.get(0).pathway();
    return playlist.alternatives().stream()
        .sorted(
            Comparator.comparing(
                alternative -> {
                  Variant user = users.get(Group.of(alternative));
                  return user != null && !Objects.equals(user.pathway(), pathway);
                }))
        .toList();
  }

  private static Ladder.Listing listing(Variant variant, Format.Builder format) {
    return new Ladder.Listing(variant.uri(), format.build(), variant.encoding(), variant.pathway());
  }

  /** Alternatives are copies of each other if the variants that use them are. */
  private Ladder.Listing listing(Alternative alternative, URI uri) {
    Format format = format(alternative).build();
    Variant user = users.get(Group.of(alternative));
    return user == null
        ? new Ladder.Listing(uri, format, uri, null)
        : new Ladder.Listing(
            uri, format, List.of(user.encoding(), format.channelCount), user.pathway());
  }

  private Format.Builder format(Alternative alternative) {
    TrackType type = alternative.type();
    Variant user = users.get(Group.of(alternative));
    return alternative.describe(
        user == null ? Variant.formatOf(type, null) : user.format(type),
        type == TrackType.VIDEO ? Set.of(Role.ALTERNATE) : Set.of());
  }

  private Stream<Alternative> inBand(TrackType type) {
    return inBand.values().stream().filter(alternative -> alternative.type() == type);
  }

  private Set<URI> urisOf(TrackType type) {
    Set<URI> uris = new HashSet<>();
    for (Alternative alternative : playlist.alternatives()) {
      if (alternative.type() == type && alternative.uri() != null) {
        uris.add(alternative.uri());
      }
    }
    return uris;
  }

  private static Alternative preferred(Alternative earlier, Alternative later) {
    return later.isDefault() && !earlier.isDefault() ? later : earlier;
  }
}

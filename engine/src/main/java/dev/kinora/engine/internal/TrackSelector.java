package dev.kinora.engine.internal;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses which tracks to play. It is a pure function of the tracks and the user's wishes. */
final class TrackSelector {
  /** Tracks of one group, to play or to switch among. */
  record Selection(TrackGroup group, List<Integer> tracks) {}

  /** Tracks for particular needs, which play only if they are asked for or nothing else can. */
  private static final Set<Role> SPECIAL_ROLES =
      EnumSet.of(
          Role.COMMENTARY, Role.DESCRIBES_VIDEO, Role.SIGN, Role.SUPPLEMENTARY, Role.ALTERNATE);

  private final TrackSelectionParameters wishes;
  private final BiPredicate<TrackGroup, Format> playable;
  private final Set<TrackGroup> sideloaded;

  TrackSelector(
      TrackSelectionParameters wishes,
      BiPredicate<TrackGroup, Format> playable,
      Set<TrackGroup> sideloaded) {
    this.sideloaded = sideloaded;
    this.wishes = wishes;
    this.playable = playable;
  }

  Map<Lane, Selection> select(List<TrackGroup> groups) {
    Map<Lane, Selection> chosen = new EnumMap<>(Lane.class);
    // Each choice of text depends on the lanes before it.
    for (Lane lane : Lane.values()) {
      if (wishes.disabledTrackTypes.contains(lane.type)) {
        continue;
      }
      List<TrackGroup> ofType = groups.stream().filter(group -> group.type == lane.type).toList();
      Selection selection =
          lane == Lane.SECONDARY_TEXT
              ? chooseSecondary(ofType, chosen.get(Lane.TEXT))
              : choose(lane.type, ofType, chosen.get(Lane.AUDIO));
      if (selection != null && !selection.tracks().isEmpty()) {
        chosen.put(lane, selection);
      }
    }
    return chosen;
  }

  Tracks describe(List<TrackGroup> groups, Collection<Selection> chosen) {
    List<Tracks.Group> described = new ArrayList<>();
    for (TrackGroup group : groups) {
      List<Integer> selected =
          chosen.stream()
              .filter(selection -> selection.group().equals(group))
              .flatMap(selection -> selection.tracks().stream())
              .toList();
      described.add(new Tracks.Group(group, playableTracks(group), selected));
    }
    return new Tracks(described);
  }

  private @Nullable Selection chooseSecondary(List<TrackGroup> text, @Nullable Selection primary) {
    List<TrackGroup> others =
        text.stream().filter(group -> primary == null || !group.equals(primary.group())).toList();
    Selection overridden =
        overridden(others, Stream.ofNullable(wishes.secondaryTextOverride).toList());
    List<String> languages = wishes.secondaryTextLanguages;
    return overridden != null
        ? overridden
        : best(
            others,
            format -> Languages.priority(languages, format.language) > 0,
            rank(format -> Languages.priority(languages, format.language))
                .thenComparing(prefer(format -> !isForced(format)))
                .thenComparing(rank(format -> Languages.closeness(languages, format.language))));
  }

  private @Nullable Selection choose(
      TrackType type, List<TrackGroup> groups, @Nullable Selection audio) {
    Selection overridden = overridden(groups, wishes.overrides.values());
    if (overridden != null) {
      return overridden;
    }
    String spoken = audio == null ? null : first(audio).language;
    Comparator<Selection> order =
        switch (type) {
          case VIDEO -> videoOrder();
          case AUDIO -> audioOrder();
          case TEXT -> textOrder(spoken);
          case METADATA -> prefer(TrackSelector::isDefault);
        };
    return best(groups, format -> type != TrackType.TEXT || isTextWanted(format, spoken), order);
  }

  /** Returns the first of the best. */
  private @Nullable Selection best(
      List<TrackGroup> groups, Predicate<Format> wanted, Comparator<Selection> order) {
    return groups.stream()
        .map(this::withinCaps)
        .filter(selection -> !selection.tracks().isEmpty())
        .filter(selection -> wanted.test(first(selection)))
        .reduce((best, other) -> order.compare(other, best) > 0 ? other : best)
        .orElse(null);
  }

  /** Returns the latest override that applies, unless nothing that it names can be played. */
  private @Nullable Selection overridden(
      List<TrackGroup> groups, Collection<TrackSelectionOverride> overrides) {
    Selection result = null;
    for (TrackSelectionOverride override : overrides) {
      TrackGroup group = override.mediaTrackGroup;
      if (groups.contains(group)) {
        List<Integer> tracks =
            playableTracks(group).stream().filter(override.trackIndices::contains).toList();
        if (!tracks.isEmpty() || override.trackIndices.isEmpty()) {
          result = new Selection(group, tracks);
        }
      }
    }
    return result;
  }

  private Selection withinCaps(TrackGroup group) {
    List<Integer> candidates = playableTracks(group);
    List<Integer> fitting = candidates.stream().filter(i -> fitsCaps(group.getFormat(i))).toList();
    Comparator<Integer> size =
        Comparator.<Integer>comparingInt(i -> group.getFormat(i).bitrate)
            .thenComparingLong(i -> pixels(group.getFormat(i)));
    if (fitting.isEmpty()) {
      return new Selection(group, candidates.stream().min(size).stream().toList());
    }
    if (wishes.forceLowestBitrate || wishes.forceHighestSupportedBitrate) {
      return new Selection(
          group,
          fitting.stream().min(wishes.forceLowestBitrate ? size : size.reversed()).stream()
              .toList());
    }
    return new Selection(group, fitting);
  }

  private boolean fitsCaps(Format format) {
    return switch (format.type) {
      case VIDEO ->
          format.width <= wishes.maxVideoWidth
              && format.height <= wishes.maxVideoHeight
              && Math.round(format.frameRate) <= wishes.maxVideoFrameRate
              && format.bitrate <= wishes.maxVideoBitrate;
      case AUDIO ->
          format.channelCount <= wishes.maxAudioChannelCount
              && format.bitrate <= wishes.maxAudioBitrate;
      case TEXT, METADATA -> true;
    };
  }

  private Comparator<Selection> videoOrder() {
    return prefer(format -> !format.roleFlags.contains(Role.TRICK_PLAY))
        .thenComparing(prefer(TrackSelector::isOrdinary))
        .thenComparing(capsAndBitrateOrder())
        .thenComparing(prefer(TrackSelector::isDefault))
        .thenComparingLong(
            selection -> formats(selection).mapToLong(TrackSelector::pixels).max().orElse(0));
  }

  private Comparator<Selection> audioOrder() {
    List<String> languages = wishes.preferredAudioLanguages;
    return rank(format -> Languages.priority(languages, format.language))
        .thenComparing(rank(format -> shared(wishes.preferredAudioRoleFlags, format)))
        .thenComparing(prefer(TrackSelector::isOrdinary))
        .thenComparing(rank(format -> Languages.closeness(languages, format.language)))
        .thenComparing(capsAndBitrateOrder())
        .thenComparing(prefer(TrackSelector::isDefault));
  }

  private Comparator<Selection> textOrder(@Nullable String spoken) {
    List<String> languages = wishes.preferredTextLanguages;
    return rank(format -> Languages.priority(languages, format.language))
        .thenComparing(rank(format -> shared(wishes.preferredTextRoleFlags, format)))
        // Someone who asked for a language wants all the dialogue, not just the forced parts.
        .thenComparing(prefer(format -> isAskedFor(format) && !isForced(format)))
        .thenComparing(rank(format -> Languages.closeness(languages, format.language)))
        .thenComparing(prefer(TrackSelector::isDefault))
        // Someone went to the trouble of supplying it.
        .thenComparing(selection -> sideloaded.contains(selection.group()))
        .thenComparing(
            rank(format -> spoken == null ? 0 : Languages.match(spoken, format.language)));
  }

  /** Prefers what fits the caps. Among groups that all exceed them, the smallest is the best. */
  private Comparator<Selection> capsAndBitrateOrder() {
    return prefer(this::fitsCaps)
        .thenComparingLong(selection -> fitsCaps(first(selection)) ? 0 : -pixels(first(selection)))
        .thenComparing(
            rank(
                format -> {
                  if (wishes.forceLowestBitrate || !fitsCaps(format)) {
                    return -format.bitrate;
                  }
                  return wishes.forceHighestSupportedBitrate ? format.bitrate : 0;
                }));
  }

  private boolean isTextWanted(Format format, @Nullable String spoken) {
    boolean forcedForSpeech =
        isForced(format)
            && (Languages.isUndetermined(format.language)
                || (spoken != null && Languages.match(spoken, format.language) > 0));
    return isAskedFor(format)
        || isDefault(format)
        || forcedForSpeech
        || (wishes.selectUndeterminedTextLanguage && Languages.isUndetermined(format.language));
  }

  private boolean isAskedFor(Format text) {
    return Languages.priority(wishes.preferredTextLanguages, text.language) > 0
        || (wishes.preferredTextLanguages.isEmpty()
            && shared(wishes.preferredTextRoleFlags, text) > 0);
  }

  private List<Integer> playableTracks(TrackGroup group) {
    return IntStream.range(0, group.length)
        .filter(i -> playable.test(group, group.getFormat(i)))
        .boxed()
        .toList();
  }

  private static Comparator<Selection> prefer(Predicate<Format> quality) {
    return rank(format -> quality.test(format) ? 1 : 0);
  }

  private static Comparator<Selection> rank(ToIntFunction<Format> score) {
    return Comparator.comparingInt(selection -> score.applyAsInt(first(selection)));
  }

  private static Format first(Selection selection) {
    return selection.group().getFormat(selection.tracks().get(0));
  }

  private static Stream<Format> formats(Selection selection) {
    return selection.tracks().stream().map(selection.group()::getFormat);
  }

  private static int shared(Set<Role> roles, Format format) {
    return (int) format.roleFlags.stream().filter(roles::contains).count();
  }

  private static long pixels(Format format) {
    return (long) Math.max(0, format.width) * Math.max(0, format.height);
  }

  private static boolean isOrdinary(Format format) {
    return format.roleFlags.contains(Role.MAIN)
        || Collections.disjoint(format.roleFlags, SPECIAL_ROLES);
  }

  private static boolean isDefault(Format format) {
    return format.selectionFlags.contains(SelectionFlag.DEFAULT);
  }

  private static boolean isForced(Format format) {
    return format.selectionFlags.contains(SelectionFlag.FORCED);
  }
}

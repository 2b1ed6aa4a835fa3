package dev.kinora.offline.internal.download;

import dev.kinora.Format;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.TrackWishes;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.stored.SavedSegments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides which renditions of a period to save: what a player would play, at its best, and text.
 */
final class TrackChoice {
  /** A group, and the one rendition of it that is saved. */
  record Track(RenditionGroup group, Rendition rendition) {
    boolean isText() {
      return group.type() == TrackType.TEXT;
    }

    /** Returns the group as it is stored. */
    RenditionGroup savedAs(List<Segment> segments) {
      return new RenditionGroup(
          group.id(),
          List.of(
              new SavedSegments(segments)
                  .toRendition(rendition.format(), rendition.protection().systems())),
          group.mux(),
          group.captions());
    }
  }

  private final TrackSelectionParameters wishes;
  private final Predicate<Format> usable;
  private final List<TrackGroup> offered = new ArrayList<>();
  private final Map<String, Integer> chosen = new HashMap<>();

  private TrackChoice(TrackSelectionParameters wishes, Predicate<Format> usable) {
    this.wishes = wishes;
    this.usable = usable;
  }

  /** Returns the tracks in the manifest's order. */
  static List<Track> of(
      Presentation.Period period, TrackSelectionParameters wishes, Predicate<Format> usable) {
    return new TrackChoice(wishes, usable).choose(period.groups());
  }

  private List<Track> choose(List<RenditionGroup> groups) {
    for (RenditionGroup group : groups) {
      offered.add(trackGroupOf(group));
      RenditionGroup.Mux mux = group.mux();
      Format audio = mux == null || mux.ignoresAudio() ? null : mux.audio();
      if (audio != null && audio.type == TrackType.AUDIO && group.type() == TrackType.VIDEO) {
        // It competes with separate sound, and comes with the pictures if it wins.
        offered.add(new TrackGroup(group.id() + "-audio1", audio));
      }
    }
    TrackSelectionParameters.Builder own = wishes.buildUpon().clearOverrides();
    for (TrackSelectionOverride override : wishes.overrides.values()) {
      // A player's formats say more than the manifest's, so groups are matched by their ids.
      offered.stream()
          .filter(group -> group.id.equals(override.mediaTrackGroup.id))
          .filter(group -> override.trackIndices.stream().allMatch(index -> index < group.length))
          .forEach(
              group -> own.addOverride(new TrackSelectionOverride(group, override.trackIndices)));
    }
    TrackSelectionParameters matched = own.build();
    take(matched, offered, TrackType.VIDEO);
    takeSound(matched);
    takeText(matched);
    List<Track> tracks = new ArrayList<>();
    for (RenditionGroup group : groups) {
      RenditionGroup.Mux mux = group.mux();
      if (mux != null
          && !chosen.containsKey(group.id())
          && (!mux.ignoresAudio() || hasText(groups))) {
        // Its segments hold sound, or their timestamps place the cues.
        take(
            new TrackSelectionParameters.Builder().setForceLowestBitrate(true).build(),
            List.of(trackGroupOf(group)),
            group.type());
      }
      Integer index = chosen.get(group.id());
      if (index != null) {
        tracks.add(new Track(group, group.renditions().get(index)));
      }
    }
    return tracks;
  }

  private boolean hasText(List<RenditionGroup> groups) {
    return groups.stream()
        .anyMatch(group -> group.type() == TrackType.TEXT && chosen.containsKey(group.id()));
  }

  private void takeSound(TrackSelectionParameters matched) {
    take(matched, offered, TrackType.AUDIO);
    for (String language : matched.preferredAudioLanguages) {
      List<TrackGroup> speaking =
          offered.stream()
              .filter(group -> TrackWishes.isIn(List.of(language), group.getFormat(0)))
              .toList();
      take(
          matched.buildUpon().setPreferredAudioLanguage(language).build(),
          speaking,
          TrackType.AUDIO);
    }
  }

  private void takeText(TrackSelectionParameters matched) {
    List<String> languages =
        Stream.concat(
                matched.preferredTextLanguages.stream(), matched.secondaryTextLanguages.stream())
            .toList();
    boolean overridden =
        matched.overrides.keySet().stream().anyMatch(group -> group.type == TrackType.TEXT);
    for (TrackGroup group : offered) {
      TrackSelectionOverride override = matched.overrides.get(group);
      boolean wanted =
          overridden
              ? override != null && !override.trackIndices.isEmpty()
              : languages.isEmpty() || TrackWishes.isIn(languages, group.getFormat(0));
      if (group.type == TrackType.TEXT
          && wanted
          && !matched.disabledTrackTypes.contains(TrackType.TEXT)
          && usable.test(group.getFormat(0))) {
        chosen.put(group.id, 0);
      }
    }
  }

  private void take(TrackSelectionParameters asked, List<TrackGroup> groups, TrackType type) {
    TrackSelectionOverride allowed = TrackWishes.choose(asked, groups, type, usable);
    if (allowed != null) {
      TrackGroup group = allowed.mediaTrackGroup;
      Comparator<Format> quality =
          Comparator.<Format>comparingLong(
                  format -> (long) Math.max(0, format.width) * Math.max(0, format.height))
              .thenComparingInt(format -> format.bitrate);
      chosen.put(
          group.id,
          Collections.max(allowed.trackIndices, Comparator.comparing(group::getFormat, quality)));
    }
  }

  private static TrackGroup trackGroupOf(RenditionGroup group) {
    return new TrackGroup(group.id(), group.renditions().stream().map(Rendition::format).toList());
  }
}

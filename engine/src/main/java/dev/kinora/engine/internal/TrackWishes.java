package dev.kinora.engine.internal;

import dev.kinora.Format;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The player's choice of tracks, for what saves them instead of playing them. */
public final class TrackWishes {
  private TrackWishes() {}

  /** Returns the tracks, all of one group, that a player would switch among for a type. */
  public static @Nullable TrackSelectionOverride choose(
      TrackSelectionParameters wishes,
      List<TrackGroup> groups,
      TrackType type,
      Predicate<Format> usable) {
    return new TrackSelector(wishes, (group, format) -> usable.test(format), Set.of())
        .select(groups).values().stream()
            .filter(selection -> selection.group().type == type)
            .findFirst()
            .map(selection -> new TrackSelectionOverride(selection.group(), selection.tracks()))
            .orElse(null);
  }

  /** Returns whether a track's language is one of those wanted. */
  public static boolean isIn(List<String> languages, Format format) {
    return Languages.priority(languages, format.language) > 0;
  }
}

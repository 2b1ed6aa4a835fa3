package dev.kinora.streaming.internal.model;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.TrackWishes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Foresees which separate sound a player will select, before it knows all the tracks. */
public final class LikelySound {
  private LikelySound() {}

  /**
   * Returns the rendition that sound is likely to start on, or null if that is the leading group's
   * own or there is none.
   *
   * @param leading a format of the group that has the {@code mux}
   * @param groups the renditions of each other group
   */
  public static <T> @Nullable T among(
      TrackSelectionParameters wishes,
      Format leading,
      RenditionGroup.Mux mux,
      List<List<T>> groups,
      Function<T, Format> formatOf) {
    Format own = leading.type == TrackType.AUDIO ? leading : mux.audio();
    if (own == null && !mux.ignoresAudio()) {
      return null;
    }
    Map<TrackGroup, List<T>> candidates = new LinkedHashMap<>();
    if (own != null) {
      candidates.put(new TrackGroup("own", own), List.of());
    }
    for (List<T> group : groups) {
      candidates.put(
          new TrackGroup("beside" + candidates.size(), group.stream().map(formatOf).toList()),
          group);
    }
    TrackSelectionOverride choice =
        TrackWishes.choose(
            wishes, List.copyOf(candidates.keySet()), TrackType.AUDIO, format -> true);
    if (choice == null) {
      return null;
    }
    List<T> chosen = requireNonNull(candidates.get(choice.mediaTrackGroup));
    return chosen.isEmpty() ? null : chosen.get(choice.trackIndices.get(0));
  }
}

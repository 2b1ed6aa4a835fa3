package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tracks of one period: which are chosen, their open streams, and which have failed. */
final class PeriodTracks {
  private final OpenItem item;
  private final MediaPeriod media;
  private final List<TrackGroup> groups;
  private final Predicate<Format> supported;
  private final Map<TrackGroup, DecoderException> failures = new HashMap<>();
  private final Map<TrackType, SampleStream> streams = new EnumMap<>(TrackType.class);
  private Map<TrackType, TrackSelector.Selection> chosen = Map.of();
  private @Nullable TrackSelectionParameters chosenFor;
  private Tracks tracks = Tracks.EMPTY;

  PeriodTracks(
      OpenItem item, MediaPeriod media, List<TrackGroup> groups, Predicate<Format> supported) {
    this.item = item;
    this.media = media;
    this.groups = groups;
    this.supported = supported;
  }

  /** Returns whether the choice was made with these wishes, and no track has failed since. */
  boolean isUpToDate(TrackSelectionParameters wishes) {
    return wishes.equals(chosenFor);
  }

  /** Chooses again, and returns the types whose stream is now another or none. */
  Set<TrackType> select(TrackSelectionParameters wishes, long sampleTimeUs) {
    TrackSelector selector =
        new TrackSelector(
            wishes, (group, format) -> !failures.containsKey(group) && supported.test(format));
    Map<TrackType, TrackSelector.Selection> fresh = selector.select(groups);
    Set<TrackType> changed = EnumSet.noneOf(TrackType.class);
    for (TrackType type : TrackType.values()) {
      TrackSelector.Selection selection = fresh.get(type);
      if (!Objects.equals(selection, chosen.get(type))) {
        changed.add(type);
        SampleStream old = streams.remove(type);
        if (old != null) {
          old.release();
        }
        if (selection != null) {
          streams.put(type, media.select(selection.group(), selection.tracks(), sampleTimeUs));
        }
      }
    }
    chosen = fresh;
    chosenFor = wishes;
    tracks = selector.describe(groups, fresh);
    return changed;
  }

  @Nullable SampleStream stream(TrackType type) {
    return streams.get(type);
  }

  Tracks tracks() {
    return tracks;
  }

  /** Gives up the chosen track of a type; the next choice is made without it. */
  void fail(TrackType type, DecoderException cause) {
    failures.putIfAbsent(requireNonNull(chosen.get(type)).group(), cause);
    chosenFor = null;
  }

  /**
   * Returns a warning for each picture or sound that cannot be played.
   *
   * @throws PlaybackException if that leaves nothing to play, or a limit was exceeded
   */
  List<PlaybackException> check() throws PlaybackException {
    List<PlaybackException> problems = new ArrayList<>();
    for (Tracks.Group group : tracks.getGroups()) {
      if (!group.isSupported() && group.getType().isContinuous()) {
        PlaybackException problem = problemWith(group.getMediaTrackGroup());
        if (problem.errorCode == ErrorCode.LIMIT) {
          throw problem;
        }
        problems.add(problem);
      }
    }
    if (!tracks.isTypeSupported(TrackType.VIDEO) && !tracks.isTypeSupported(TrackType.AUDIO)) {
      throw problems.isEmpty()
          ? item.failure(ErrorCode.UNSUPPORTED, "it has no audio or video track", null)
          : problems.get(0);
    }
    return problems;
  }

  private PlaybackException problemWith(TrackGroup group) {
    Format format = group.getFormat(0);
    String track =
        "%s track %s (%s)"
            .formatted(group.type.name().toLowerCase(Locale.ROOT), group.id, format.sampleMimeType);
    DecoderException cause = failures.get(group);
    return cause == null
        ? item.failure(
            ErrorCode.UNSUPPORTED,
            track + " cannot be decoded: it is encrypted or there is no decoder for it",
            null)
        : item.failure(cause.errorCode, track + " cannot be decoded: " + cause.getMessage(), cause);
  }
}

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tracks of one period: which are chosen, their open streams, and which have failed. */
final class PeriodTracks {
  private final OpenItem item;
  private final MediaPeriod media;
  private final List<TrackGroup> mediaGroups;
  private final long sampleZeroUs;
  private final Predicate<Format> supported;
  private final Map<TrackGroup, DecoderException> failures = new HashMap<>();
  private final Map<Lane, SampleStream> streams = new EnumMap<>(Lane.class);
  private Map<TrackGroup, SideloadedSubtitle> files = Map.of();
  private Map<Lane, TrackSelector.Selection> chosen = Map.of();
  private @Nullable TrackSelectionParameters chosenFor;
  private Tracks tracks = Tracks.EMPTY;

  PeriodTracks(
      OpenItem item,
      MediaPeriod media,
      List<TrackGroup> mediaGroups,
      long sampleZeroUs,
      Predicate<Format> supported) {
    this.item = item;
    this.media = media;
    this.mediaGroups = mediaGroups;
    this.sampleZeroUs = sampleZeroUs;
    this.supported = supported;
  }

  /**
   * Returns whether the choice was made with these wishes, and no track has failed, come or gone
   * since.
   */
  boolean isUpToDate(TrackSelectionParameters wishes) {
    return wishes.equals(chosenFor) && files.equals(item.subtitles.byGroup());
  }

  /** Chooses again, and returns the lanes whose stream is now another or none. */
  Set<Lane> select(TrackSelectionParameters wishes, long sampleTimeUs) {
    Map<TrackGroup, SideloadedSubtitle> oldFiles = files;
    files = item.subtitles.byGroup();
    List<TrackGroup> groups = Stream.concat(mediaGroups.stream(), files.keySet().stream()).toList();
    TrackSelector selector =
        new TrackSelector(
            wishes,
            (group, format) -> !failures.containsKey(group) && supported.test(format),
            files.keySet());
    Map<Lane, TrackSelector.Selection> fresh = selector.select(groups);
    Set<Lane> changed = EnumSet.noneOf(Lane.class);
    for (Lane lane : Lane.values()) {
      TrackSelector.Selection selection = fresh.get(lane);
      if (!Objects.equals(selection, chosen.get(lane))
          || (selection != null
              && !Objects.equals(files.get(selection.group()), oldFiles.get(selection.group())))) {
        changed.add(lane);
        SampleStream old = streams.remove(lane);
        if (old != null) {
          old.release();
        }
      }
    }
    // Only now, since a track may be moving from one lane to another.
    for (Lane lane : changed) {
      TrackSelector.Selection selection = fresh.get(lane);
      if (selection != null) {
        SideloadedSubtitle file = files.get(selection.group());
        streams.put(
            lane,
            file != null
                ? file.select(sampleZeroUs)
                : media.select(selection.group(), selection.tracks(), sampleTimeUs));
      }
    }
    chosen = fresh;
    chosenFor = wishes;
    tracks = selector.describe(groups, fresh.values());
    return changed;
  }

  @Nullable SampleStream stream(Lane lane) {
    return streams.get(lane);
  }

  Tracks tracks() {
    return tracks;
  }

  /** Gives up the track of a lane; the next choice is made without it. */
  void fail(Lane lane, DecoderException cause) {
    failures.putIfAbsent(requireNonNull(chosen.get(lane)).group(), cause);
    chosenFor = null;
  }

  /**
   * Returns a warning for each picture or sound that cannot be played, and for each other track
   * that has failed.
   *
   * @throws PlaybackException if that leaves nothing to play, or a picture or sound exceeded a
   *     limit
   */
  List<PlaybackException> check() throws PlaybackException {
    List<PlaybackException> problems = new ArrayList<>();
    for (Tracks.Group group : tracks.getGroups()) {
      boolean essential = group.getType().isContinuous();
      if (essential ? !group.isSupported() : failures.containsKey(group.getMediaTrackGroup())) {
        PlaybackException problem = problemWith(group.getMediaTrackGroup());
        if (essential && problem.errorCode == ErrorCode.LIMIT) {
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

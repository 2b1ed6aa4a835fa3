package dev.kinora.engine.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.MediaMetadata;
import dev.kinora.TrackGroup;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several periods that play at once. Those with anything left to load are loaded in step. */
public final class MergedPeriod implements MediaPeriod {
  /** How far a part may load ahead of the slowest; some slack lets them load side by side. */
  private static final long MAX_LEAD_US = 1_000_000;

  private record Origin(MediaPeriod part, TrackGroup group) {}

  private final List<MediaPeriod> parts;
  private final Map<TrackGroup, Origin> origins = new LinkedHashMap<>();
  private @Nullable List<TrackGroup> groups;
  private MediaMetadata metadata = MediaMetadata.EMPTY;

  public MergedPeriod(List<MediaPeriod> parts) {
    this.parts = parts;
  }

  @Override
  public @Nullable List<TrackGroup> trackGroups() throws IOException {
    if (groups == null && allPartsArePrepared()) {
      for (int i = 0; i < parts.size(); i++) {
        MediaPeriod part = parts.get(i);
        for (TrackGroup group : requireNonNull(part.trackGroups())) {
          boolean idIsTaken =
              origins.keySet().stream().anyMatch(other -> other.id.equals(group.id));
          origins.put(
              idIsTaken ? new TrackGroup(i + ":" + group.id, group.getFormats()) : group,
              new Origin(part, group));
        }
        metadata = part.metadata().buildUpon().populate(metadata).build();
      }
      groups = List.copyOf(origins.keySet());
    }
    return groups;
  }

  @Override
  public MediaMetadata metadata() {
    return metadata;
  }

  @Override
  public SampleStream select(TrackGroup group, List<Integer> trackIndices, long positionUs) {
    Origin origin = requireNonNull(origins.get(group));
    return origin.part().select(origin.group(), trackIndices, positionUs);
  }

  @Override
  public void seekTo(long positionUs) {
    parts.forEach(part -> part.seekTo(positionUs));
  }

  @Override
  public void continueLoading(long positionUs) {
    long limitUs = bufferedPositionUs() + MAX_LEAD_US;
    parts.stream()
        .filter(part -> part.bufferedPositionUs() <= limitUs)
        .forEach(part -> part.continueLoading(positionUs));
  }

  @Override
  public long bufferedPositionUs() {
    return unfinished()
        .mapToLong(MediaPeriod::bufferedPositionUs)
        .min()
        .orElseGet(this::endPositionUs);
  }

  /** A part that fails ends the whole there, as soon as the others have come as far. */
  @Override
  public long endPositionUs() {
    // Asked first, or a part that failed in between would pass for one that is complete.
    boolean loading = unfinished().findAny().isPresent();
    MediaPeriod failed = firstToFail();
    if (failed != null) {
      long endUs = failed.endPositionUs();
      return unfinished().allMatch(part -> part.bufferedPositionUs() >= endUs)
          ? endUs
          : Times.UNSET;
    }
    return loading
        ? Times.UNSET
        : parts.stream().mapToLong(MediaPeriod::endPositionUs).max().orElseThrow();
  }

  @Override
  public @Nullable IOException loadError() {
    MediaPeriod failed = firstToFail();
    return failed == null || endPositionUs() == Times.UNSET ? null : failed.loadError();
  }

  @Override
  public boolean isLocal() {
    return parts.stream().allMatch(MediaPeriod::isLocal);
  }

  @Override
  public void discardBefore(long timeUs, boolean memoryIsShort) {
    parts.forEach(part -> part.discardBefore(timeUs, memoryIsShort));
  }

  @Override
  public void release() {
    parts.forEach(MediaPeriod::release);
  }

  private boolean allPartsArePrepared() throws IOException {
    boolean prepared = true;
    for (MediaPeriod part : parts) {
      prepared &= part.trackGroups() != null;
    }
    return prepared;
  }

  private Stream<MediaPeriod> unfinished() {
    return parts.stream().filter(part -> part.endPositionUs() == Times.UNSET);
  }

  private @Nullable MediaPeriod firstToFail() {
    return parts.stream()
        .filter(part -> part.loadError() != null)
        .min(Comparator.comparingLong(MediaPeriod::endPositionUs))
        .orElse(null);
  }
}

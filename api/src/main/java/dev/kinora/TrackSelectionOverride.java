package dev.kinora;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A choice of tracks that holds wherever their group is present. */
public final class TrackSelectionOverride {
  public final TrackGroup mediaTrackGroup;

  /** The tracks to play or switch among. Empty turns off the group's whole type. */
  public final List<Integer> trackIndices;

  public TrackSelectionOverride(TrackGroup mediaTrackGroup, int trackIndex) {
    this(mediaTrackGroup, List.of(trackIndex));
  }

  public TrackSelectionOverride(TrackGroup mediaTrackGroup, List<Integer> trackIndices) {
    trackIndices.forEach(index -> Objects.checkIndex(index, mediaTrackGroup.length));
    this.mediaTrackGroup = mediaTrackGroup;
    this.trackIndices = trackIndices.stream().distinct().sorted().toList();
  }

  public TrackType getType() {
    return mediaTrackGroup.type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TrackSelectionOverride that
        && mediaTrackGroup.equals(that.mediaTrackGroup)
        && trackIndices.equals(that.trackIndices);
  }

  @Override
  public int hashCode() {
    return Objects.hash(mediaTrackGroup, trackIndices);
  }
}

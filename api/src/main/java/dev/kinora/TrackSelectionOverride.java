package dev.kinora;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A choice of tracks that holds wherever their group is present. */
public final class TrackSelectionOverride {
  /** The group; see {@link Tracks.Group#getMediaTrackGroup}. */
  public final TrackGroup mediaTrackGroup;

  /** The tracks to play or switch among. Empty turns off the group's whole type. */
  public final List<Integer> trackIndices;

  /** Chooses one track of a group. */
  public TrackSelectionOverride(TrackGroup mediaTrackGroup, int trackIndex) {
    this(mediaTrackGroup, List.of(trackIndex));
  }

  /** Chooses the tracks of a group to switch among, or none. */
  public TrackSelectionOverride(TrackGroup mediaTrackGroup, List<Integer> trackIndices) {
    trackIndices.forEach(index -> Objects.checkIndex(index, mediaTrackGroup.length));
    this.mediaTrackGroup = mediaTrackGroup;
    this.trackIndices = trackIndices.stream().distinct().sorted().toList();
  }

  /** Returns the group's type. */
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

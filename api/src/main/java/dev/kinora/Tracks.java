package dev.kinora;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tracks of what is playing: which there are, which can be decoded, and which are selected. */
public final class Tracks {
  /** No tracks, as before an item is prepared. */
  public static final Tracks EMPTY = new Tracks(List.of());

  private final List<Group> groups;

  /** Creates the tracks from their groups. */
  public Tracks(List<Group> groups) {
    this.groups = List.copyOf(groups);
  }

  /** Returns the groups of every type. */
  public List<Group> getGroups() {
    return groups;
  }

  /** Returns whether there is no group. */
  public boolean isEmpty() {
    return groups.isEmpty();
  }

  /** Returns whether there is a track of a type, even one that cannot be played. */
  public boolean containsType(TrackType type) {
    return groups.stream().anyMatch(group -> group.getType() == type);
  }

  /** Returns whether a track of a type can be played. */
  public boolean isTypeSupported(TrackType type) {
    return groups.stream().anyMatch(group -> group.getType() == type && group.isSupported());
  }

  /** Returns whether a track of a type is selected. */
  public boolean isTypeSelected(TrackType type) {
    return groups.stream().anyMatch(group -> group.getType() == type && group.isSelected());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Tracks that && groups.equals(that.groups));
  }

  @Override
  public int hashCode() {
    return groups.hashCode();
  }

  @Override
  public String toString() {
    return groups.toString();
  }

  /** A {@link TrackGroup} with the state of each of its tracks. */
  public static final class Group {
    /** The number of tracks. */
    public final int length;

    private final TrackGroup group;
    private final Set<Integer> supported;
    private final Set<Integer> selected;

    /** Creates a group from the indices of its supported and its selected tracks. */
    public Group(TrackGroup group, Collection<Integer> supported, Collection<Integer> selected) {
      this.group = group;
      this.supported = Set.copyOf(supported);
      this.selected = Set.copyOf(selected);
      length = group.length;
    }

    /** Returns the value that names this group in a {@link TrackSelectionOverride}. */
    public TrackGroup getMediaTrackGroup() {
      return group;
    }

    /** Returns what the group's tracks hold. */
    public TrackType getType() {
      return group.type;
    }

    /** Returns the format of the track at an index. */
    public Format getTrackFormat(int index) {
      return group.getFormat(index);
    }

    /** Returns whether a renderer can play the track at an index. */
    public boolean isTrackSupported(int index) {
      return supported.contains(index);
    }

    /** Returns whether the track plays, or is one of those among which the player switches. */
    public boolean isTrackSelected(int index) {
      return selected.contains(index);
    }

    /** Returns whether any of its tracks can be played. */
    public boolean isSupported() {
      return !supported.isEmpty();
    }

    /** Returns whether any of its tracks is selected. */
    public boolean isSelected() {
      return !selected.isEmpty();
    }

    /** Returns whether there is more than one track to switch among. */
    public boolean isAdaptiveSupported() {
      return supported.size() > 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Group that
          && group.equals(that.group)
          && supported.equals(that.supported)
          && selected.equals(that.selected);
    }

    @Override
    public int hashCode() {
      return Objects.hash(group, supported, selected);
    }

    @Override
    public String toString() {
      return group + (isSelected() ? " selected" : isSupported() ? "" : " unsupported");
    }
  }
}

package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tracks with the same content in different qualities, among which a player may switch. */
public final class TrackGroup {
  /** Tells the group from the others of its media item. */
  public final String id;

  /** What each of its tracks holds. */
  public final TrackType type;

  /** The number of tracks. */
  public final int length;

  private final List<Format> formats;

  /** Creates a group of at least one format, all of one type. */
  public TrackGroup(String id, Format... formats) {
    this(id, List.of(formats));
  }

  /** Creates a group of at least one format, all of one type. */
  public TrackGroup(String id, List<Format> formats) {
    checkArgument(!formats.isEmpty(), "The number of tracks must be positive", 0);
    this.id = id;
    this.formats = List.copyOf(formats);
    type = formats.get(0).type;
    length = formats.size();
  }

  /** Returns the format of the track at an index. */
  public Format getFormat(int index) {
    return formats.get(index);
  }

  /** Returns the formats in the order of their indices. */
  public List<Format> getFormats() {
    return formats;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof TrackGroup that && id.equals(that.id) && formats.equals(that.formats));
  }

  @Override
  public int hashCode() {
    return 31 * id.hashCode() + type.hashCode();
  }

  @Override
  public String toString() {
    return id + formats;
  }
}

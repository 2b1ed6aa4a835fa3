package dev.kinora.metadata;

import dev.kinora.MediaMetadata;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entries of timed metadata that are due at one position. */
public final class Metadata {
  /** The position in the media item. */
  public final long presentationTimeUs;

  private final List<Entry> entries;

  /** Groups the entries that are due at a position. */
  public Metadata(long presentationTimeUs, List<? extends Entry> entries) {
    this.presentationTimeUs = presentationTimeUs;
    this.entries = List.copyOf(entries);
  }

  /** Returns the number of entries. */
  public int length() {
    return entries.size();
  }

  /** Returns the entry at an index. */
  public Entry get(int index) {
    return entries.get(index);
  }

  /** Returns the entries in the order in which the media has them. */
  public List<Entry> getEntries() {
    return entries;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metadata that
        && presentationTimeUs == that.presentationTimeUs
        && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return Objects.hash(presentationTimeUs, entries);
  }

  @Override
  public String toString() {
    return entries + " at " + presentationTimeUs + " us";
  }

  /** One piece of metadata. Its text comes from the media, so treat it as plain text. */
  public interface Entry {
    /** Sets the fields that this entry has something to say about. */
    default void populateMediaMetadata(MediaMetadata.Builder builder) {}
  }
}

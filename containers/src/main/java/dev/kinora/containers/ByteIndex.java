package dev.kinora.containers;

import java.util.List;

/**
 * Where the segments of a file that is one whole rendition lie, as its sidx or its Cues say.
 *
 * @param entries in order of time
 */
public record ByteIndex(List<Entry> entries) {
  /** One segment, with the container's own time and an offset from the start of the file. */
  public record Entry(long timeUs, long durationUs, long offset, long length) {}
}

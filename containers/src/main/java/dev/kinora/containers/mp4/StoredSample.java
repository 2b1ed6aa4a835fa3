package dev.kinora.containers.mp4;

/**
 * A sample as a fragment or a table lists it, with times in the ticks of its track.
 *
 * @param offset where its bytes begin in the segment
 */
record StoredSample(
    SampleEntry entry,
    long offset,
    long size,
    long decodeTime,
    int compositionOffset,
    long duration,
    boolean sync) {
  /** Returns an offset that was read from a box, if it is small enough to calculate with. */
  static long checkedOffset(long offset) throws Mp4Exception {
    if (offset < 0 || offset >= BoxHeader.TO_THE_END) {
      throw Mp4Exception.malformed("a data offset is out of range");
    }
    return offset;
  }

  long compositionTime() {
    return decodeTime + compositionOffset;
  }
}

package dev.kinora.containers;

import java.io.IOException;

/**
 * Reads the segments of one rendition: first its initialization segment if it has one, then media
 * segments that follow each other. A seek or a switch takes a new extractor.
 *
 * <p>Times are the container's own, in microseconds, with any edit list applied and nothing else
 * taken off. Where they wrap, they are unwrapped to run on from the first one read.
 */
public interface SegmentExtractor {
  /**
   * Reads on in a segment, and passes at most a few samples to the output, without waiting for
   * bytes that they do not need.
   *
   * @return false at the end of the input, when every whole sample has been passed on; the next
   *     call then brings the next segment
   * @throws dev.kinora.data.LoadException if the segment is malformed, is cut short, or lacks its
   *     key. After any exception the extractor is of no further use
   */
  boolean read(SegmentInput input, SegmentSetup setup, SegmentOutput output) throws IOException;
}

package dev.kinora.containers.webm;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.containers.SegmentExtractor;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.containers.SegmentSetup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Reads WebM segments. It walks into segments and clusters as if they were not there, because every
 * identifier tells its own level; so it does not matter whether their sizes are known, nor whether
 * a segment's header came with this input, an earlier one or both.
 *
 * <p>A WebVTT sample is a document of one cue, whose times are those of the sample.
 */
public final class WebmExtractor implements SegmentExtractor {
  /** As many as a block can name in one byte. It bounds the work for each block. */
  static final int MAX_TRACKS = 127;

  /**
   * Past this, tracks give up their look ahead, so that they cannot hold the largest sample each.
   */
  private static final int MAX_HELD_BYTES = 32 << 20;

  private static final long NO_TIMESTAMP = -1;

  private Map<Long, Track> tracks = Map.of();
  private TimestampScale scale = TimestampScale.DEFAULT;
  private long clusterTicks = NO_TIMESTAMP;

  /** The position that the input must reach for its last cluster to be whole. */
  private long clusterEnd;

  public WebmExtractor() {}

  /** Returns whether the input starts with an EBML header or a cluster. It consumes nothing. */
  public static boolean recognises(SegmentInput input) throws IOException {
    ByteBuffer start = input.peek(4);
    return start.remaining() == 4 && (start.getInt(0) == Id.EBML || start.getInt(0) == Id.CLUSTER);
  }

  @Override
  public boolean read(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException {
    if (input.isAtEnd()) {
      if (input.position() < clusterEnd) {
        throw input.malformed("the segment is truncated");
      }
      clusterEnd = 0;
      return passHeldBlock(output);
    }
    try {
      readElement(input, setup, output);
      return true;
    } catch (WebmException e) {
      throw e.in(input);
    }
  }

  private void readElement(SegmentInput input, SegmentSetup setup, SegmentOutput output)
      throws IOException, WebmException {
    ElementHeader header = ElementHeader.read(input);
    Limits limits = setup.limits();
    switch (header.id()) {
      case Id.EBML -> checkDocType(header.take(input, limits));
      case Id.SEGMENT -> scale = TimestampScale.DEFAULT;
      case Id.INFO -> scale = TimestampScale.of(header.take(input, limits));
      case Id.TRACKS -> {
        while (passHeldBlock(output)) {
          // What the old tracks hold comes before anything of the new ones.
        }
        readTracks(header.take(input, limits), limits);
        tracks
            .values()
            .forEach(track -> output.announce(track.entry.codec().type, track.ordinal, null));
      }
      case Id.CLUSTER -> {
        clusterTicks = NO_TIMESTAMP;
        clusterEnd = input.position() + Math.max(0, header.size());
      }
      case Id.TIMESTAMP -> clusterTicks = header.take(input, limits).unsigned(0);
      case Id.SIMPLE_BLOCK, Id.BLOCK_GROUP -> readBlock(header.take(input, limits), setup, output);
      default -> header.skip(input);
    }
  }

  private static void checkDocType(Element header) throws WebmException {
    if (!Set.of("webm", "matroska", "").contains(header.child(Id.DOC_TYPE).text())) {
      throw new WebmException(ErrorCode.UNSUPPORTED, "the segment is EBML, but not WebM");
    }
  }

  private void readTracks(Element list, Limits limits) throws WebmException {
    Map<Long, Track> found = new LinkedHashMap<>();
    list.forEach(
        Id.TRACK_ENTRY,
        element -> {
          TrackEntry entry = TrackEntry.read(element, limits);
          if (entry == null) {
            return;
          } else if (found.size() == MAX_TRACKS) {
            throw new WebmException(
                ErrorCode.UNSUPPORTED, "there are more than " + MAX_TRACKS + " tracks");
          }
          long ordinal =
              found.values().stream()
                  .filter(t -> t.entry.codec().type == entry.codec().type)
                  .count();
          // Segments that initialize themselves repeat the entry, which changes nothing.
          Track old = tracks.get(entry.number());
          Track track =
              new Track(old != null && old.entry.equals(entry) ? old.entry : entry, (int) ordinal);
          if (found.put(entry.number(), track) != null) {
            throw new WebmException("two WebM tracks have the number " + entry.number());
          }
        });
    tracks = found;
  }

  private void readBlock(Element element, SegmentSetup setup, SegmentOutput output)
      throws IOException, WebmException {
    if (tracks.isEmpty()) {
      throw new WebmException("a WebM block comes before any track is described");
    } else if (clusterTicks == NO_TIMESTAMP) {
      throw new WebmException("a WebM block comes before its cluster's timestamp");
    }
    Block block = Block.read(element, clusterTicks, scale);
    Track track = tracks.get(block.trackNumber());
    if (track != null) {
      long heldBytes = block.size();
      for (Track each : tracks.values()) {
        heldBytes += each.heldBytes();
      }
      track.add(block, heldBytes <= MAX_HELD_BYTES, setup.keys(), output);
    }
  }

  private boolean passHeldBlock(SegmentOutput output) throws IOException {
    for (Track track : tracks.values()) {
      if (track.passNext(output)) {
        return true;
      }
    }
    return false;
  }
}

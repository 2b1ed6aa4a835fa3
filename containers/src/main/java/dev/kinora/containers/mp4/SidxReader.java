package dev.kinora.containers.mp4;

import dev.kinora.Limits;
import dev.kinora.containers.ByteIndex;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Excess;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads the segment index of an MP4 file (ISO/IEC 14496-12, 8.16.3). */
public final class SidxReader {
  private final byte[] bytes;
  private final long fileOffset;
  private final Limits limits;
  private final List<ByteIndex.Entry> entries = new ArrayList<>();

  /** What is still to be listed, the earliest first. A daisy chain is too long for recursion. */
  private final Deque<Reference> pending = new ArrayDeque<>();

  /** Where the last index or segment ends. References only lead on, which rules out loops. */
  private long reached;

  private record Reference(boolean toIndex, ByteIndex.Entry range) {}

  private SidxReader(byte[] bytes, long fileOffset, Limits limits) {
    this.bytes = bytes;
    this.fileOffset = fileOffset;
    this.limits = limits;
  }

  /**
   * Lists the segments of the first {@code sidx} in a range of a file, and those of the indexes to
   * which it refers.
   *
   * @param fileOffset where the bytes lie in the file; a box begins there
   * @throws LoadException if there is no index, or a part of it lies outside the bytes
   */
  public static ByteIndex read(URI uri, byte[] bytes, long fileOffset, Limits limits)
      throws LoadException {
    try {
      return new SidxReader(bytes, fileOffset, limits).readAll();
    } catch (Mp4Exception e) {
      throw new LoadException(e.code, uri, e.reason);
    }
  }

  private ByteIndex readAll() throws Mp4Exception {
    readIndexFrom(0);
    while (!pending.isEmpty()) {
      Reference next = pending.pop();
      long offset = next.range().offset();
      if (offset < reached) {
        throw Mp4Exception.malformed("the references of the sidx boxes overlap");
      } else if (!next.toIndex()) {
        if (!entries.isEmpty()
            && next.range().timeUs() < entries.get(entries.size() - 1).timeUs()) {
          throw Mp4Exception.malformed("the sidx boxes go back in time");
        }
        entries.add(next.range());
        reached = offset + next.range().length();

      } else if (offset - fileOffset < bytes.length) {
        readIndexFrom((int) (offset - fileOffset));
      } else {
        throw Mp4Exception.unsupported("the sidx box refers to another outside the index range");
      }
    }
    return new ByteIndex(List.copyOf(entries));
  }

  private void readIndexFrom(int start) throws Mp4Exception {
    Fields range = new Fields("sidx", ByteBuffer.wrap(bytes)).skip(start);
    while (range.remaining() >= BoxHeader.MIN_BYTES) {
      BoxHeader header = BoxHeader.read(range);
      long size = header.runsToTheEnd() ? range.remaining() : header.bodyBytes();
      if (header.type().equals("sidx")) {
        if (size > range.remaining()) {
          throw Mp4Exception.malformed("the index range ends inside the sidx box");
        }
        Box sidx = new Box("sidx", range.slice(size), limits);
        reached = fileOffset + range.position();
        readReferences(sidx);
        return;
      }
      range.skip(Math.min(size, range.remaining()));
    }
    throw Mp4Exception.malformed("the index range has no sidx box");
  }

  private void readReferences(Box sidx) throws Mp4Exception {
    Fields fields = sidx.content().skip(4);
    Timescale timescale = Timescale.of(fields.u32());
    long time = Timescale.checked(fields.sizedBy(sidx.version()));
    long gap = fields.sizedBy(sidx.version());
    if (gap < 0 || gap >= BoxHeader.TO_THE_END) {
      throw Mp4Exception.malformed("the sidx box has an impossible offset");
    }
    long offset = reached + gap;
    Deque<Reference> lastFirst = new ArrayDeque<>();
    for (int left = fields.skip(2).u16(); left > 0; left--) {
      boolean toIndex = fields.bits(1) == 1;
      int length = fields.bits(31);
      long timeUs = timescale.toUs(time);
      time += fields.u32();
      fields.skip(4);
      if (length > 0) {
        long durationUs = timescale.toUs(time) - timeUs;
        lastFirst.push(
            new Reference(toIndex, new ByteIndex.Entry(timeUs, durationUs, offset, length)));
      }
      offset += length;
    }
    lastFirst.forEach(pending::push);
    // Each reference stands for at least one segment.
    Mp4Exception.check(Excess.ofIndex(limits, (long) entries.size() + pending.size()));
  }
}

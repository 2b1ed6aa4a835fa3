package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Excess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Refuses an MP4 whose index lists too many samples. One number can declare billions of the same
 * size, and FFmpeg would fill native memory for each before it read any. Only boxes that cost no
 * further request are looked at.
 */
final class Mp4SampleCounts {
  private static final List<String> PATH = List.of("moov", "trak", "mdia", "minf", "stbl", "stsz");
  private static final int MAX_REMOTE_BYTES = 256 << 10;
  private static final int MAX_BOXES = 4096;

  /** A box's header, and the first three words of its body. */
  private static final int PEEKED_BYTES = 20;

  /** What a sample takes in an index that spells out its size, place and times. */
  private static final int INDEX_BYTES_PER_SAMPLE = 16;

  /** QuickTime counts each frame of decoded sound as a sample. */
  private static final int MAX_SOUND_SAMPLES_PER_BYTE = 16;

  private final ContainerBytes bytes;
  private final Limits limits;
  private int boxes;
  private boolean isSound;

  private Mp4SampleCounts(ContainerBytes bytes, Limits limits) {
    this.bytes = bytes;
    this.limits = limits;
  }

  static void check(ContainerBytes bytes, Limits limits) throws IOException {
    new Mp4SampleCounts(bytes, limits).walk(0, Long.MAX_VALUE, 0);
  }

  private void walk(long start, long end, int depth) throws IOException {
    for (long position = start; position < end && boxes++ < MAX_BOXES; ) {
      ByteBuffer box = peek(position);
      if (box.limit() < PEEKED_BYTES) {
        return;
      }
      int headerBytes = box.getInt(0) == 1 ? 16 : 8;
      long size = headerBytes == 16 ? box.getLong(8) : Integer.toUnsignedLong(box.getInt(0));
      long next = size < headerBytes || size > end - position ? end : position + size;
      if (ContainerBytes.has(box, 4, "stsz")) {
        checkCount(Integer.toUnsignedLong(box.getInt(16)));
      } else if (ContainerBytes.has(box, 4, "hdlr") && PATH.get(depth).equals("minf")) {
        isSound = ContainerBytes.has(box, 16, "soun");
      } else if (ContainerBytes.has(box, 4, PATH.get(depth))) {
        walk(position + headerBytes, next, depth + 1);
        if (depth == 0) {
          return;
        }
      }
      position = next;
    }
  }

  private void checkCount(long count) throws LoadException {
    long length = bytes.length();
    boolean isBorneOut =
        isSound && (length == DataSpec.LENGTH_UNSET || count / MAX_SOUND_SAMPLES_PER_BYTE < length);
    String excess =
        Excess.ofHeader(
            limits, "an index of " + count + " samples", count * INDEX_BYTES_PER_SAMPLE);
    if (excess != null && !isBorneOut) {
      throw bytes.error(ErrorCode.LIMIT, excess);
    }
  }

  private ByteBuffer peek(long position) throws IOException {
    if (bytes.isLocal() && bytes.isSeekable()) {
      return bytes.peek(position, PEEKED_BYTES);
    } else if (position > MAX_REMOTE_BYTES) {
      return ByteBuffer.allocate(0);
    }
    ByteBuffer head = bytes.head((int) position + PEEKED_BYTES);
    return head.position(Math.min((int) position, head.limit())).slice();
  }
}

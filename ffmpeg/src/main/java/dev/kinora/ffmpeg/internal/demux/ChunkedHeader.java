package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.ContainerBytes.has;

import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds where the samples of a WAV, AIFF or AVI file should end, which FFmpeg does not tell. */
final class ChunkedHeader {
  private static final int FILE_HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int MAX_HEAD_BYTES = 256 << 10;

  /** Programs that write to a pipe put 0 for the size, or one near 2^31 or 2^32. */
  private static final long MIN_PLACEHOLDER = 0x7F00_0000L;

  private ChunkedHeader() {}

  /** Returns the end of the chunk that holds the samples, or {@link DataSpec#LENGTH_UNSET}. */
  static long samplesEnd(ContainerBytes bytes) throws IOException {
    ByteBuffer start = bytes.head(FILE_HEADER_BYTES);
    boolean bigEndian = has(start, 0, "FORM") || has(start, 0, "RIFX");
    for (long next = FILE_HEADER_BYTES; next < MAX_HEAD_BYTES; ) {
      int position = (int) next;
      ByteBuffer head = bytes.head(position + CHUNK_HEADER_BYTES + 4);
      if (head.limit() < position + CHUNK_HEADER_BYTES) {
        break;
      }
      head.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      long size = Integer.toUnsignedLong(head.getInt(position + 4));
      long end = position + CHUNK_HEADER_BYTES + size;
      if (has(head, position, "data")
          || has(head, position, "SSND")
          || (has(head, position, "LIST") && has(head, position + CHUNK_HEADER_BYTES, "movi"))) {
        return size < MIN_PLACEHOLDER ? end : DataSpec.LENGTH_UNSET;
      }
      next = end + (size & 1);
    }
    return DataSpec.LENGTH_UNSET;
  }
}

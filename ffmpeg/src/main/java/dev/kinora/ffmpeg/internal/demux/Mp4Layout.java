package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.ContainerBytes.has;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Says in plain words when an MP4's index, its moov box, is out of reach. */
final class Mp4Layout {
  private static final int BOX_HEADER_BYTES = 8;
  private static final int LARGE_BOX_HEADER_BYTES = 16;
  private static final int MAX_BOXES = 64;

  private Mp4Layout() {}

  /** Walks the top-level boxes as far as the input allows, and throws if they lack a whole moov. */
  static void checkIndexIsReachable(ContainerBytes bytes) throws IOException {
    long length = bytes.length();
    long position = 0;
    for (int i = 0; i < MAX_BOXES; i++) {
      if (length != DataSpec.LENGTH_UNSET && position > length - BOX_HEADER_BYTES) {
        throw bytes.error(ErrorCode.PARSING, "truncated: the MP4 has no index (moov box)");
      }
      ByteBuffer box = bytes.peek(position, LARGE_BOX_HEADER_BYTES);
      if (box.limit() < BOX_HEADER_BYTES) {
        return;
      }
      long size = Integer.toUnsignedLong(box.getInt(0));
      if (size == 1 && box.limit() == LARGE_BOX_HEADER_BYTES) {
        size = box.getLong(BOX_HEADER_BYTES);
      } else if (size == 0) {
        size = length - position;
      }
      if (has(box, 4, "moov") && length != DataSpec.LENGTH_UNSET && size > length - position) {
        throw bytes.error(ErrorCode.PARSING, "truncated: the MP4's index (moov box) is cut short");
      } else if (has(box, 4, "mdat") && !bytes.isSeekable()) {
        throw bytes.error(
            ErrorCode.UNSUPPORTED,
            "the MP4's index (moov box) comes after its samples, and its source cannot seek");
      }
      // A picture has a meta box in place of moov.
      boolean isIndex = has(box, 4, "moov") || has(box, 4, "meta");
      if (isIndex || size < BOX_HEADER_BYTES || position + size < 0) {
        return;
      }
      position += size;
    }
  }
}

package dev.kinora.ffmpeg.internal.demux;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Finds the ID3v2 tags before the content, of which FFmpeg reads only an unbroken first run. */
final class Id3Tags {
  static final int HEADER_BYTES = 10;

  /** Tags are held in memory; any beyond this are passed over. */
  private static final int MAX_KEPT_BYTES = 16 << 20;

  private static final int MAX_PADDING_BYTES = 1 << 20;

  private Id3Tags() {}

  /** Cuts out the padding before, between and after the tags; returns the size of those left. */
  static int gather(ContainerBytes bytes) throws IOException {
    int position = 0;
    while (true) {
      int padding = paddingAt(bytes, position);
      ByteBuffer head = bytes.head(position + padding + HEADER_BYTES);
      int next = position + padding;
      int size = sizeAt(head, next);
      // Zeros are also how MP4 and raw video begin, so only a tag or audio makes them padding.
      if (size > 0 || MpegAudioFrame.at(head, next) != null) {
        bytes.cut(position, padding);
      }
      if (size == 0) {
        return position;
      } else if (position + size > MAX_KEPT_BYTES) {
        bytes.cut(position, size);
      } else {
        position = bytes.head(position + size).limit();
      }
    }
  }

  /** Returns the whole size of the tag that starts at an index (ID3v2.4 section 3.1), or 0. */
  static int sizeAt(ByteBuffer data, int index) {
    if (index + HEADER_BYTES > data.limit() || !ContainerBytes.has(data, index, "ID3")) {
      return 0;
    }
    int syncsafe = data.getInt(index + 6);
    if (data.get(index + 3) == -1 || (syncsafe & 0x80808080) != 0) {
      return 0;
    }
    int size = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
      size = (size << 7) | ((syncsafe >> shift) & 0x7F);
    }
    boolean hasFooter = data.get(index + 3) >= 4 && (data.get(index + 5) & 0x10) != 0;
    return size + (hasFooter ? 2 : 1) * HEADER_BYTES;
  }

  private static int paddingAt(ContainerBytes bytes, int position) throws IOException {
    int zeros = 0;
    for (int window = 16; window <= MAX_PADDING_BYTES; window *= 4) {
      ByteBuffer head = bytes.head(position + window);
      while (position + zeros < head.limit() && head.get(position + zeros) == 0) {
        zeros++;
      }
      if (zeros < window) {
        break;
      }
    }
    return zeros;
  }
}

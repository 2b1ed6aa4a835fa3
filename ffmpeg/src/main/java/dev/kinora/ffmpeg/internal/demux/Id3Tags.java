package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.engine.internal.metadata.Id3Decoder;
import dev.kinora.internal.Excess;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Finds the ID3v2 tags before the content, of which FFmpeg reads only an unbroken first run. */
final class Id3Tags {

  /** Tags are held in memory; any beyond this are passed over. */
  private static final int MAX_KEPT_BYTES = 16 << 20;

  /** FFmpeg inflates frames in native memory, and may take 2.4's sizes for eight times as much. */
  private static final int MAX_INFLATED_BYTES = 2 << 20;

  private static final int MAX_PADDING_BYTES = 1 << 20;

  private Id3Tags() {}

  /** Cuts out the padding before, between and after the tags; returns the size of those left. */
  static int gather(ContainerBytes bytes, Limits limits) throws IOException {
    int position = 0;
    long keptInflatedBytes = 0;
    while (true) {
      int padding = paddingAt(bytes, position);
      ByteBuffer head = bytes.head(position + padding + Id3Decoder.HEADER_BYTES);
      int next = position + padding;
      int size = Id3Decoder.tagLength(head.position(Math.min(next, head.limit())));
      // Zeros are also how MP4 and raw video begin, so only a tag or audio makes them padding.
      if (size > 0 || MpegAudioFrame.at(head, next) != null) {
        bytes.cut(position, padding);
      }
      if (size == 0) {
        return position;
      } else if (position + size > MAX_KEPT_BYTES) {
        bytes.cut(position, size);
      } else {
        ByteBuffer tag = bytes.head(position + size).position(position);
        long inflatedBytes = Id3Decoder.inflatedBytes(tag);
        String excess = Excess.ofSample(limits, "a compressed ID3 tag", inflatedBytes);
        if (excess != null) {
          throw bytes.error(ErrorCode.LIMIT, excess);
        } else if (keptInflatedBytes + inflatedBytes > MAX_INFLATED_BYTES) {
          bytes.cut(position, size);
        } else {
          keptInflatedBytes += inflatedBytes;
          position = tag.limit();
        }
      }
    }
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

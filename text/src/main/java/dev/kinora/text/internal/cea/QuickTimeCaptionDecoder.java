package dev.kinora.text.internal.cea;

import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;

/**
 * Decodes CC1 of a QuickTime {@code c608} track. A sample is as it was stored, with the byte pairs
 * of the first field in a {@code cdat} box, or as the triplets that FFmpeg's demuxer makes of that.
 * It can hold the pairs of many frames, which take effect a frame apart.
 */
public final class QuickTimeCaptionDecoder implements CueDecoder {
  private static final long FRAME_US = 33_367;
  private static final int BOX_HEADER_BYTES = 8;
  private static final int CDAT = 0x63646174;

  private final Cea608Decoder decoder = new Cea608Decoder(1);
  private long lastTimeUs = Long.MIN_VALUE;

  @Override
  public void decode(ByteBuffer sample, long timeUs, long durationUs, Output output) {
    ByteBuffer pairs = firstField(sample.slice());
    int count = pairs.remaining() / 2;
    long stepUs = durationUs > 0 && count > 0 ? Math.min(FRAME_US, durationUs / count) : FRAME_US;
    byte[] triplet = {Triplets.FIELD_1, 0, 0};
    for (int i = 0; i < count; i++) {
      pairs.get(triplet, 1, 2);
      lastTimeUs = Math.max(lastTimeUs, timeUs + i * stepUs);
      decoder.decode(ByteBuffer.wrap(triplet), lastTimeUs, stepUs, output);
    }
  }

  @Override
  public void flush() {
    decoder.flush();
    lastTimeUs = Long.MIN_VALUE;
  }

  private static ByteBuffer firstField(ByteBuffer sample) {
    ByteBuffer pairs = ByteBuffer.allocate(sample.remaining());
    // A box starts with the top byte of its size, and a triplet with marker bits.
    if (sample.hasRemaining() && sample.get(0) != 0) {
      Triplets.forEach(
          sample,
          (kind, first, second) -> {
            if (kind == Triplets.FIELD_1) {
              pairs.put((byte) first).put((byte) second);
            }
          });
      return pairs.flip();
    }
    while (sample.remaining() >= BOX_HEADER_BYTES) {
      long declared = Integer.toUnsignedLong(sample.getInt()) - BOX_HEADER_BYTES;
      int type = sample.getInt();
      int size = (int) Math.max(0, Math.min(declared, sample.remaining()));
      if (type == CDAT) {
        pairs.put(sample.slice(sample.position(), size & ~1));
      }
      sample.position(sample.position() + size);
    }
    return pairs.flip();
  }
}

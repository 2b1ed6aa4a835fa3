package dev.kinora.containers.ts;

import dev.kinora.containers.AacTables;
import java.nio.ByteBuffer;
import java.util.List;

/** AAC in ADTS frames (ISO/IEC 14496-3, 1.A.2). Samples lose the header, and are as in MP4. */
final class AdtsSyntax implements AudioSyntax {
  private static final int HEADER_BYTES = 7;

  @Override
  public int frameLength(ByteBuffer bytes) {
    if (bytes.limit() < HEADER_BYTES) {
      return UNDECIDED;
    }
    if ((bytes.getShort(0) & 0xFFF6) != 0xFFF0
        || AacTables.sampleRate(bytes.get(2) >> 2 & 15) == 0) {
      return NO_FRAME;
    }
    int length = bytes.getInt(2) >> 5 & 0x1FFF;
    return length > headerLength(bytes) ? length : NO_FRAME;
  }

  @Override
  public List<ByteBuffer> protectedFrames(ByteBuffer unit) {
    return List.of(body(unit));
  }

  @Override
  public Sound read(ByteBuffer unit) {
    int objectType = (unit.get(2) >> 6 & 3) + 1;
    int rateIndex = unit.get(2) >> 2 & 15;
    int channels = unit.getShort(2) >> 6 & 7;
    // Without a channel configuration the frames describe their own, and a decoder looks for that
    // only behind an ADTS header.
    boolean selfDescribing = channels == 0;
    int config = objectType << 11 | rateIndex << 7 | channels << 3;
    byte[] configBytes =
        selfDescribing ? new byte[0] : new byte[] {(byte) (config >> 8), (byte) config};
    return new Sound(
        Aac.format(objectType, AacTables.sampleRate(rateIndex), channels, configBytes),
        Aac.FRAME_SAMPLES * blockCount(unit),
        selfDescribing ? unit : body(unit));
  }

  private static ByteBuffer body(ByteBuffer frame) {
    return frame.slice(headerLength(frame), frame.limit() - headerLength(frame));
  }

  private static int headerLength(ByteBuffer frame) {
    boolean hasCrc = (frame.get(1) & 1) == 0;
    return HEADER_BYTES + (hasCrc ? 2 * blockCount(frame) : 0);
  }

  private static int blockCount(ByteBuffer frame) {
    return (frame.get(6) & 3) + 1;
  }
}

package dev.kinora.ffmpeg.internal;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.internal.Excess;
import java.nio.ByteBuffer;

/** Looks at the segments of a PGS sample, each a type, a length of 16 bits and that many bytes. */
final class PgsSegments {
  private static final int HEADER_BYTES = 3;
  private static final int OBJECT = 0x15;
  private static final int COMPOSITION = 0x16;
  private static final int FIRST_FRAGMENT = 0x80;

  /** An object's size follows its id, version, flags and length of data. */
  private static final int OBJECT_SIZE_AT = 7;

  private PgsSegments() {}

  /**
   * Checks the sizes that a sample declares, since FFmpeg takes one that is too large for damage.
   *
   * @return whether its last segment is whole
   */
  static boolean check(ByteBuffer sample, Limits limits) throws DecoderException {
    int at = 0;
    while (at + HEADER_BYTES <= sample.limit()) {
      int type = sample.get(at);
      int body = at + HEADER_BYTES;
      at = body + sample.getChar(at + 1);
      int size = type == COMPOSITION ? body : body + OBJECT_SIZE_AT;
      if (size + 4 <= Math.min(at, sample.limit())
          && (type == COMPOSITION
              || (type == OBJECT && (sample.get(body + 3) & FIRST_FRAGMENT) != 0))) {
        String violation = Excess.ofPicture(limits, sample.getChar(size), sample.getChar(size + 2));
        if (violation != null) {
          throw new DecoderException(ErrorCode.LIMIT, violation, null);
        }
      }
    }
    return at == sample.limit();
  }
}

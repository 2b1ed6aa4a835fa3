package dev.kinora.containers.webm;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Splits a block into its frames (RFC 9559, 10.3). */
final class Lacing {
  private static final int NONE = 0;
  private static final int XIPH = 1;
  private static final int FIXED = 2;

  private Lacing() {}

  /** Returns views of the frames, given the block's flags and the bytes that follow them. */
  static List<ByteBuffer> split(int flags, ByteBuffer bytes) throws WebmException {
    int kind = (flags >> 1) & 3;
    if (kind == NONE) {
      return List.of(bytes.slice());
    }
    // The last frame has no stated size: it is what is left.
    long[] sizes = new long[nextByte(bytes)];
    if (kind == FIXED && bytes.remaining() % (sizes.length + 1) != 0) {
      throw misfit();
    }
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] =
          switch (kind) {
            case XIPH -> xiphSize(bytes);
            case FIXED -> bytes.remaining() / (sizes.length + 1);
            default -> i == 0 ? ElementHeader.readVint(bytes) : sizes[i - 1] + difference(bytes);
          };
    }
    List<ByteBuffer> frames = new ArrayList<>();
    for (long size : sizes) {
      if (size < 0 || size > bytes.remaining()) {
        throw misfit();
      }
      frames.add(bytes.slice(bytes.position(), (int) size));
      bytes.position(bytes.position() + (int) size);
    }
    frames.add(bytes.slice());
    return frames;
  }

  private static long xiphSize(ByteBuffer bytes) throws WebmException {
    long size = 0;
    int part;
    do {
      part = nextByte(bytes);
      size += part;
    } while (part == 0xFF);
    return size;
  }

  /** Reads an integer whose range is centred on zero. */
  private static long difference(ByteBuffer bytes) throws WebmException {
    int start = bytes.position();
    long biased = ElementHeader.readVint(bytes);
    return biased - ((1L << (7 * (bytes.position() - start) - 1)) - 1);
  }

  private static int nextByte(ByteBuffer bytes) throws WebmException {
    if (!bytes.hasRemaining()) {
      throw misfit();
    }
    return bytes.get() & 0xFF;
  }

  private static WebmException misfit() {
    return new WebmException("the frames of a WebM block do not fit it");
  }
}

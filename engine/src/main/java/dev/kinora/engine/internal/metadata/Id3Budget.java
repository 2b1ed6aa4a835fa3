package dev.kinora.engine.internal.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Bounds what one sample can grow into, however many tags and chapters it is spread over. */
final class Id3Budget {
  static final int MAX_INFLATED_BYTES = 16 << 20;
  static final int MAX_ITEMS = 1 << 16;

  /** Text shrinks far less than this, and zlib can do a thousand times. */
  private static final int MAX_RATIO = 100;

  private final long maxInflatedBytes;
  private int inflatedBytes;
  private long declaredBytes;
  private int items;

  /** Makes the budget of a sample of some size. With a size of 0, nothing is inflated. */
  Id3Budget(int sampleBytes) {
    maxInflatedBytes = Math.min(MAX_INFLATED_BYTES, (long) MAX_RATIO * sampleBytes);
  }

  /** Returns the size that the compressed frames so far say that they inflate to. */
  long declaredBytes() {
    return declaredBytes;
  }

  /** Counts a frame or a value in one, and returns whether there is room for it. */
  boolean takeItem() {
    if (items == MAX_ITEMS) {
      return false;
    }
    items++;
    return true;
  }

  /** Returns null for zlib data that is spoilt or that there is no room for. */
  @Nullable ByteBuffer inflate(ByteBuffer data, long declared) {
    declaredBytes += declared;
    if (inflatedBytes >= maxInflatedBytes) {
      return null;
    }
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      byte[] piece = new byte[4096];
      while (inflatedBytes < maxInflatedBytes) {
        int count = inflater.inflate(piece);
        if (count == 0) {
          break;
        }
        whole.write(piece, 0, count);
        inflatedBytes += count;
      }
      return inflater.finished() ? ByteBuffer.wrap(whole.toByteArray()) : null;
    } catch (DataFormatException e) {
      return null;
    } finally {
      inflater.end();
    }
  }
}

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

  private int inflatedBytes;
  private int items;

  /** Counts a frame or a value in one, and returns whether there is room for it. */
  boolean takeItem() {
    if (items == MAX_ITEMS) {
      return false;
    }
    items++;
    return true;
  }

  /** Returns null for zlib data that is spoilt or that there is no room for. */
  @Nullable ByteBuffer inflate(ByteBuffer data) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      byte[] piece = new byte[4096];
      while (inflatedBytes < MAX_INFLATED_BYTES) {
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

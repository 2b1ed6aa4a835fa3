package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bytes that are added at the back and taken from the front. */
final class ByteQueue {
  private static final int FIRST_CAPACITY = 1024;

  /** More than any ordinary sample needs. Past this, growth is slow and is given back after use. */
  private static final int LARGE_BYTES = 8 << 20;

  private byte[] bytes = new byte[FIRST_CAPACITY];
  private int start;
  private int end;
  private long position;

  int size() {
    return end - start;
  }

  /** Returns how many bytes have left the queue, which is the place of its first in the stream. */
  long position() {
    return position;
  }

  /** Adds the remaining bytes of a buffer, and leaves its position as it is. */
  void add(ByteBuffer data) {
    int count = data.remaining();
    if (count > bytes.length - end) {
      long needed = (long) size() + count;
      long wanted = Math.min(needed + Math.min(needed, LARGE_BYTES), Integer.MAX_VALUE - 8);
      byte[] target = wanted > bytes.length ? new byte[(int) wanted] : bytes;
      System.arraycopy(bytes, start, target, 0, size());
      bytes = target;
      end -= start;
      start = 0;
    }
    data.get(data.position(), bytes, end, count);
    end += count;
  }

  /** Returns the bytes from index 0. They stay valid until the next {@link #add}. */
  ByteBuffer view() {
    return ByteBuffer.wrap(bytes).slice(start, size());
  }

  /** Removes bytes and returns them like {@link #view}. */
  ByteBuffer take(int count) {
    ByteBuffer taken = ByteBuffer.wrap(bytes).slice(start, count);
    skip(count);
    return taken;
  }

  void skip(int count) {
    start += count;
    position += count;
    if (bytes.length > LARGE_BYTES && size() < FIRST_CAPACITY) {
      bytes = Arrays.copyOfRange(bytes, start, start + FIRST_CAPACITY);
      end -= start;
      start = 0;
    }
  }

  void clear() {
    skip(size());
  }

  /** Returns a copy of the remaining bytes of a buffer. */
  static byte[] copyOf(ByteBuffer data) {
    byte[] copy = new byte[data.remaining()];
    data.get(data.position(), copy);
    return copy;
  }
}

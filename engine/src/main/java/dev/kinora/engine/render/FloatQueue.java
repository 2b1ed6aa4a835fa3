package dev.kinora.engine.render;

import java.nio.FloatBuffer;

/** Samples that are appended at one end and taken at the other, in an array that grows. */
final class FloatQueue {
  private FloatBuffer buffer = FloatBuffer.allocate(0);

  /** Returns the queued samples, from position to limit. Advancing the position takes them. */
  FloatBuffer samples() {
    return buffer;
  }

  /** Takes all that remains of the source. */
  void append(FloatBuffer source) {
    int count = source.remaining();
    int start = extend(count);
    buffer.put(start, source, source.position(), count);
    source.position(source.limit());
  }

  /** Adds room for samples of any value, and returns the index of the first. */
  int extend(int count) {
    if (buffer.capacity() - buffer.limit() < count) {
      int needed = buffer.remaining() + count;
      buffer =
          needed > buffer.capacity() / 2
              ? FloatBuffer.allocate(2 * needed).put(buffer).flip()
              : buffer.compact().flip();
    }
    int start = buffer.limit();
    buffer.limit(start + count);
    return start;
  }

  void clear() {
    buffer.clear().limit(0);
  }
}

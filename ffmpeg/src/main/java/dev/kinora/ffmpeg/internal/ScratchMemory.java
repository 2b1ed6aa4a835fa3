package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Aligned native working memory that grows on demand, for one thread at a time. It comes from
 * FFmpeg's allocator because JavaCPP's own is limited by the Java heap's size and waits for the
 * garbage collector.
 */
final class ScratchMemory implements AutoCloseable {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private @Nullable Pointer memory;
  private ByteBuffer bytes = EMPTY;

  /** Returns native memory as a buffer in native byte order, valid for as long as that memory. */
  static ByteBuffer view(long address, long byteCount) {
    return new Region(address, byteCount).asByteBuffer().order(ByteOrder.nativeOrder());
  }

  /** Returns at least that many bytes, with any content, valid until the next call or the close. */
  ByteBuffer reserve(long byteCount) {
    if (byteCount > bytes.capacity()) {
      close();
      memory = byteCount <= Integer.MAX_VALUE ? av_malloc(byteCount) : null;
      if (memory == null) {
        throw new OutOfMemoryError("No native memory for " + byteCount + " bytes");
      }
      bytes = view(memory.address(), byteCount);
    }
    return bytes;
  }

  int capacity() {
    return bytes.capacity();
  }

  @Override
  public void close() {
    bytes = EMPTY;
    if (memory != null) {
      av_free(memory);
      memory = null;
    }
  }

  private static final class Region extends BytePointer {
    Region(long start, long byteCount) {
      address = start;
      limit = byteCount;
      capacity = byteCount;
    }
  }
}

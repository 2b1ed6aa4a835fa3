package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.nio.ByteBuffer;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Aligned working memory on FFmpeg's heap that grows on demand, for one thread at a time. */
final class ScratchMemory implements AutoCloseable {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private @Nullable Pointer memory;
  private ByteBuffer bytes = EMPTY;

  /** Returns at least that many bytes, with any content, valid until the next call or the close. */
  ByteBuffer reserve(long byteCount) {
    if (byteCount > bytes.capacity()) {
      close();
      memory = NativeMemory.allocated(byteCount <= Integer.MAX_VALUE ? av_malloc(byteCount) : null);
      bytes = NativeMemory.view(new BytePointer(memory), byteCount);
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
}

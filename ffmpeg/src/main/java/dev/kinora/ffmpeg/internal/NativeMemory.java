package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Moves bytes to and from FFmpeg's heap. JavaCPP's own allocations are avoided: they are freed only
 * by the garbage collector, and are refused once the process is a few times larger than its heap.
 */
public final class NativeMemory {
  /** FFmpeg's readers may look this far past the end of their input, and expect zeros there. */
  private static final int PADDING_BYTES = 64;

  private NativeMemory() {}

  /** Returns what an FFmpeg allocator returned, unless it failed. */
  public static <T extends Pointer> T allocated(@Nullable T pointer) {
    if (pointer == null || pointer.isNull()) {
      throw new OutOfMemoryError("FFmpeg could not allocate memory");
    }
    return pointer;
  }

  /** Returns a padded copy of the remaining bytes, to be freed with {@code av_free}. */
  public static BytePointer copyOf(ByteBuffer data) {
    BytePointer copy =
        new BytePointer(allocated(av_mallocz((long) data.remaining() + PADDING_BYTES)));
    view(copy, data.remaining()).put(data.duplicate());
    return copy;
  }

  /** Returns a view in native byte order, which is valid only as long as the memory is. */
  public static ByteBuffer view(@Nullable BytePointer data, long size) {
    return data == null || size <= 0 ? ByteBuffer.allocate(0) : data.capacity(size).asByteBuffer();
  }

  /** Returns a copy on the Java heap. */
  public static byte[] bytes(@Nullable BytePointer data, long size) {
    ByteBuffer view = view(data, size);
    byte[] bytes = new byte[view.remaining()];
    view.get(bytes);
    return bytes;
  }

  /** Returns a C string, or an empty one for a null pointer. */
  public static String text(@Nullable BytePointer string) {
    return string == null ? "" : new String(string.getStringBytes(), StandardCharsets.UTF_8);
  }

  /** Returns FFmpeg's words for an error code, in lower case. */
  public static String describeError(int code) {
    byte[] text = new byte[128];
    avutil.av_strerror(code, text, text.length);
    return new String(text, StandardCharsets.UTF_8).trim().toLowerCase(Locale.ROOT);
  }
}

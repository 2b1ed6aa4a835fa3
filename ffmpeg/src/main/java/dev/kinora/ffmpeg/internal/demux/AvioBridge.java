package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_SEEKABLE_NORMAL;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FORCE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * An {@code AVIOContext} that reads from Java.
 *
 * <p>Nothing may be thrown through native code, and demuxers take most read errors for the end of
 * the file. So a failure is kept here, every further read is refused, and whoever called into
 * FFmpeg calls {@link #rethrow} before believing the result.
 */
final class AvioBridge implements AutoCloseable {
  private static final int BUFFER_BYTES = 32 << 10;
  private static final int SEEK_SET = 0;
  private static final int SEEK_CUR = 1;
  private static final int SEEK_END = 2;

  // JavaCPP has room for only a few instances of a callback class, so one serves every bridge.
  private static final Map<Long, AvioBridge> BRIDGES = new ConcurrentHashMap<>();
  private static final AtomicLong LAST_ID = new AtomicLong();

  private static final Read_packet_Pointer_BytePointer_int READ =
      new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer opaque, BytePointer buffer, int size) {
          AvioBridge bridge = BRIDGES.get(opaque.address());
          return bridge == null ? AVERROR_EXIT : bridge.read(buffer, size);
        }
      };

  private static final Seek_Pointer_long_int SEEK =
      new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer opaque, long offset, int whence) {
          AvioBridge bridge = BRIDGES.get(opaque.address());
          return bridge == null ? AVERROR_EXIT : bridge.seek(offset, whence & ~AVSEEK_FORCE);
        }
      };

  private final long id = LAST_ID.incrementAndGet();
  private final byte[] scratch = new byte[BUFFER_BYTES];
  private final ContainerBytes bytes;
  private final ReadLimits limits;
  private final AVIOContext context;
  private long position;
  private boolean reachedEnd;
  private boolean refusedSeek;
  private @Nullable Throwable failure;

  AvioBridge(ContainerBytes bytes, ReadLimits limits) {
    this.bytes = bytes;
    this.limits = limits;
    BytePointer buffer = new BytePointer(allocated(av_malloc(BUFFER_BYTES)));
    context = allocated(avio_alloc_context(buffer, BUFFER_BYTES, 0, new Id(id), READ, null, SEEK));
    context.seekable(bytes.isSeekable() ? AVIO_SEEKABLE_NORMAL : 0);
    BRIDGES.put(id, this);
  }

  AVIOContext context() {
    return context;
  }

  /** Returns whether FFmpeg has ever asked for bytes past the end. */
  boolean reachedEnd() {
    return reachedEnd;
  }

  /** Returns whether FFmpeg has ever asked an input that cannot seek to do so. */
  boolean refusedSeek() {
    return refusedSeek;
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** Throws what the input threw, if anything. */
  void rethrow() throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    } else if (failure
        != null) { // Other languages throw checked exceptions without declaring them.
      throw new IOException(failure);
    }
  }

  /** Forgets a failure, and the end of the file that FFmpeg made of it. */
  void recover() {
    failure = null;
    context.error(0).eof_reached(0);
  }

  @Override
  public void close() {
    BRIDGES.remove(id);
    av_free(context.buffer()); // Not always the one that it was given.
    avio_context_free(context);
  }

  private int read(BytePointer buffer, int size) {
    if (failure != null) {
      return AVERROR_EXIT;
    }
    try {
      int count = bytes.read(position, scratch, 0, Math.min(size, scratch.length));
      if (count <= 0) {
        reachedEnd = true;
        return AVERROR_EOF;
      }
      // FFmpeg asks for more than its buffer holds only to fill a packet, a table or the like.
      boolean bulk = size > BUFFER_BYTES && size > context.buffer_size();
      limits.see(position, scratch, count, bulk ? size : 0);
      buffer.put(scratch, 0, count);
      position += count;
      return count;
    } catch (Throwable e) {
      failure = e;
      return AVERROR_EXIT;
    }
  }

  private long seek(long offset, int whence) {
    try {
      long length = bytes.length();
      if (length == DataSpec.LENGTH_UNSET && (whence == AVSEEK_SIZE || whence == SEEK_END)) {
        // Zero is what FFmpeg's own pipes say. An error would pass for a huge size with MP3.
        return whence == AVSEEK_SIZE && !bytes.isSeekable() ? 0 : avutil.AVERROR_ENOSYS();
      } else if (whence == AVSEEK_SIZE) {
        return length;
      }
      long target =
          switch (whence) {
            case SEEK_SET -> offset;
            case SEEK_CUR -> position + offset;
            case SEEK_END -> length + offset;
            default -> -1;
          };
      if (target < 0) {
        return avutil.AVERROR_EINVAL();
      } else if (!bytes.canReach(target)) {
        refusedSeek = true;
        return avutil.AVERROR_EPIPE();
      }
      position = target;
      return target;
    } catch (Throwable e) {
      failure = e;
      return AVERROR_EXIT;
    }
  }

  /** A number in the shape of a pointer, which FFmpeg only hands back. */
  private static final class Id extends Pointer {
    Id(long id) {
      address = id;
    }
  }
}

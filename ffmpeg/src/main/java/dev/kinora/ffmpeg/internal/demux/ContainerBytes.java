package dev.kinora.ffmpeg.internal.demux;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.ExtractorInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The input as the demuxer is to see it: without padding at the start or a trailer at the end.
 *
 * <p>The head stays in memory, so it can be examined and then read again from an input that cannot
 * seek. The head may be grown and cut only before anything after it is read.
 */
final class ContainerBytes {
  private static final int SKIP_BUFFER_BYTES = 32 << 10;

  private final ExtractorInput input;
  private byte[] head = new byte[0];
  private int headSize;

  /** What to add to a position after the head to get the input's. */
  private long inputOffset;

  private long end = Long.MAX_VALUE;

  ContainerBytes(ExtractorInput input) {
    this.input = input;
    inputOffset = input.position();
  }

  boolean isSeekable() {
    return input.isSeekable();
  }

  boolean isLocal() {
    return input.isLocal();
  }

  /** Returns the size, or {@link DataSpec#LENGTH_UNSET} if it is neither known nor reached. */
  long length() {
    long length = input.length();
    if (length != DataSpec.LENGTH_UNSET) {
      return Math.min(end, Math.max(headSize, length - inputOffset));
    }
    return end == Long.MAX_VALUE ? DataSpec.LENGTH_UNSET : end;
  }

  /** Returns whether reading can go on from a position. */
  boolean canReach(long position) {
    return input.isSeekable() || Math.max(position, headSize) + inputOffset == input.position();
  }

  /** Reads at least one byte, or returns -1 at the end. */
  int read(long position, byte[] buffer, int offset, int length) throws IOException {
    if (position < headSize) {
      int count = (int) Math.min(length, headSize - position);
      System.arraycopy(head, (int) position, buffer, offset, count);
      return count;
    }
    long size = length();
    long inputPosition = position + inputOffset;
    if ((size != DataSpec.LENGTH_UNSET && position >= size) || inputPosition < 0) {
      return -1;
    }
    if (input.isSeekable() && input.position() != inputPosition) {
      input.seek(inputPosition);
    }
    skipTo(inputPosition);
    int count = input.read(buffer, offset, (int) Math.min(length, end - position));
    if (count < 0 && !input.isSeekable()) {
      end = position;
    }
    return count;
  }

  /** Returns a view of the first bytes: as many as asked for, or all that there are. */
  ByteBuffer head(int size) throws IOException {
    if (head.length < size) {
      head = Arrays.copyOf(head, Math.max(size, head.length + head.length / 2));
    }
    while (headSize < size) {
      int count = read(headSize, head, headSize, size - headSize);
      if (count < 0) {
        break;
      }
      headSize += count;
    }
    return ByteBuffer.wrap(head, 0, Math.min(size, headSize)).slice();
  }

  /** Returns a copy of a range, which is short where the input ends or cannot go. */
  ByteBuffer peek(long position, int size) throws IOException {
    byte[] bytes = new byte[size];
    int filled = 0;
    while (filled < size && (position + filled < headSize || input.isSeekable())) {
      int count = read(position + filled, bytes, filled, size - filled);
      if (count < 0) {
        break;
      }
      filled += count;
    }
    return ByteBuffer.wrap(bytes, 0, filled);
  }

  /** Removes bytes that start in the head, and may go on after it. */
  void cut(int position, int size) {
    int inHead = Math.min(size, headSize - position);
    System.arraycopy(head, position + inHead, head, position, headSize - position - inHead);
    headSize -= inHead;
    inputOffset += size;
    if (end != Long.MAX_VALUE) {
      end = Math.max(headSize, end - size);
    }
  }

  /** Hides everything from a position on. */
  void endAt(long position) {
    end = position;
    headSize = (int) Math.min(headSize, position);
  }

  /** Returns an error that names the input. */
  LoadException error(ErrorCode code, String reason) {
    return new LoadException(code, input.uri(), reason);
  }

  /** Returns whether the buffer has these characters, a byte each, at an index. */
  static boolean has(ByteBuffer data, int index, String text) {
    return index + text.length() <= data.limit()
        && data.slice(index, text.length())
            .equals(ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1)));
  }

  private void skipTo(long inputPosition) throws IOException {
    if (input.position() < inputPosition) {
      byte[] scratch = new byte[SKIP_BUFFER_BYTES];
      for (int count = 0; count >= 0 && input.position() < inputPosition; ) {
        long left = inputPosition - input.position();
        count = input.read(scratch, 0, (int) Math.min(scratch.length, left));
      }
    }
  }
}

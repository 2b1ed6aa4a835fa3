package dev.kinora.offline.internal.cache;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Reuse;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reads one hole from the server, and hands what has come over in spans, even if it ends early. */
final class Fill implements Closeable {
  /** Takes bytes that may be kept. */
  interface Spans {
    void put(long position, byte[] bytes);
  }

  final DataStream answer;
  private final long end;
  private final Supplier<Reuse> reuse;
  private final Spans spans;
  private final ByteBuffer pending;
  private long position;

  Fill(DataStream answer, long position, long end, Supplier<Reuse> reuse, Spans spans) {
    this.answer = answer;
    this.position = position;
    this.end = end;
    this.reuse = reuse;
    this.spans = spans;
    pending =
        ByteBuffer.allocate((int) Math.max(0, Math.min(SpanStore.MAX_SPAN_BYTES, end - position)));
  }

  boolean isDone() {
    return position >= end;
  }

  /** Reads at least one byte. It must not be done. */
  int read(byte[] buffer, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      flush();
    }
    int count =
        answer.read(
            buffer, offset, (int) Math.min(Math.min(length, pending.remaining()), end - position));
    if (count < 0) {
      throw new LoadException(ErrorCode.IO, answer.uri(), "it is shorter than its stated length");
    }
    pending.put(buffer, offset, count);
    position += count;
    if (isDone() && reuse.get() != Reuse.UNDECIDED) {
      flush();
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    try (answer) {
      flush();
    }
  }

  private void flush() {
    if (pending.position() > 0 && reuse.get() == Reuse.ALLOWED) {
      spans.put(position - pending.position(), Arrays.copyOf(pending.array(), pending.position()));
    }
    pending.clear();
  }
}

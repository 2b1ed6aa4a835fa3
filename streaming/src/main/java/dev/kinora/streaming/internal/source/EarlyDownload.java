package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.Signal;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A segment that is requested before it can be played, because its keys, its initialization or its
 * tracks are not known yet. A thread of its own takes the bytes in as they come, so the bandwidth
 * estimate sees the link and not the wait. Several may read them, each from the start.
 */
final class EarlyDownload {
  /** How far it runs ahead of its readers. */
  private static final int MAX_LEAD_BYTES = 2 << 20;

  /** Until somebody waits for it, it takes little of the link from what is needed sooner. */
  private static final int MAX_IDLE_LEAD_BYTES = 128 << 10;

  private static final int CHUNK_BYTES = 32 << 10;

  /** Bytes as they came. A chunk that no reader has yet to pass is garbage. */
  private static final class Chunk {
    final byte[] bytes;
    volatile @Nullable Chunk next;

    Chunk(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  private final Cancellation unwanted = new Cancellation();
  private final AtomicInteger readers = new AtomicInteger();
  private final AtomicLong furthestRead = new AtomicLong();
  private final Signal arrived;
  private final Signal taken;
  private Chunk last = new Chunk(new byte[0]);
  private long loadedBytes;
  private volatile @Nullable Download download;
  private volatile @Nullable LoadException failure;
  private volatile long staleAtUs = Clock.NEVER;
  private volatile boolean ended;
  private volatile int leadBytes = MAX_IDLE_LEAD_BYTES;

  private EarlyDownload(Clock clock) {
    arrived = new Signal(clock);
    taken = new Signal(clock);
  }

  /** Makes the request, which goes on until all its readers are closed. */
  static Reader start(Session session, Segment segment, Map<String, Object> cmcdFields) {
    EarlyDownload early = new EarlyDownload(session.context.clock());
    Reader first = early.new Reader(early.last, early.unwanted);
    session.sideThreads.execute(() -> early.run(session, segment, cmcdFields));
    return first;
  }

  private void run(Session session, Segment segment, Map<String, Object> cmcdFields) {
    try (Cancellation.Registration link = session.released.onCancel(unwanted::cancel);
        Download opened = Download.start(session, segment, cmcdFields, unwanted)) {
      download = opened;
      arrived.raise();
      byte[] buffer = new byte[CHUNK_BYTES];
      for (int count; (count = opened.read(buffer, 0, awaitRoom(opened))) >= 0; ) {
        Chunk chunk = new Chunk(Arrays.copyOf(buffer, count));
        last.next = chunk;
        last = chunk;
        loadedBytes += count;
        arrived.raise();
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = LoadException.from(e, session.uri());
      staleAtUs = session.context.clock().nowUs() + SharedFetches.FRESH_US;
    }
    ended = true;
    arrived.raise();
  }

  private int awaitRoom(Download opened) throws InterruptedIOException {
    if (room() == 0) {
      opened.setPaused(true);
      taken.await(() -> room() >= leadBytes / 2, Clock.NEVER, unwanted);
      opened.setPaused(false);
    }
    return (int) Math.min(CHUNK_BYTES, room());
  }

  private long room() {
    return furthestRead.get() + leadBytes - loadedBytes;
  }

  /** One way through the bytes, for one thread. */
  final class Reader implements SegmentInput.Source, AutoCloseable {
    private final Cancellation cancellation;
    private Chunk chunk;
    private int used;
    private long position;

    private Reader(Chunk first, Cancellation cancellation) {
      chunk = first;
      this.cancellation = cancellation;
      readers.incrementAndGet();
    }

    /** Returns another reader. This one must be open, and not have read. */
    Reader another(Cancellation endsWaits) {
      leadBytes = MAX_LEAD_BYTES;
      taken.raise();
      return new Reader(chunk, endsWaits);
    }

    /** Returns whether the download failed so long ago that another may well succeed. */
    boolean isStale(long nowUs) {
      return nowUs >= staleAtUs;
    }

    /** Waits for the answer to begin, and returns the download unless it has all come. */
    @Nullable Download awaitAnswer() throws IOException {
      arrived.await(() -> download != null || ended, Clock.NEVER, cancellation);
      if (download == null) {
        throw requireNonNull(failure);
      }
      return ended ? null : download;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      arrived.await(
          () -> used < chunk.bytes.length || chunk.next != null || ended,
          Clock.NEVER,
          cancellation);
      int count = 0;
      while (count < length && (used < chunk.bytes.length || advance())) {
        int piece = Math.min(length - count, chunk.bytes.length - used);
        System.arraycopy(chunk.bytes, used, buffer, offset + count, piece);
        used += piece;
        count += piece;
      }
      position += count;
      furthestRead.accumulateAndGet(position, Math::max);
      taken.raise();
      LoadException cause = failure;
      if (count > 0 || length == 0) {
        return count;
      } else if (cause != null) {
        throw cause;
      }
      return -1;
    }

    private boolean advance() {
      Chunk next = chunk.next;
      if (next != null) {
        chunk = next;
        used = 0;
      }
      return next != null;
    }

    @Override
    public void close() {
      if (readers.decrementAndGet() == 0) {
        unwanted.cancel();
      }
    }
  }
}

package dev.kinora.engine.source;

import static dev.kinora.internal.Checks.checkArgument;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A player's pool of pages for samples. Any thread may use it. */
public final class SampleMemory {
  static final int PAGE_BYTES = 32 << 10;

  /**
   * About what a queued sample costs beside its bytes. Counting it bounds a flood of empty ones.
   */
  private static final int BYTES_PER_SAMPLE = 128;

  /**
   * Just under 4 MiB. G1 never moves an array of that size, while it would copy a buffer of small
   * ones at each of many collections, with pauses as long as several frames.
   */
  private static final int MOST_PAGES_A_SLAB = 127;

  private final Deque<ByteBuffer> free = new ArrayDeque<>();
  private long bytesInUse;
  private @Nullable SampleMemory mergedInto;

  /** Creates an empty pool. A source uses {@link SourceContext#memory} instead. */
  public SampleMemory() {}

  /** Returns the bytes that queues hold. */
  public synchronized long bytesInUse() {
    return mergedInto == null ? bytesInUse : mergedInto.bytesInUse();
  }

  /** Makes this pool part of another, which from now on counts its bytes and supplies its pages. */
  public synchronized void mergeInto(SampleMemory pool) {
    checkArgument(mergedInto == null && !equals(pool), "A pool is merged once, into another", pool);
    pool.count(bytesInUse);
    mergedInto = pool;
    free.clear();
  }

  /** Leaves the unused pages to the garbage collector. */
  public synchronized void trim() {
    free.clear();
  }

  synchronized ByteBuffer takePage() {
    if (mergedInto != null) {
      return mergedInto.takePage();
    }
    bytesInUse += PAGE_BYTES;
    if (free.isEmpty()) {
      addSlab();
    }
    return free.pop();
  }

  synchronized void giveBack(ByteBuffer page) {
    if (mergedInto != null) {
      mergedInto.giveBack(page);
      return;
    }
    bytesInUse -= PAGE_BYTES;
    free.push(page);
  }

  void countSamples(long change) {
    count(change * BYTES_PER_SAMPLE);
  }

  /** The pool doubles until its slabs are of the largest size. */
  private void addSlab() {
    int pages = (int) Math.max(1, Math.min(MOST_PAGES_A_SLAB, bytesInUse / PAGE_BYTES));
    ByteBuffer slab = ByteBuffer.allocate(pages * PAGE_BYTES);
    for (int page = 0; page < pages; page++) {
      free.add(slab.slice(page * PAGE_BYTES, PAGE_BYTES));
    }
  }

  private synchronized void count(long bytes) {
    if (mergedInto != null) {
      mergedInto.count(bytes);
    } else {
      bytesInUse += bytes;
    }
  }
}

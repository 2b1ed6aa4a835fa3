package dev.kinora.engine.source;

import java.util.ArrayDeque;
import java.util.Deque;

/** A player's pool of pages for samples. Any thread may use it. */
public final class SampleMemory {
  static final int PAGE_BYTES = 32 << 10;

  /**
   * About what a queued sample costs beside its bytes. Counting it bounds a flood of empty ones.
   */
  private static final int BYTES_PER_SAMPLE = 128;

  private final Deque<byte[]> free = new ArrayDeque<>();
  private long bytesInUse;

  public SampleMemory() {}

  /** Returns the bytes that queues hold. */
  public synchronized long bytesInUse() {
    return bytesInUse;
  }

  /** Leaves the unused pages to the garbage collector. */
  public synchronized void trim() {
    free.clear();
  }

  synchronized byte[] takePage() {
    bytesInUse += PAGE_BYTES;
    return free.isEmpty() ? new byte[PAGE_BYTES] : free.pop();
  }

  synchronized void giveBack(byte[] page) {
    bytesInUse -= PAGE_BYTES;
    free.push(page);
  }

  synchronized void countSamples(long change) {
    bytesInUse += change * BYTES_PER_SAMPLE;
  }
}

package dev.kinora.bench.limits;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.concurrent.locks.LockSupport;

/** What a trial takes of its JVM's heap. */
final class Heap {
  private static long heldBytes;
  private static volatile long peakBytes;

  private Heap() {}

  /** Measures what is in use now, after a full collection. */
  static void noteHeld() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    heldBytes = Math.max(heldBytes, memory.getHeapMemoryUsage().getUsed());
  }

  static long heldBytes() {
    return heldBytes;
  }

  /** Returns the most that was seen in use, garbage included. */
  static long peakBytes() {
    return peakBytes;
  }

  /** Starts to look at the heap every few milliseconds. */
  static void watch() {
    Thread watcher =
        new Thread(
            () -> {
              while (true) {
                peakBytes =
                    Math.max(
                        peakBytes,
                        Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
                LockSupport.parkNanos(5_000_000);
              }
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}

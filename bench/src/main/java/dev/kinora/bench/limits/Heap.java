package dev.kinora.bench.limits;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryType;

/** What a trial takes of its JVM's heap. */
final class Heap {
  private static long heldBytes;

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

  /** Returns the most that outlived the young generation or was too large for it. */
  static long peakBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
        .mapToLong(pool -> pool.getPeakUsage().getUsed())
        .sum();
  }
}

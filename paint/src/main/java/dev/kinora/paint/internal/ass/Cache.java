package dev.kinora.paint.internal.ass;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps what was used last, up to a number of bytes. The class of a key decides that of its value.
 */
final class Cache {
  /** What an entry takes with its key, roughly. */
  private static final int OVERHEAD_BYTES = 320;

  private final Map<Key<?>, Entry> entries = new LinkedHashMap<>(256, 0.75f, true);
  private final long maxBytes;
  private long bytes;

  /** All that a value depends on. */
  interface Key<V> {
    /** Returns how much memory this and its value hold. */
    long bytes(V value);
  }

  private record Entry(Object value, long bytes) {}

  Cache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** The maker may use the cache too. If it throws, nothing is kept. */
  @SuppressWarnings("unchecked") // Only this method puts, and it puts a V.
  <V> V get(Key<V> key, Supplier<V> maker) {
    Entry found = entries.get(key);
    if (found != null) {
      return (V) found.value;
    }
    V value = maker.get();
    long size = key.bytes(value) + OVERHEAD_BYTES;
    if (size <= maxBytes) {
      entries.put(key, new Entry(value, size));
      bytes += size;
      for (Iterator<Entry> oldest = entries.values().iterator(); bytes > maxBytes; ) {
        bytes -= oldest.next().bytes;
        oldest.remove();
      }
    }
    return value;
  }
}

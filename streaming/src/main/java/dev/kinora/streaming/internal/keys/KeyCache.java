package dev.kinora.streaming.internal.keys;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys that were used last. Keys may rotate with every segment, so not all can be kept. */
final class KeyCache<N> {
  static final int CAPACITY = 256;

  private final Map<N, byte[]> keysByName = new LinkedHashMap<>(16, 0.75f, true);

  synchronized byte @Nullable [] get(N name) {
    byte[] key = keysByName.get(name);
    return key == null ? null : key.clone();
  }

  synchronized void put(N name, byte[] key) {
    keysByName.put(name, key.clone());
    if (keysByName.size() > CAPACITY) {
      keysByName.remove(keysByName.keySet().iterator().next());
    }
  }
}

package dev.kinora.ffmpeg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps a bounded number of costly things between uses. A thing that is taken has one user. */
final class IdlePool<T> {
  private final int capacity;
  private final Consumer<T> disposal;
  private final List<T> oldestFirst = new ArrayList<>();

  IdlePool(int capacity, Consumer<T> disposal) {
    this.capacity = capacity;
    this.disposal = disposal;
  }

  /** Removes and returns the most recently used thing that fits, if there is one. */
  synchronized @Nullable T take(Predicate<T> fits) {
    for (int i = oldestFirst.size() - 1; i >= 0; i--) {
      if (fits.test(oldestFirst.get(i))) {
        return oldestFirst.remove(i);
      }
    }
    return null;
  }

  /** Keeps the thing, and disposes of the one longest unused if that makes too many. */
  synchronized void give(T thing) {
    oldestFirst.add(thing);
    if (oldestFirst.size() > capacity) {
      disposal.accept(oldestFirst.remove(0));
    }
  }
}

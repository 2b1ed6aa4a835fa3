package dev.kinora.engine.internal;

import java.util.List;
import java.util.function.Consumer;

/** Takes things down of which some are the application's, and may throw. */
public final class Teardown {
  private Teardown() {}

  /** Acts on every item, and then throws the first failure if there was one. */
  public static <T> void each(List<T> items, Consumer<T> action) {
    for (int i = 0; i < items.size(); i++) {
      try {
        action.accept(items.get(i));
      } catch (RuntimeException | Error first) {
        try {
          each(items.subList(i + 1, items.size()), action);
        } catch (RuntimeException | Error later) {
          // A part that is broken is likely to throw the same thing again.
          if (!later.equals(first)) {
            first.addSuppressed(later);
          }
        }
        throw first;
      }
    }
  }

  /** Takes every step, and then throws the first failure if there was one. */
  public static void all(Runnable... steps) {
    each(List.of(steps), Runnable::run);
  }
}

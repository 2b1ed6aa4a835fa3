package dev.kinora.fuzz;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An input on which a target fails. */
final class Finding {
  private static final Duration SHRINKING_TIME = Duration.ofSeconds(30);

  private Finding() {}

  /** Returns the kind and the place of the fault that an input finds, or null for none. */
  static @Nullable String faultOf(FuzzTarget target, byte[] input) {
    try {
      Trial.timed(target, input);
      return null;
    } catch (OutOfMemoryError | StackOverflowError e) {
      return e.getClass().getName();
    } catch (Exception | AssertionError e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      return Stream.of(root.getStackTrace())
          .filter(frame -> frame.getClassName().startsWith("dev.kinora."))
          .limit(1)
          .map(frame -> " at " + frame)
          .collect(Collectors.joining("", root.getClass().getName(), ""));
    }
  }

  /** Cuts ever shorter stretches out of an input, wherever it then still finds the same fault. */
  static byte[] shrink(FuzzTarget target, byte[] input, String fault) {
    long deadline = System.nanoTime() + SHRINKING_TIME.toNanos();
    byte[] best = input;
    for (int stretch = Integer.highestOneBit(input.length); stretch > 0; stretch /= 2) {
      for (int end = best.length; end >= stretch && System.nanoTime() < deadline; end -= stretch) {
        byte[] shorter = Arrays.copyOf(best, best.length - stretch);
        System.arraycopy(best, end, shorter, end - stretch, best.length - end);
        if (fault.equals(faultOf(target, shorter))) {
          best = shorter;
        }
      }
    }
    return best;
  }
}

package dev.kinora.fuzz;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Puts one input through a target. Whatever is thrown from here is a finding. */
public final class Trial {
  private static final Duration MAX_CPU_TIME = Duration.ofSeconds(2);
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** What no parser throws on purpose, and so may not hide as the cause of a refusal. */
  private static final List<Class<? extends Throwable>> MISTAKES =
      List.of(
          Error.class,
          NullPointerException.class,
          IndexOutOfBoundsException.class,
          NegativeArraySizeException.class,
          BufferUnderflowException.class,
          BufferOverflowException.class,
          ClassCastException.class,
          NoSuchElementException.class);

  private static @Nullable FuzzTarget fuzzed;

  private Trial() {}

  /** Called by Jazzer with the name of the target. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    fuzzed = Targets.named(arguments[0]);
  }

  /** Called by Jazzer with each input. */
  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    timed(requireNonNull(fuzzed), input);
  }

  /** Like {@link #run}, but a slow input is a finding too. */
  static void timed(FuzzTarget target, byte[] input) throws Exception {
    // The first run may have paid for loading and instrumenting classes.
    for (int attempt = 0; attempt < 2; attempt++) {
      if (!isSlow(target, input)) {
        return;
      }
    }
    throw new TimeoutException("The input takes over " + MAX_CPU_TIME.toSeconds() + " s of CPU");
  }

  static void run(FuzzTarget target, byte[] input) throws Exception {
    try {
      target.parse(input.clone());
    } catch (Exception refusal) {
      if (!target.isDocumented(refusal)) {
        throw refusal;
      }
      for (Throwable cause = refusal.getCause(); cause != null; cause = cause.getCause()) {
        for (Class<? extends Throwable> mistake : MISTAKES) {
          if (mistake.isInstance(cause)) {
            throw new ExecutionException("A refusal hides a mistake", cause);
          }
        }
      }
    }
  }

  private static boolean isSlow(FuzzTarget target, byte[] input) throws Exception {
    long start = THREADS.getCurrentThreadCpuTime();
    run(target, input);
    return THREADS.getCurrentThreadCpuTime() - start > MAX_CPU_TIME.toNanos();
  }
}

package dev.kinora.player;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs a random scenario once for each seed. {@code -Dkinora.seeds=5000} runs more of them, and
 * {@code -Dkinora.firstSeed} says where to begin.
 */
final class Seeds {
  /** Turns a thread that spins at one instant of virtual time into a failure. */
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("kinora.patience", 120));

  private Seeds() {}

  /** The scenario is given its source of chance and a log, which a failure prints. */
  static Stream<DynamicTest> run(int usualCount, BiConsumer<Random, Consumer<String>> scenario) {
    int first = Integer.getInteger("kinora.firstSeed", 0);
    return IntStream.range(first, first + Integer.getInteger("kinora.seeds", usualCount))
        .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> runOne(seed, scenario)));
  }

  private static void runOne(int seed, BiConsumer<Random, Consumer<String>> scenario) {
    List<String> log = new CopyOnWriteArrayList<>();
    // Neighbouring seeds would otherwise begin with nearly the same draws.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    try {
      assertTimeoutPreemptively(PATIENCE, () -> scenario.accept(random, log::add));
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("seed " + seed + ", after " + log + ": " + e.getMessage(), e);
    }
  }
}

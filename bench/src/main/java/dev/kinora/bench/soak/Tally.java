package dev.kinora.bench.soak;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts what happens, on any thread. */
final class Tally {
  static final String ACTIONS = "actions";
  static final String FRAMES = "frames";
  static final String ERRORS = "errors of broken items";
  static final String OTHER = "other";
  static final String FAULTS = "faults";

  private final Map<String, Map<String, Long>> counts = new TreeMap<>();

  synchronized void count(String group, String what, long number) {
    counts.computeIfAbsent(group, unused -> new TreeMap<>()).merge(what, number, Long::sum);
  }

  /** Counts something that should never happen, and prints it the first time. */
  synchronized void fault(String what) {
    if (!counts.getOrDefault(FAULTS, Map.of()).containsKey(what)) {
      System.out.println("fault: " + what);
    }
    count(FAULTS, what, 1);
  }

  synchronized long total(String group) {
    return counts.getOrDefault(group, Map.of()).values().stream().mapToLong(n -> n).sum();
  }

  @Override
  public synchronized String toString() {
    return counts.entrySet().stream()
        .map(group -> group.getKey() + ": " + group.getValue() + "\n")
        .collect(Collectors.joining());
  }
}

package dev.kinora.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measurements, any number of them under each name. */
public final class Figures {
  private final Map<String, List<Double>> values = new TreeMap<>();

  public void add(String name, double value) {
    values.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
  }

  void addAll(Figures other) {
    other.values.forEach((name, list) -> list.forEach(value -> add(name, value)));
  }

  public double median(String name) {
    List<Double> sorted = sorted(name);
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** Returns the least value that a share of all, such as 0.99, does not exceed. */
  public double quantile(String name, double share) {
    List<Double> sorted = sorted(name);
    return sorted.get((int) Math.ceil(share * sorted.size()) - 1);
  }

  double worst(String name) {
    return quantile(name, 1);
  }

  /** Passes a figure on to the benchmark that started this process. */
  public static void report(String name, double value) {
    System.out.println(name + " " + value);
  }

  private List<Double> sorted(String name) {
    List<Double> list = values.get(name);
    if (list == null) {
      throw new IllegalStateException("Nothing was measured as " + name);
    }
    return list.stream().sorted().toList();
  }
}

package dev.kinora.bench.soak;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A gauge's readings, one a minute. */
final class Trend {
  private final Gauge gauge;
  private final List<Double> readings = new ArrayList<>();

  Trend(Gauge gauge) {
    this.gauge = gauge;
  }

  Gauge gauge() {
    return gauge;
  }

  double read() throws IOException {
    double reading = gauge.read();
    readings.add(reading);
    return reading;
  }

  boolean grows() {
    return lastQuarter() - firstQuarter() > gauge.allowance();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%-12s first quarter %7.1f, last %7.1f (%+.0f allowed), second half %+7.1f an hour: %s",
        gauge.label(),
        firstQuarter(),
        lastQuarter(),
        gauge.allowance(),
        60 * slope(readings.subList(readings.size() / 2, readings.size())),
        Double.isNaN(lastQuarter()) ? "not measured" : grows() ? "GROWS" : "flat");
  }

  private double firstQuarter() {
    return median(readings.subList(0, quarter()));
  }

  private double lastQuarter() {
    return median(readings.subList(readings.size() - quarter(), readings.size()));
  }

  private int quarter() {
    return (readings.size() + 3) / 4;
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** By least squares, per step. */
  private static double slope(List<Double> values) {
    double products = 0;
    double squares = 0;
    for (int i = 0; i < values.size(); i++) {
      double fromMiddle = i - (values.size() - 1) / 2.0;
      products += fromMiddle * values.get(i);
      squares += fromMiddle * fromMiddle;
    }
    return products / squares;
  }
}

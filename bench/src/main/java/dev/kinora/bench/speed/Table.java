package dev.kinora.bench.speed;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints results as the rows of a Markdown table, each as soon as it is known. */
final class Table {
  private final PrintStream out;

  Table(PrintStream out) {
    this.out = out;
    row("Work", "Kinora", "Peer", "Ratio", "Target");
    out.println("|---|---|---|---|---|");
  }

  /** Adds a figure that is to be at most some multiple of a peer's. */
  void ratio(String work, String unit, double own, String peer, double theirs, double most) {
    double ratio = own / theirs;
    row(
        work,
        amount(own, unit),
        peer + " " + amount(theirs, unit),
        String.format(Locale.ROOT, "%.2f", ratio),
        verdict(ratio, most, ""));
  }

  /** Adds a figure that has a limit of its own. */
  void limit(String work, String unit, double own, double most) {
    row(work, amount(own, unit), "", "", verdict(own, most, unit));
  }

  /** Adds a figure that has no target. */
  void figure(String work, String unit, double own) {
    row(work, amount(own, unit), "", "", "");
  }

  private static String verdict(double value, double most, String unit) {
    return amount(most, unit) + (value <= most ? "" : ", **missed**");
  }

  private static String amount(double value, String unit) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return (rounded.toPlainString() + " " + unit).strip();
  }

  private void row(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }
}

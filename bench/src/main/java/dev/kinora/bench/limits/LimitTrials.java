package dev.kinora.bench.limits;

import dev.kinora.bench.Main;
import dev.kinora.testkit.LoopbackOrigin;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Runs each {@link Case} in a JVM of its own, and prints a table. A case fails if its outcome is
 * another than it expects, if the heap runs out even where that is caught, or if it takes too long.
 */
public final class LimitTrials {
  private static final List<String> JVM_OPTIONS =
      List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-Djava.awt.headless=true");

  /** Processor time counts, since the time that passes depends on what else the machine does. */
  private static final Duration MAX_CPU = Duration.ofSeconds(30);

  private static final Duration MAX_WALL = Duration.ofMinutes(3);
  private static final String RESULT = "result\t";

  private LimitTrials() {}

  private static List<Case> all() {
    List<Case> cases = new ArrayList<>();
    cases.addAll(ManifestCases.all());
    cases.addAll(FileCases.all());
    cases.addAll(SubtitleCases.all());
    return cases;
  }

  /** Runs the cases whose names start with one of the arguments, or all. */
  public static void run(List<String> prefixes) throws Exception {
    System.setProperty("kinora.fixtures", Main.file("fixtures/media").toString());
    System.out.println("| Case | Outcome | Time, s | CPU, s | Peak heap, MiB | Held, MiB |");
    System.out.println("|---|---|---|---|---|---|");
    List<String> failed = new ArrayList<>();
    for (Case each : all()) {
      if (prefixes.isEmpty() || prefixes.stream().anyMatch(each.name()::startsWith)) {
        List<String> cells = measure(each);
        boolean passes =
            cells.size() > 1 && Pattern.compile(each.expected()).matcher(cells.get(0)).find();
        System.out.println(
            "| "
                + each.name()
                + (passes ? " | " : " | **failed** ")
                + String.join(" | ", cells)
                + " |");
        if (!passes) {
          failed.add(each.name());
        }
      }
    }
    if (!failed.isEmpty()) {
      System.err.println("Failed: " + String.join(" ", failed));
      System.exit(1);
    }
  }

  /** Runs one trial. Its arguments are the name of a case and a URL. */
  public static void main(String[] args) throws Exception {
    Case named = all().stream().filter(each -> each.name().equals(args[0])).findAny().orElseThrow();
    Heap.watch();
    long startNs = System.nanoTime();
    String outcome = named.trial().run(URI.create(args[1]));
    System.out.printf(
        Locale.ROOT,
        "%s%s\t%.1f\t%.1f\t%d\t%d%n",
        RESULT,
        outcome,
        (System.nanoTime() - startNs) / 1e9,
        cpu(ProcessHandle.current()).toMillis() / 1e3,
        Heap.peakBytes() >> 20,
        Heap.heldBytes() >> 20);
  }

  /** Returns the outcome and its figures, or only why there is none. */
  private static List<String> measure(Case each) throws Exception {
    Path output = Files.createTempFile("kinora-limits", ".log");
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(JVM_OPTIONS);
      command.addAll(
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              LimitTrials.class.getName(),
              each.name(),
              each.input().serve(origin).toString()));
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      if (!endsInTime(process)) {
        return List.of("it took too long");
      }
      List<String> lines = Files.readAllLines(output);
      return lines.stream()
          .filter(line -> line.startsWith(RESULT) && process.exitValue() == 0)
          .map(line -> List.of(line.substring(RESULT.length()).split("\t", -1)))
          .findAny()
          .orElse(
              List.of(
                  "exit " + process.exitValue() + ": " + lines.stream().findFirst().orElse("")));
    } finally {
      Files.delete(output);
    }
  }

  private static boolean endsInTime(Process process) throws InterruptedException {
    long giveUpNs = System.nanoTime() + MAX_WALL.toNanos();
    while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
      if (cpu(process.toHandle()).compareTo(MAX_CPU) > 0 || System.nanoTime() - giveUpNs > 0) {
        process.destroyForcibly().waitFor();
        return false;
      }
    }
    return true;
  }

  private static Duration cpu(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }
}

package dev.kinora.bench;

import dev.kinora.bench.limits.LimitTrials;
import dev.kinora.bench.manifest.ManifestReading;
import dev.kinora.bench.soak.Soak;
import dev.kinora.bench.speed.Speed;
import dev.kinora.bench.stream.RoundTrips;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the benchmark that its first argument names. */
public final class Main {
  private static final Map<String, Benchmark> BENCHMARKS =
      new TreeMap<>(
          Map.of(
              "ass",
              AssFrames::run,
              "limits",
              LimitTrials::run,
              "pictures",
              Pictures::run,
              "soak",
              Soak::run,
              "speed",
              Speed::run,
              "manifests",
              arguments -> ManifestReading.main(arguments.toArray(String[]::new)),
              "trips",
              arguments -> RoundTrips.main(new String[0])));

  private interface Benchmark {
    void run(List<String> arguments) throws Exception;
  }

  private Main() {}

  public static void main(String[] args) throws Exception {
    Benchmark benchmark = args.length == 0 ? null : BENCHMARKS.get(args[0]);
    if (benchmark == null) {
      System.err.println("Name one of " + String.join(", ", BENCHMARKS.keySet()));
      System.exit(2);
    } else {
      benchmark.run(List.of(args).subList(1, args.length));
    }
  }

  /** Returns a file of the project. */
  public static Path file(String path) {
    return Path.of(System.getProperty("kinora.root", "."), path);
  }
}

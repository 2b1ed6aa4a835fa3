package dev.kinora.bench.soak;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The measured process. One player lives from start to end, and a second is released and made anew
 * all the time. Each minute the first is emptied and the second released, and the gauges are read.
 */
public final class SoakRun {
  private static final long MINUTE_NS = TimeUnit.MINUTES.toNanos(1);
  private static final double CORE_SHARE = 0.3;
  private static final int MAX_PAUSE_MS = 250;
  private static final int SETTLING_MS = 1_000;

  private final Tally tally = new Tally();
  private final Random random;
  private final RandomUser lasting;
  private final RandomUser passing;

  private SoakRun(long seed, boolean leaks, Catalogue catalogue) {
    random = new Random(seed);
    Screens screens = new Screens(tally, leaks);
    lasting = new RandomUser(new Random(random.nextLong()), catalogue, screens, tally);
    passing = new RandomUser(new Random(random.nextLong()), catalogue, screens, tally);
  }

  /** Takes the minutes, the seed, whether to leak, the fixtures' folder and URL, and live URLs. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Catalogue catalogue =
        new Catalogue(
            Path.of(args[3]),
            URI.create(args[4]),
            Stream.of(args).skip(5).map(URI::create).toList());
    SoakRun run = new SoakRun(Long.parseLong(args[1]), Boolean.parseBoolean(args[2]), catalogue);
    System.out.printf(
        "%s minutes, seed %s, %d items, Java %s%n",
        args[0], args[1], catalogue.size(), Runtime.version());
    System.exit(run.passes(Integer.parseInt(args[0])) ? 0 : 1);
  }

  private boolean passes(int minutes) throws IOException, InterruptedException {
    List<Trend> trends = Stream.of(Gauge.values()).map(Trend::new).toList();
    System.out.print("minute");
    trends.forEach(trend -> System.out.printf("%13s", trend.gauge().label()));
    System.out.printf("%10s%10s%7s%n", "actions", "frames", "core");
    for (int minute = 1; minute <= minutes; minute++) {
      long framesBefore = tally.total(Tally.FRAMES);
      double core = useForAMinute();
      if (tally.total(Tally.FRAMES) == framesBefore) {
        tally.fault("no frame was shown in a whole minute");
      }
      lasting.empty();
      passing.release();
      // Frames that were left to the collector are freed some time after it has run.
      System.gc();
      Thread.sleep(SETTLING_MS);
      StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%6d", minute));
      for (Trend trend : trends) {
        line.append(String.format(Locale.ROOT, "%13.1f", trend.read()));
      }
      System.out.printf(
          Locale.ROOT,
          "%s%10d%10d%7.2f%n",
          line,
          tally.total(Tally.ACTIONS),
          tally.total(Tally.FRAMES),
          core);
    }
    lasting.release();
    System.out.println();
    trends.forEach(System.out::println);
    System.out.println();
    System.out.print(tally);
    boolean passes = trends.stream().noneMatch(Trend::grows) && tally.total(Tally.FAULTS) == 0;
    System.out.println(passes ? "PASS: nothing grew, and nothing failed" : "FAIL");
    return passes;
  }

  /** Returns the share of a core that it took. */
  private double useForAMinute() throws InterruptedException {
    long startNs = System.nanoTime();
    long cpuBeforeNs = cpuNs();
    double core = 0;
    while (System.nanoTime() - startNs < MINUTE_NS) {
      if (core <= CORE_SHARE) {
        if (random.nextInt(40) == 0) {
          passing.release();
        }
        (random.nextBoolean() ? lasting : passing).act();
        // Half of the calls come in bursts.
        Thread.sleep(random.nextBoolean() ? 0 : random.nextInt(MAX_PAUSE_MS));
      } else {
        Thread.sleep(MAX_PAUSE_MS);
      }
      core = (double) (cpuNs() - cpuBeforeNs) / (System.nanoTime() - startNs);
    }
    return core;
  }

  private static long cpuNs() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}

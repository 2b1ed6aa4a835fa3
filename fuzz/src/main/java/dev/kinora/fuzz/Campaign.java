package dev.kinora.fuzz;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of Jazzer on one target, in a JVM of its own. */
final class Campaign {
  /** The wait for an input that never ends. It is long because it is not CPU time. */
  private static final int HANG_SECONDS = 60;

  /** Loops over pixels tell the fuzzer little, and tracing them would take most of its time. */
  private static final String UNTRACED =
      "dev.kinora.fuzz.**" + File.pathSeparator + "dev.kinora.paint.internal.raster.**";

  private static final Pattern PROGRESS = Pattern.compile("^#(\\d+)\\s.*\\bcov: (\\d+)");
  private static final Pattern FINDING = Pattern.compile("Test unit written to (.*)");
  private static final Pattern FAULT = Pattern.compile("^== Java Exception: (.*)|ERROR: (libF.*)");

  private final String name;
  private final FuzzTarget target;
  private final Path folder;

  Campaign(String name, Path work) throws IOException {
    this.name = name;
    this.target = Targets.named(name);
    this.folder = Files.createDirectories(work.resolve(name)).toAbsolutePath();
  }

  /** Fuzzes, prints the figures and findings, and returns whether all was well. */
  boolean run(int seconds, List<Path> seedFolders) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command(seconds, seedFolders));
    long start = System.nanoTime();
    Process jazzer = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(jazzer::destroyForcibly));
    Duration cpu = Duration.ZERO;
    while (!jazzer.waitFor(500, TimeUnit.MILLISECONDS)) {
      cpu = jazzer.info().totalCpuDuration().orElse(cpu);
    }
    int findings = report(log, Duration.ofNanos(System.nanoTime() - start), cpu);
    if (findings == 0 && jazzer.exitValue() != 0) {
      System.out.println("  Jazzer failed; see " + log);
    }
    return findings == 0 && jazzer.exitValue() == 0;
  }

  private List<String> command(int seconds, List<Path> seedFolders) throws IOException {
    Path findings = Files.createDirectories(folder.resolve("findings"));
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:-OmitStackTraceInFastThrow");
    // The heap's size and the properties are those that fuzz/run gave this JVM.
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    Collections.addAll(
        command,
        "-cp",
        System.getProperty("java.class.path"),
        "com.code_intelligence.jazzer.Jazzer",
        "--target_class=" + Trial.class.getName(),
        "--target_args=" + name,
        "--instrumentation_includes=dev.kinora.**",
        "--instrumentation_excludes=" + UNTRACED,
        "--custom_hook_includes=dev.kinora.**",
        "--custom_hook_excludes=" + UNTRACED,
        "--keep_going=100",
        "--reproducer_path=" + Files.createDirectories(folder.resolve("reproducers")),
        "-artifact_prefix=" + findings + File.separator,
        "-max_total_time=" + seconds,
        "-timeout=" + HANG_SECONDS,
        "-report_slow_units=" + HANG_SECONDS,
        "-max_len=" + target.maxInputBytes());
    if (!target.dictionary().isEmpty()) {
      command.add("-dict=" + writeDictionary());
    }
    command.add(writeCorpus().toString());
    seedFolders.stream().filter(Files::isDirectory).forEach(each -> command.add(each.toString()));
    return command;
  }

  private Path writeCorpus() throws IOException {
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    int count = 0;
    for (byte[] seed : target.seeds()) {
      Files.write(corpus.resolve("seed-" + count++), seed);
    }
    return corpus;
  }

  private Path writeDictionary() throws IOException {
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    return Files.write(
        folder.resolve("dictionary"),
        target.dictionary().stream()
            .map(word -> '"' + escapes.formatHex(word.getBytes(StandardCharsets.ISO_8859_1)) + '"')
            .toList());
  }

  /** Prints what a log says, and returns the number of findings. */
  private int report(Path log, Duration time, Duration cpu) throws IOException {
    String inputs = "0";
    String edges = "0";
    String fault = "";
    List<String> findings = new ArrayList<>();
    for (String line : Files.readAllLines(log, StandardCharsets.ISO_8859_1)) {
      Matcher progress = PROGRESS.matcher(line);
      Matcher cause = FAULT.matcher(line);
      Matcher finding = FINDING.matcher(line);
      if (progress.find()) {
        inputs = progress.group(1);
        edges = progress.group(2);
      } else if (cause.find()) {
        fault = Objects.requireNonNullElse(cause.group(1), cause.group());
      } else if (finding.find()) {
        findings.add("  " + finding.group(1) + "  " + fault.replaceAll("[^ -~]", "?"));
      }
    }
    System.out.printf(
        "%s: %d s, %d s of CPU, %s inputs, %s edges covered, %d findings%n",
        name, time.toSeconds(), cpu.toSeconds(), inputs, edges, findings.size());
    findings.forEach(System.out::println);
    return findings.size();
  }
}

package dev.kinora.bench.speed;

import dev.kinora.bench.Main;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command line to measure. A run gives {@link #WALL_S}, {@link #CPU_S}, {@link #PEAK_MB}, {@link
 * #FIRST_LINE_MS}, and every line of its output that is a name and a number.
 */
record Program(List<String> command) {
  static final String WALL_S = "wall";
  static final String CPU_S = "cpu";
  static final String PEAK_MB = "peak";
  static final String FIRST_LINE_MS = "first-line";
  private static final Pattern FIGURE = Pattern.compile("([a-z][\\w.-]*) (-?[\\d.E-]+)");
  private static final Pattern PEER_JAR = Pattern.compile("javacv|vlcj|jna");
  private static final String TIME_LIMIT_S = "300";

  static Program of(Object... words) {
    return new Program(Stream.of(words).map(String::valueOf).toList());
  }

  /** The built command, without the checkout's check for changed sources. */
  static Program kinora(Object... arguments) {
    return of(Main.file("app/target/kinora/bin/kinora")).with(arguments);
  }

  /** A user of the library, on a JVM with its default settings. */
  static Program library(Class<?> main, Object... arguments) {
    return java(jar -> !PEER_JAR.matcher(jar).lookingAt(), main.getName()).with(arguments);
  }

  /** A class of the peers' profile, with only the jars that it needs. */
  static Program peer(String className, Object... arguments) {
    Pattern needed =
        Pattern.compile(className.startsWith("Vlcj") ? "vlcj|jna" : "javac(v|pp)|ffmpeg");
    return java(jar -> needed.matcher(jar).lookingAt(), "dev.kinora.bench.peer." + className)
        .with(arguments);
  }

  /** Runs the programs in turn, again and again, so that a busy moment is not all one's own. */
  static List<Figures> inTurn(int rounds, Program... programs)
      throws IOException, InterruptedException {
    List<Figures> all = Stream.generate(Figures::new).limit(programs.length).toList();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < programs.length; i++) {
        all.get(i).addAll(programs[i].run());
      }
    }
    return all;
  }

  Program withJavaOptions(Object... options) {
    return of(command.get(0)).with(options).with(command.subList(1, command.size()).toArray());
  }

  Figures run() throws IOException, InterruptedException {
    Path usage = Files.createTempFile("kinora-bench", ".time");
    Path errors = Files.createTempFile("kinora-bench", ".log");
    try {
      Program timed =
          of("time", "-o", usage, "-f", "%U %S %M", "timeout", TIME_LIMIT_S)
              .with(command.toArray());
      Figures figures = new Figures();
      long startNs = System.nanoTime();
      Process process = new ProcessBuilder(timed.command).redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      readFigures(process, startNs, figures);
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(errors));
      }
      figures.add(WALL_S, (System.nanoTime() - startNs) / 1e9);
      String[] used = Files.readString(usage).trim().split(" ", -1);
      figures.add(CPU_S, Double.parseDouble(used[0]) + Double.parseDouble(used[1]));
      figures.add(PEAK_MB, Double.parseDouble(used[2]) * 1024 / 1e6);
      return figures;
    } finally {
      Files.delete(usage);
      Files.delete(errors);
    }
  }

  private static void readFigures(Process process, long startNs, Figures figures)
      throws IOException {
    try (BufferedReader output = process.inputReader()) {
      String line = output.readLine();
      figures.add(FIRST_LINE_MS, (System.nanoTime() - startNs) / 1e6);
      for (; line != null; line = output.readLine()) {
        Matcher figure = FIGURE.matcher(line);
        if (figure.matches()) {
          figures.add(figure.group(1), Double.parseDouble(figure.group(2)));
        }
      }
    }
  }

  private Program with(Object... more) {
    return new Program(Stream.concat(command.stream(), of(more).command.stream()).toList());
  }

  private static Program java(Predicate<String> takesJar, String main) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.endsWith(".jar") || takesJar.test(new File(entry).getName()))
            .collect(Collectors.joining(File.pathSeparator));
    return of(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-Dkinora.root=" + Main.file(""),
        "-cp",
        classPath,
        main);
  }
}

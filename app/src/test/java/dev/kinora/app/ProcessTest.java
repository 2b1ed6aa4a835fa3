package dev.kinora.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only shows in a process of its own. */
class ProcessTest {
  private static final Path MUTE = Fixtures.path("command/mute.mkv");

  @TempDir Path folder;

  @Test
  void withoutADisplayPlaySaysSoAndShowsProgress() throws Exception {
    Outcome outcome =
        Outcome.ofProcess(kinora("-Djava.awt.headless=true", MUTE, "--start", "1.5").start());
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).endsWith("playing without a window"),
            line -> assertThat(line).isEqualTo("Playing 0:01 / 0:02"));
  }

  @Test
  void withoutADisplayNoArgumentsGiveTheHelpAsWrongUsage() throws Exception {
    Outcome outcome = Outcome.ofProcess(kinora("-Djava.awt.headless=true").start());
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("Usage: kinora");
  }

  @Test
  @Tag("window")
  void theLookAndFeelOfMenusIsNotLoadedJustToPlay() throws Exception {
    Outcome outcome =
        Outcome.ofProcess(kinora("-verbose:class", MUTE, "--quit", "--start", "1.8").start());
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out()).contains("dev.kinora.swing.PlayerView");
    assertThat(outcome.out().lines().filter(loaded -> loaded.contains("] com.formdev."))).isEmpty();
  }

  @Test
  void withoutADisplayBadInputStillGetsOneLine() throws Exception {
    Outcome.ofProcess(kinora("-Djava.awt.headless=true", folder.resolve("absent.mp4")).start())
        .fails(1, "no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"probe", "play --fast --frames -", "play --headless --start 1.9"})
  void awtIsNotLoadedWithoutAWindow(String line) throws Exception {
    Object[] args =
        Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(Fixtures.path("command/clip.mp4")))
            .toArray();
    Outcome outcome = Outcome.ofProcess(kinora("-verbose:class", args).start());
    assertThat(outcome.exitCode()).isZero();
    assertThat(
            outcome
                .out()
                .lines()
                .filter(loaded -> loaded.matches(".* (java\\.awt|javax\\.swing|sun\\.awt)\\..*")))
        .isEmpty();
    assertThat(outcome.out()).contains("dev.kinora.player.Kinora");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDashReadsAPipe() throws Exception {
    Process process = kinora("-Xmx64m", "--fast", "--frames", "-", "-").start();
    try (OutputStream pipe = process.getOutputStream()) {
      Files.copy(MUTE, pipe);
    }
    assertThat(Outcome.ofProcess(process).succeeds()).hasLineCount(50);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStopsPlaybackAndStillWritesTheReport() throws Exception {
    Path report = folder.resolve("report");
    Process process = kinora("-Xmx64m", "--headless", "--loop", "--report", report, MUTE).start();
    try {
      assertThat(process.errorReader(UTF_8).readLine()).startsWith("Playing");
    } finally {
      process.toHandle().destroy();
    }
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(Json.read(report).at("/state")).isEqualTo("stopped");
    assertThat((int) Json.read(report).at("/video/rendered")).isPositive();
  }

  static ProcessBuilder kinora(String jvmOption, Object... args) {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                jvmOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(args).map(String::valueOf).forEach(line::add);
    ProcessBuilder process = new ProcessBuilder(line);
    // The JVM would announce these on standard error.
    process
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return process;
  }
}

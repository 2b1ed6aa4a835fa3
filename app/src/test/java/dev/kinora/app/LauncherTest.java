package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a miniature checkout, with a script in place of Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String WORKING_MAVEN =
      """
      echo Maven talks; cat; echo >>builds
      mkdir -p app/target/kinora/bin
      printf '#!/bin/sh\\nprintf "[%%s]" "$@"; cat' >app/target/kinora/bin/kinora
      chmod +x app/target/kinora/bin/kinora
      touch app/target/kinora.stamp
      """;

  @TempDir Path folder;
  private Path root;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    root = folder.resolve("a checkout");
    source =
        Files.createFile(Files.createDirectories(root.resolve("app/src/main")).resolve("A.java"));
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(root.resolve("app/pom.xml"));
    Files.copy(Path.of("../kinora"), root.resolve("kinora"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/kinora"));
    setMaven(WORKING_MAVEN);
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        date(file, 1000);
      }
    }
  }

  @Test
  void buildsOnceAndLeavesArgumentsInputAndOutputToTheCommand() throws Exception {
    Outcome first = Outcome.ofProcess(launch());
    assertThat(first.out()).isEqualTo("[a b][*]typed");
    assertThat(first.err()).hasLineCount(1).contains("building");
    assertThat(Outcome.ofProcess(launch()).succeeds()).isEqualTo(first.out());
  }

  @Test
  void buildsAgainAfterAnEditOrADeletion() throws Exception {
    Outcome.ofProcess(launch());
    date(root.resolve("app/target/kinora.stamp"), 2000);
    date(source, 3000);
    assertThat(Outcome.ofProcess(launch()).err()).contains("have changed");
    date(root.resolve("app/target/kinora.stamp"), 4000);
    Outcome.ofProcess(launch()).succeeds();
    Files.delete(source);
    assertThat(Outcome.ofProcess(launch()).err()).contains("have changed");
  }

  @Test
  void runsThatStartTogetherShareOneBuild() throws Exception {
    for (Process process : List.of(launch(), launch(), launch())) {
      assertThat(Outcome.ofProcess(process).out()).endsWith("typed");
    }
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);
  }

  @Test
  void aLockLeftByADeadProcessIsTakenOver() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("app/target")).resolve("kinora.lock"),
        Path.of(Long.toString(dead.pid())));
    assertThat(Outcome.ofProcess(launch()).out()).endsWith("typed");
  }

  @Test
  void aFailedBuildShowsWhy() throws Exception {
    setMaven("echo '[ERROR] A.java: cannot find symbol'; exit 1");
    Outcome outcome = Outcome.ofProcess(launch());
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("cannot find symbol", "the build failed");
  }

  private void setMaven(String script) throws IOException {
    assertThat(
            Files.writeString(folder.resolve("mvn"), "#!/bin/sh\n" + script)
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  private static void date(Path file, long seconds) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(seconds, TimeUnit.SECONDS));
  }

  private Process launch() throws IOException {
    Path input = folder.resolve("input");
    if (!Files.exists(input)) {
      Files.writeString(input, "typed");
    }
    ProcessBuilder process =
        new ProcessBuilder("sh", "link", "a b", "*")
            .directory(folder.toFile())
            .redirectInput(input.toFile());
    process.environment().put("PATH", folder + ":" + System.getenv("PATH"));
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return process.start();
  }
}

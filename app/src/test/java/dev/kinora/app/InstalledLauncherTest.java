package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the installed launcher, with a script in place of Java that prints its options. */
@DisabledOnOs(OS.WINDOWS)
class InstalledLauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case "$*" in
        *-Xshare:dump*) touch classes.jsa; exit $STATUS ;;
        *NativesUnpacker) mkdir natives; exit $STATUS ;;
      esac
      echo "$@"
      """;

  @TempDir Path home;
  private Path cache;

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectories(home.resolve("bin"));
    Files.copy(Path.of("src/main/dist/bin/kinora"), bin.resolve("kinora"));
    setMode(Files.writeString(bin.resolve("java"), JAVA), "rwx------");
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("a.jar"));
    cache = home.resolve("cache");
  }

  @Test
  void theCacheIsMadeSoThatOthersCannotWriteToItWhateverTheUmask() throws Exception {
    assertThat(launch(0)).contains("SharedArchiveFile=", "-Dkinora.natives=");
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path file : files.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .matches("....-..-.");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rwxrwxr-x", "rwxr-xrwx"})
  void aCacheThatOthersCanWriteToIsNotUsed(String mode) throws Exception {
    launch(0);
    setMode(cache, mode);
    assertStartsWithoutCache(launch(0));
  }

  @Test
  void aCacheThatCannotBeMadeIsDoneWithout() throws Exception {
    Files.createFile(cache);
    assertStartsWithoutCache(launch(0));
  }

  @Test
  void whatAFailedStepLeftIsNotUsed() throws Exception {
    assertStartsWithoutCache(launch(1));
  }

  @Test
  void onlyItsOwnOldFoldersAreCleared() throws Exception {
    for (String name : List.of("kinora-1", "2020")) {
      Files.setLastModifiedTime(
          Files.createDirectories(cache.resolve(name)), FileTime.fromMillis(0));
    }
    setMode(cache, "rwx------");
    launch(0);
    assertThat(cache.resolve("kinora-1")).doesNotExist();
    assertThat(cache.resolve("2020")).exists();
  }

  private static void assertStartsWithoutCache(String options) {
    assertThat(options).contains("app.Main").doesNotContain("SharedArchiveFile", "kinora.natives");
  }

  private static void setMode(Path path, String mode) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  private String launch(int statusOfPreparing) throws Exception {
    ProcessBuilder process =
        new ProcessBuilder("sh", "-c", "umask 0; exec sh bin/kinora").directory(home.toFile());
    process.environment().put("JAVA_HOME", home.toString());
    process.environment().put("STATUS", Integer.toString(statusOfPreparing));
    return Outcome.ofProcess(process.start()).succeeds();
  }
}

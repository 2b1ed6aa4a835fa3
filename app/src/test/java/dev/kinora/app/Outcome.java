package dev.kinora.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.app.internal.KinoraCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a run of the command left behind. */
public record Outcome(int exitCode, String out, String err) {
  static {
    // No run may read or change the settings of whoever runs the tests.
    System.setProperty("kinora.home", Path.of("target", "home").toAbsolutePath().toString());
  }

  /** Runs the command in this process. */
  public static Outcome of(Object... args) {
    return of(new Abort(), args);
  }

  public static Outcome of(Abort abort, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        KinoraCommand.run(
            Stream.of(args).map(String::valueOf).toList(), new Terminal(out, err, false), abort);
    return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Waits for a process that writes less than a pipe holds to standard error. */
  public static Outcome ofProcess(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  /** Checks for a silent success, and returns standard output. */
  public String succeeds() {
    assertThat(err).isEmpty();
    assertThat(exitCode).isZero();
    return out;
  }

  /** Checks the exit code, and that one line says the given things and no more is said. */
  public void fails(int expectedCode, String... phrases) {
    assertThat(err)
        .startsWith("kinora: ")
        .hasLineCount(1)
        .contains(phrases)
        .doesNotContain("Exception");
    assertThat(exitCode).isEqualTo(expectedCode);
  }
}

package dev.kinora.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command meets each kind of bad input with exit code 1 and one line that names the cause. */
@ParameterizedClass
@ValueSource(strings = {"play", "probe", "snapshot"})
class BadInputTest {
  private static final byte[] PAGE =
      "<!DOCTYPE html><html><body>Please sign in</body></html>".getBytes(UTF_8);

  @Parameter String command;
  @TempDir Path folder;

  @Test
  void aMissingFile() {
    open(folder.resolve("absent.mp4")).fails(1, "absent.mp4", "no such file");
  }

  @Test
  void anEmptyFile() throws IOException {
    open(file(new byte[0])).fails(1, "input.mp4", "empty");
  }

  @Test
  void aFileCutShortInItsHeader() throws IOException {
    open(file(Arrays.copyOf(Fixtures.bytes("command/clip.mp4"), 300)))
        .fails(1, "input.mp4", "truncated");
  }

  @Test
  void aFileThatIsNotMedia() throws IOException {
    open(file("A shopping list\n".repeat(200).getBytes(UTF_8)))
        .fails(1, "input.mp4", "media format");
  }

  @Test
  void aWebPage() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      open(origin.serve("/film.mp4", PAGE)).fails(1, "/film.mp4", "web page");
    }
  }

  @Test
  void aUrlThatIsNotFoundIsNamedWithoutItsSecrets() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      Outcome outcome = open(origin.uri("/film.mp4") + "?token=secret");
      outcome.fails(1, "/film.mp4", "404");
      assertThat(outcome.err()).doesNotContain("secret");
    }
  }

  @Test
  void aRefusedConnection() {
    URI closed;
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      closed = origin.uri("/film.mp4");
    }
    open(closed).fails(1, "/film.mp4", "refused");
  }

  @Test
  void verboseAddsTheTrace() {
    Outcome outcome = open(folder.resolve("absent.mp4"), "--verbose");
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).startsWith("kinora: ").contains("    at dev.kinora.");
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input.mp4"), bytes);
  }

  private Outcome open(Object... words) {
    List<Object> args = new ArrayList<>(List.of(command));
    args.addAll(List.of(words));
    if (command.equals("play")) {
      args.add("--fast");
    } else if (command.equals("snapshot")) {
      args.addAll(List.of("--at", "0", "-o", folder.resolve("out.png")));
    }
    Outcome outcome = Outcome.of(args.toArray());
    assertThat(outcome.out()).isEmpty();
    return outcome;
  }
}

package dev.kinora.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types at the command in a pseudo-terminal, which util-linux's {@code script} makes. */
@Tag("window")
class TerminalKeysTest {
  private static final Path MUTE = Fixtures.path("command/mute.mkv");

  private final StringBuilder screen = new StringBuilder();
  private Process script;

  @AfterEach
  void end() {
    script.descendants().forEach(ProcessHandle::destroyForcibly);
    script.destroyForcibly();
  }

  @ParameterizedTest
  @CsvSource({"q, 0", "Ctrl-C, 130", "SIGTERM, 143", "error, 1"})
  void keysWorkThePlayerAndTheModeIsRestored(String ending, int exitCode) throws IOException {
    start("--headless", "--speed", "0.25", MUTE, "absent.mp4");
    await("Playing");
    type(" 5\033[B");
    await("Paused 0:01 / 0:02, item 1 of 2  Volume 95%");
    type("?");
    await("Quit");

    switch (ending) {
      case "q" -> type("q");
      case "Ctrl-C" -> type("\003");
      case "error" -> type("N");
      default ->
          script
              .descendants()
              .filter(process -> process.info().command().orElse("").endsWith("/java"))
              .forEach(ProcessHandle::destroy);
    }
    await("done");
    List<String> modes =
        Pattern.compile("mode=(\\S+)")
            .matcher(screen)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(modes).hasSize(2).containsOnly(modes.get(0));
    assertThat(screen).contains("exit=" + exitCode + " ");
  }

  private void start(Object... args) throws IOException {
    String kinora =
        ProcessTest.kinora("-Dkinora.terminal=true", args).command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    String line =
        "trap : INT; echo mode=$(stty -g); " + kinora + "; echo exit=$? mode=$(stty -g) done";
    // A build that runs in the background ignores SIGINT, and its children would inherit that.
    ProcessBuilder builder =
        new ProcessBuilder("env", "--default-signal=INT", "script", "-qfc", line, "/dev/null");
    builder.environment().put("SHELL", "/bin/sh");
    script = builder.start();
    // Ends a read that would otherwise wait for ever.
    CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(this::end);
  }

  private void type(String keys) throws IOException {
    script.getOutputStream().write(keys.getBytes(UTF_8));
    script.getOutputStream().flush();
  }

  private void await(String text) throws IOException {
    while (screen.indexOf(text) < 0) {
      int next = script.getInputStream().read();
      assertThat(next).as("%s in %s", text, screen).isNotNegative();
      screen.append((char) next);
    }
  }
}

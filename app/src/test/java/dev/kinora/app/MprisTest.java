package dev.kinora.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.kinora.testkit.internal.Fixtures;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works the command with playerctl, on a bus of the test's own. */
@Tag("sound")
class MprisTest {
  private static final Path MUTE = Fixtures.path("command/mute.mkv");
  private static final Path TRACKS = Fixtures.path("command/tracks.mkv");

  private final Deque<Process> started = new ArrayDeque<>();
  private Process bus;

  @TempDir Path folder;

  @BeforeEach
  void startBus() throws IOException {
    bus =
        start(
            new ProcessBuilder(
                "dbus-daemon",
                "--session",
                "--nofork",
                "--print-address",
                "--address=" + address()));
    assertThat(bus.inputReader().readLine()).startsWith(address());
  }

  @AfterEach
  void endAll() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aDesktopWorksThePlayerAndHearsOfEachChange() throws Exception {
    Process kinora = play("--loop", MUTE, TRACKS);
    BufferedReader changes = follow("{{status}} {{title}} {{volume}} {{loop}} {{shuffle}}");
    await(changes, "Playing .*");

    playerctl("pause");
    await(changes, "Paused .*");
    playerctl("loop", "Track");
    playerctl("open", MUTE.toUri().toString());
    await(changes, "Playing mute.mkv 1.0 Track false");
    playerctl("play-pause");
    playerctl("volume", "0.3");
    playerctl("shuffle", "On");
    await(changes, "Paused mute.mkv 0.(3|29+) Track true");
    await(follow("{{mpris:length}}"), "2000000");

    BufferedReader signals =
        start(new ProcessBuilder("dbus-monitor", "member=Seeked")).inputReader();
    await(signals, ".*member=NameLost");
    playerctl("position", "1.5");
    await(signals, " *int64 1500000");
    playerctl("position", "1-");
    await(signals, " *int64 500000");
    call("Player.SetPosition", "objpath:/another/track", "int64:1000000").succeeds();
    assertThat(playerctl("position")).isEqualTo("0.500000");

    playerctl("stop");
    await(changes, "Stopped .*");
    assertThat(playerctl("position")).isEqualTo("0.000000");
    playerctl("play");
    await(changes, "Playing .*");

    assertThat(call("Player.OpenUri", "string:classpath:/a").err()).contains("scheme");
    call("Quit").succeeds();
    assertThat(kinora.waitFor()).isZero();
  }

  @Test
  void nextAndPreviousMoveThroughThePlaylist() throws Exception {
    play("--loop", "--speed", "0.25", MUTE, TRACKS);
    BufferedReader titles = follow("{{title}}");
    await(titles, "mute.mkv");
    playerctl("pause");
    playerctl("next");
    await(titles, Pattern.quote("Café ?[2J?<html>"));
    playerctl("previous");
    await(titles, "mute.mkv");
  }

  @Test
  void aSecondPlayerHasANameOfItsOwnAndSecretsStayOffTheBus() throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, Files.size(MUTE));
            Files.copy(MUTE, exchange.getResponseBody());
          }
        });
    server.start();
    try {
      play("--loop", MUTE);
      BufferedReader players = follow("{{playerInstance}} {{xesam:url}} {{title}}");
      await(players, "kinora file:///.*");

      String place = "127.0.0.1:" + server.getAddress().getPort() + "/a%00b.mkv";
      Process second = play("--loop", "http://me:secret@" + place + "?token=secret");
      String name = "kinora.instance" + second.pid();
      await(players, Pattern.quote(name + " http://" + place + " a?b.mkv"));
      assertThat(playerctl("-p", name, "metadata")).contains(place).doesNotContain("secret");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void playbackOutlivesTheBusAndSaysNothingOfIt() throws Exception {
    Process kinora = play("--speed", "0.5", MUTE);
    await(follow("{{status}}"), "Playing");
    bus.destroyForcibly().waitFor();
    // The second run finds the socket that the bus left behind.
    for (Process run : List.of(kinora, play("--start", "1.5", MUTE))) {
      Outcome outcome = Outcome.ofProcess(run);
      assertThat(outcome.exitCode()).isZero();
      assertThat(outcome.err().lines())
          .allMatch(line -> line.matches("Playing .*|.*without a window"));
    }
  }

  private String address() {
    return "unix:path=" + folder.resolve("bus");
  }

  private Process start(ProcessBuilder builder) throws IOException {
    builder.environment().put("DBUS_SESSION_BUS_ADDRESS", address());
    builder.environment().put("LC_ALL", "C.UTF-8");
    started.push(builder.start());
    return started.peek();
  }

  private Process play(Object... args) throws IOException {
    return start(ProcessTest.kinora("-Djava.awt.headless=true", args));
  }

  private BufferedReader follow(String format) throws IOException {
    return start(
            new ProcessBuilder(
                "playerctl", "--all-players", "--follow", "metadata", "--format", format))
        .inputReader(UTF_8);
  }

  private String playerctl(String... args) throws Exception {
    return run(List.of("playerctl"), args).succeeds().strip();
  }

  private Outcome call(String method, String... args) throws Exception {
    return run(
        List.of(
            "dbus-send",
            "--print-reply",
            "--dest=org.mpris.MediaPlayer2.kinora",
            "/org/mpris/MediaPlayer2",
            "org.mpris.MediaPlayer2." + method),
        args);
  }

  private Outcome run(List<String> command, String... args) throws Exception {
    return Outcome.ofProcess(
        start(new ProcessBuilder(Stream.concat(command.stream(), Stream.of(args)).toList())));
  }

  /** A read from a pipe cannot be interrupted, so it is left to a thread that can be given up. */
  private static void await(BufferedReader lines, String pattern) {
    List<String> seen = new CopyOnWriteArrayList<>();
    boolean found =
        CompletableFuture.supplyAsync(
                () -> lines.lines().anyMatch(line -> seen.add(line) && line.matches(pattern)))
            .completeOnTimeout(false, 60, TimeUnit.SECONDS)
            .join();
    assertThat(found).as("%s among %s", pattern, seen).isTrue();
  }
}

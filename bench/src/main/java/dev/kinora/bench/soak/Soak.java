package dev.kinora.bench.soak;

import dev.kinora.bench.Main;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code soak [MINUTES [SEED [leak]]]}: serves the fixtures and every kind of live channel on
 * loopback, and runs a {@link SoakRun} against them in a JVM of its own, so that the servers are
 * not measured. It exits with 1 if the verdict is bad. {@code leak} keeps frames on purpose, to
 * show that the verdict notices.
 */
public final class Soak {
  private Soak() {}

  public static void run(List<String> arguments) throws IOException, InterruptedException {
    Path media = Main.file("fixtures/media").toAbsolutePath().normalize();
    List<LoopbackOrigin> servers = new ArrayList<>();
    int status;
    try {
      LoopbackOrigin files = LoopbackOrigin.start();
      servers.add(files);
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  // With the whole heap resident from the start, what the process gains is native.
                  "-Xms128m",
                  "-Xmx128m",
                  "-XX:+AlwaysPreTouch",
                  "-XX:+UseSerialGC",
                  "-XX:MarkSweepAlwaysCompactCount=1",
                  "-XX:SoftRefLRUPolicyMSPerMB=0",
                  // The optimizing compiler takes and keeps a hundred megabytes, whenever it likes.
                  "-XX:TieredStopAtLevel=1",
                  "-Djava.awt.headless=true",
                  "-cp",
                  System.getProperty("java.class.path"),
                  SoakRun.class.getName(),
                  arguments.isEmpty() ? "60" : arguments.get(0),
                  arguments.size() < 2 ? "1" : arguments.get(1),
                  String.valueOf(arguments.contains("leak")),
                  media.toString(),
                  files.serve("/media/", media).toString()));
      for (LiveOrigin.Kind kind : LiveOrigin.Kind.values()) {
        LoopbackOrigin server = LoopbackOrigin.start();
        servers.add(server);
        command.add(LiveOrigin.builder(kind, Clock.system()).build().serveOn(server).toString());
      }
      Process run = new ProcessBuilder(command).inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(run::destroy));
      status = run.waitFor();
    } finally {
      servers.forEach(LoopbackOrigin::close);
    }
    System.exit(Math.min(status, 1));
  }
}

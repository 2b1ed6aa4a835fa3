package dev.kinora.player;

import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Serves every kind of live channel on loopback in real time, to be tried with the command. It
 * prints their URLs, and stops after the number of seconds that it is given. A second number is
 * when all channels go down for three seconds.
 */
public final class LiveChannels {
  private LiveChannels() {}

  public static void main(String[] args) throws InterruptedException {
    Clock clock = Clock.system();
    long endUs = clock.nowUs() + Long.parseLong(args[0]) * 1_000_000;
    List<LoopbackOrigin> servers = new ArrayList<>();
    List<LiveOrigin> channels = new ArrayList<>();
    for (LiveOrigin.Kind kind : LiveOrigin.Kind.values()) {
      LoopbackOrigin server = LoopbackOrigin.start();
      LiveOrigin channel = LiveOrigin.builder(kind, clock).build();
      System.out.println(kind + " " + channel.serveOn(server));
      servers.add(server);
      channels.add(channel);
    }
    if (args.length > 1) {
      clock.sleep(Long.parseLong(args[1]) * 1_000_000);
      channels.forEach(channel -> channel.goDown(Duration.ofSeconds(3)));
    }
    clock.sleep(endUs - clock.nowUs());
    servers.forEach(LoopbackOrigin::close);
  }
}

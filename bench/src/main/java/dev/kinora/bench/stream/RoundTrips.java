package dev.kinora.bench.stream;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.bench.speed.Figures;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.internal.StartCase;
import dev.kinora.time.Clock;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;

/**
 * Starts each kind of stream from a loopback server that answers after 100 ms, and prints a line
 * for each: its name, the round trips that it needs, those that it took, and the median time in
 * milliseconds from {@code prepare} to the first frame, or for radio to the start of playback.
 */
public final class RoundTrips {
  private static final long LATENCY_MS = 100;
  private static final int RUNS = 3;

  /** When the server got a request, and when it began to answer. */
  private record Exchange(long askedNs, long answeredNs) {}

  private record Start(int depth, long millis) {}

  private RoundTrips() {}

  public static void main(String[] args) throws Exception {
    System.setProperty(
        "kinora.fixtures",
        Path.of(System.getProperty("kinora.root", "."), "fixtures", "media").toString());
    // Loads the natives and the classes of each kind.
    for (StartCase kind : StartCase.ALL) {
      start(kind, 0);
    }
    for (StartCase kind : StartCase.ALL) {
      List<Start> starts = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        starts.add(start(kind, LATENCY_MS));
      }
      starts.sort(Comparator.comparingLong(Start::millis));
      Start median = starts.get(RUNS / 2);
      System.out.println(
          kind.name() + " " + kind.needed() + " " + median.depth + " " + median.millis);
      Figures.report("needless", median.depth - kind.needed());
      Figures.report("overhead", (double) (median.millis - kind.needed() * LATENCY_MS));
    }
  }

  private static Start start(StartCase kind, long latencyMs) throws Exception {
    Queue<Exchange> log = new ConcurrentLinkedQueue<>();
    Fault distance =
        (request, healthy) -> {
          long askedNs = System.nanoTime();
          Thread.sleep(latencyMs);
          OriginResponse response = healthy.respond(request);
          log.add(new Exchange(askedNs, System.nanoTime()));
          return response;
        };
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = serve(kind, origin, distance);
      KinoraPlayer player =
          Kinora.builder().setAudioSink(new SilentAudioSink(Clock.system())).build();
      try {
        CompletableFuture<Long> started = startOf(player, kind.live() != LiveOrigin.Kind.RADIO);
        player.setMediaItem(MediaItem.fromUri(uri));
        player.play();
        long preparedNs = System.nanoTime();
        player.prepare();
        long startedNs = started.get(30, TimeUnit.SECONDS);
        return new Start(depth(List.copyOf(log), startedNs), (startedNs - preparedNs) / 1_000_000);
      } finally {
        player.release();
      }
    }
  }

  private static URI serve(StartCase kind, LoopbackOrigin origin, Fault distance) {
    LiveOrigin.Kind live = kind.live();
    if (live == null) {
      StartCase.serveAll(origin, distance);
      return origin.uri(kind.path());
    }
    LiveOrigin channel = LiveOrigin.builder(live, Clock.system()).build();
    channel.inject(distance);
    return channel.serveOn(origin);
  }

  private static CompletableFuture<Long> startOf(KinoraPlayer player, boolean hasPicture) {
    CompletableFuture<Long> started = new CompletableFuture<>();
    player.setVideoOutput(
        (frame, positionUs) -> {
          started.complete(System.nanoTime());
          frame.close();
        });
    player.addListener(
        new Player.Listener() {
          @Override
          public void onIsPlayingChanged(boolean isPlaying) {
            if (isPlaying && !hasPicture) {
              started.complete(System.nanoTime());
            }
          }

          @Override
          public void onPlayerError(PlaybackException error) {
            started.completeExceptionally(error);
          }
        });
    return started;
  }

  /** Returns the longest run of exchanges before a time, each begun after the last was answered. */
  private static int depth(List<Exchange> log, long untilNs) {
    int depth = 0;
    long lastNs = Long.MIN_VALUE;
    for (Exchange exchange :
        log.stream().sorted(Comparator.comparingLong(Exchange::answeredNs)).toList()) {
      if (exchange.askedNs >= lastNs && exchange.answeredNs <= untilNs) {
        depth++;
        lastNs = exchange.answeredNs;
      }
    }
    return depth;
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Random calls from eight threads and from listeners, all at once. */
class PlayerStressTest {
  private static final int THREADS = 8;
  private static final int CALLS_EACH = 150;

  @TestFactory
  Stream<DynamicTest> onTheRealClockEventsStayConsistent() {
    return Seeds.run(3, (random, log) -> stress(Clock.system(), random, log));
  }

  @TestFactory
  Stream<DynamicTest> onAFreeRunningClockEventsStayConsistent() {
    return Seeds.run(3, (random, log) -> stress(VirtualClock.freeRunning(), random, log));
  }

  private static void stress(Clock clock, Random random, Consumer<String> log) {
    ExecutorService pool = Executors.newCachedThreadPool();
    FakeVideoRenderer video = new FakeVideoRenderer();
    Kinora.Builder builder =
        Kinora.builder()
            .setClock(clock)
            .setMediaSourceFactory(FakeMedia.SOURCES)
            .setRenderer(video)
            .setRenderer(new FakeAudioRenderer(new SilentAudioSink(clock)));
    int executor = random.nextInt(3);
    log.accept(
        "listeners run " + List.of("on their thread", "directly", "on a pool").get(executor));
    if (executor > 0) {
      builder.setListenerExecutor(executor == 1 ? Runnable::run : pool);
    }
    try (KinoraPlayer player = builder.build()) {
      Queue<PlaybackException> failures = failuresOf(player);
      AtomicInteger listenerCallsLeft = new AtomicInteger(CALLS_EACH);
      Runnable fromListener = caller(player, random.nextLong());
      CompletableFuture<Void> listenerIsDone = new CompletableFuture<>();
      EventMirror mirror =
          new EventMirror(
              player,
              events -> {
                if (listenerCallsLeft.getAndDecrement() > 0) {
                  fromListener.run();
                } else {
                  listenerIsDone.complete(null);
                }
              });
      Stream.generate(() -> caller(player, random.nextLong()))
          .limit(THREADS)
          .map(caller -> CompletableFuture.runAsync(() -> repeat(caller, player), pool))
          .toList()
          .forEach(CompletableFuture::join);
      listenerIsDone.join();

      log.accept("play a last item");
      player.stop();
      player.setRepeatMode(RepeatMode.OFF);
      player.setPauseAtEndOfMediaItems(false);
      player.setMediaItem(FakeMedia.lasting(80).item("last"));
      player.play();
      await(player, player::prepare, state -> state.playbackState == PlaybackState.ENDED);
      player.stop();
      // Nothing else sets the volume, so this event is the last.
      await(player, () -> player.setVolume(0), state -> state.volume == 0);
      mirror.assertAgreesWith(player.getState());
      for (PlaybackException failure : failures) {
        if (failure.errorCode == ErrorCode.INTERNAL) {
          throw new AssertionError(failure.getMessage(), failure);
        }
      }
    } finally {
      pool.shutdown();
    }
    assertThat(video.unreleasedFrameCount()).as("frames never released").isZero();
  }

  private static Runnable caller(KinoraPlayer player, long seed) {
    Random random = new Random(seed);
    AwkwardMedia media = new AwkwardMedia(random, line -> {});
    RandomCalls calls = new RandomCalls(random, media::item, 1, 2, 4);
    return () -> {
      if (random.nextInt(5) == 0) {
        media.call(player);
      } else {
        calls.next(player.getCurrentTimeline()).onPlayer().accept(player);
      }
    };
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only varies the order; nothing relies on it.
  private static void repeat(Runnable caller, Player player) {
    for (int call = 0; call < CALLS_EACH; call++) {
      caller.run();
      PlayerState state = player.getState();
      assertThat(state.position.bufferedPositionUs())
          .isGreaterThanOrEqualTo(state.position.positionUs());
      // Without this a caller would often be done before the playback thread had a turn.
      Thread.yield();
    }
  }

  private static Queue<PlaybackException> failuresOf(Player player) {
    Queue<PlaybackException> failures = new ConcurrentLinkedQueue<>();
    player.addListener(
        new Player.Listener() {
          @Override
          public void onPlayerError(PlaybackException error) {
            failures.add(error);
          }

          @Override
          public void onWarning(PlaybackException warning) {
            failures.add(warning);
          }
        });
    return failures;
  }

  /** Makes a call, and waits until the listeners have heard of a state. */
  private static void await(Player player, Runnable call, Predicate<PlayerState> wanted) {
    CompletableFuture<Void> heard = new CompletableFuture<>();
    player.addListener(
        new Player.Listener() {
          @Override
          public void onEvents(Player source, Player.Events events) {
            if (wanted.test(events.getState())) {
              heard.complete(null);
            }
          }
        });
    call.run();
    heard.join();
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.RepeatMode;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Random calls on {@link AwkwardMedia}, which no simple model describes. */
class PlayerInvariantsTest {
  @TestFactory
  Stream<DynamicTest> whateverIsDoneToItThePlayerStaysSoundAndCanPlayToTheEnd() {
    return Seeds.run(
        25,
        (random, log) -> {
          boolean direct = random.nextBoolean();
          log.accept(direct ? "direct listeners" : "listener thread");
          try (Rig rig =
              Rig.fake(builder -> direct ? builder.setListenerExecutor(Runnable::run) : builder)) {
            run(rig, random, log);
          }
        });
  }

  private static void run(Rig rig, Random random, Consumer<String> log) {
    KinoraPlayer player = rig.player;
    AwkwardMedia media = new AwkwardMedia(random, log);
    RandomCalls calls = new RandomCalls(random, media::item, 0.25f, 1, 1, 1.5f, 4);
    Runnable call =
        () -> {
          if (random.nextInt(3) == 0) {
            media.call(player);
          } else {
            RandomCalls.Call next = calls.next(player.getCurrentTimeline());
            log.accept(next.text());
            next.onPlayer().accept(player);
          }
        };
    AtomicBoolean listenerCalls = new AtomicBoolean();
    EventMirror mirror =
        new EventMirror(
            player,
            events -> {
              if (random.nextInt(3) == 0 && listenerCalls.getAndSet(false)) {
                log.accept("listener at " + rig.nowMs() + " on " + events + ":");
                call.run();
              }
            });
    for (int step = 0; step < 60; step++) {
      listenerCalls.set(random.nextInt(4) == 0);
      if (random.nextInt(3) > 0) {
        call.run();
        continue;
      }
      long ms = random.nextInt(3) == 0 ? 0 : random.nextInt(1_200);
      log.accept("wait " + ms);
      rig.advance(ms);
      if (random.nextInt(4) == 0) {
        log.accept("wait until not buffering");
        assertReaches(rig, () -> player.getPlaybackState() != PlaybackState.BUFFERING);
      }
      mirror.assertAgreesWith(player.getState());
      assertNoInternalError(rig);
    }
    listenerCalls.set(false);
    log.accept("play to the end");
    playToTheEnd(rig);
    mirror.assertAgreesWith(player.getState());
    assertNoInternalError(rig);
  }

  private static void playToTheEnd(Rig rig) {
    KinoraPlayer player = rig.player;
    player.setRepeatMode(RepeatMode.OFF);
    player.setPauseAtEndOfMediaItems(false);
    player.setSkipFailingMediaItems(true);
    player.prepare();
    player.play();
    assertReaches(
        rig,
        () -> player.getPlaybackState() == PlaybackState.ENDED || player.getPlayerError() != null);
    assertThat(player.isLoading()).as("loading at the end").isFalse();
    if (player.getPlayerError() != null) {
      assertThat(player.hasNextMediaItem()).as("an item is left after the error").isFalse();
    }
  }

  private static void assertReaches(Rig rig, BooleanSupplier condition) {
    assertThat(rig.clock.runUntil(condition, Duration.ofMinutes(10)))
        .as(
            () ->
                "stuck %s in %s at %s"
                    .formatted(
                        rig.player.getPlaybackState(),
                        rig.player.getCurrentMediaItem(),
                        rig.player.getState().position))
        .isTrue();
  }

  private static void assertNoInternalError(Rig rig) {
    Stream.concat(
            rig.warnings().stream(),
            rig.events.values("onPlayerError", PlaybackException.class).stream())
        .filter(error -> error.errorCode == ErrorCode.INTERNAL)
        .forEach(
            error -> {
              throw new AssertionError(error.getMessage(), error);
            });
    rig.events.forget();
  }
}

package dev.kinora.app.internal.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ItemTimeline;
import dev.kinora.KinoraPlayer;
import dev.kinora.TrackType;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePaceTest {
  private final VirtualClock clock = VirtualClock.manual();

  /** Moves only when the pace waits on it. */
  private final VirtualClock realTime = VirtualClock.manual();

  @ParameterizedTest
  @CsvSource({"true, 3000000", "false, 0"})
  void timeIsHeldToRealTimeOnlyInALiveWindow(boolean live, long waitedUs) {
    try (LivePace pace = LivePace.start(clock, realTime, HttpDataSource.builder().build());
        KinoraPlayer player = player(live)) {
      player.addListener(pace);
      player.prepare();
      clock.advance(Duration.ofSeconds(3));

      assertThat(realTime.nowUs()).isCloseTo(waitedUs, within(20_000L));
    }
  }

  @Test
  void aLengthIsCountedWhileTheWindowSlides() {
    try (KinoraPlayer player = player(true);
        LengthLimit unused = LengthLimit.start(player, 4_500_000, player::pause)) {
      player.prepare();
      player.play();
      clock.advance(Duration.ofSeconds(10));

      assertThat(player.getCounters().playedUs()).isCloseTo(4_500_000, within(1_000L));
    }
  }

  private KinoraPlayer player(boolean live) {
    KinoraPlayer player =
        Kinora.builder()
            .setClock(clock)
            .setListenerExecutor(Runnable::run)
            .setRenderer(new FakeVideoRenderer())
            .setMediaSourceFactory(
                (item, context) -> {
                  MediaSource source = FakeMedia.SOURCES.create(item, context);
                  return live ? sliding(source) : source;
                })
            .build();
    player.setMediaItem(FakeMedia.lasting(60_000).without(TrackType.AUDIO).item("show"));
    return player;
  }

  private MediaSource sliding(MediaSource source) {
    return new MediaSource() {
      @Override
      public ItemTimeline timeline() {
        return new ItemTimeline.Builder()
            .setWindow(clock.nowUs() / 1_000_000 * 1_000_000, 10_000_000)
            .setDefaultPositionUs(5_000_000)
            .setIsLive(true)
            .setIsDynamic(true)
            .build();
      }

      @Override
      public MediaPeriod createPeriod(Object periodId) {
        return source.createPeriod(periodId);
      }

      @Override
      public void release() {
        source.release();
      }
    };
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.text.Cue;
import dev.kinora.time.VirtualClock;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Plays each kind of live stream for a long time with real decoders. The property {@code
 * kinora.liveMinutes} says how long.
 */
class LiveEnduranceTest {
  private static final int MINUTES = Integer.getInteger("kinora.liveMinutes", 2);
  private static final long SECOND_US = 1_000_000;

  private final VirtualClock clock = VirtualClock.manual();
  private final HissMeter speaker = new HissMeter(clock);
  private final LongSummaryStatistics latencyMs = new LongSummaryStatistics();
  private final LongSummaryStatistics soundLagMs = new LongSummaryStatistics();
  private final List<String> faults = new CopyOnWriteArrayList<>();
  private long lastPictureUs;
  private boolean settled;

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void memoryStaysFlatAndTracksStayTogether(LiveOrigin.Kind kind) {
    LiveOrigin.Builder channel = LiveOrigin.builder(kind, clock).setBitrates(40_000, 50_000);
    switch (kind) {
      case DASH_BY_NUMBER -> channel.setPeriodDuration(Duration.ofSeconds(96));
      case DASH_BY_TIMELINE, HLS, MANIFESTLESS -> channel.setSegmentVariation(0.3, 1);
      default -> {}
    }
    LiveOrigin origin = channel.build();
    try (KinoraPlayer player =
        Kinora.builder()
            .setClock(clock)
            .setAudioSink(speaker)
            .setDataSource(
                DefaultDataSource.builder()
                    .setClock(clock)
                    .setHttpDataSource(origin.dataSource())
                    .build())
            .build()) {
      watch(player, origin, kind != LiveOrigin.Kind.TRANSPORT_STREAM);
      clock.advance(Duration.ofMinutes(1));
      settled = true;
      speaker.forget();
      long earlyHeap = heapAfter(MINUTES / 2, origin);
      long growth = heapAfter(MINUTES - MINUTES / 2, origin) - earlyHeap;

      System.out.printf(
          "%s, %d min: heap %+d KiB, latency %d to %d ms, sound lag %d to %d ms%n",
          kind,
          MINUTES,
          growth >> 10,
          latencyMs.getMin(),
          latencyMs.getMax(),
          soundLagMs.getMin(),
          soundLagMs.getMax());
      assertThat(faults).isEmpty();
      assertThat(growth).isLessThan(1 << 20);
      assertThat(speaker.intervalsMs.getCount())
          .isCloseTo(MINUTES * 60L * SECOND_US / LiveOrigin.HISS_INTERVAL_US, within(1L));
      assertThat(List.of(speaker.intervalsMs.getMin(), speaker.intervalsMs.getMax()))
          .allSatisfy(ms -> assertThat(ms).isCloseTo(8_000, within(260L)));
      if (kind != LiveOrigin.Kind.RADIO) {
        assertThat(latencyMs.getMax() - latencyMs.getMin()).isBetween(0L, 400L);
        assertThat(List.of(soundLagMs.getMin(), soundLagMs.getMax()))
            .allSatisfy(ms -> assertThat(ms).isCloseTo(0, within(40L)));
      }
    }
  }

  private void watch(KinoraPlayer player, LiveOrigin origin, boolean hasCaptions) {
    player.setVideoOutput(
        (frame, positionUs) -> {
          try (frame) {
            long timeUs = LiveOrigin.timeUsOf(frame);
            if (settled) {
              check(timeUs, origin.edgeUs(), hasCaptions ? player.getCurrentCues().cues : null);
            }
            lastPictureUs = timeUs;
          }
        });
    player.addListener(
        new Player.Listener() {
          @Override
          public void onPlaybackStateChanged(PlaybackState state) {
            if (settled) {
              fault(state + ": " + player.getPlayerError());
            }
          }

          @Override
          public void onWarning(PlaybackException warning) {
            fault(warning.toString());
          }
        });
    player.setTrackSelectionParameters(
        player.getTrackSelectionParameters().buildUpon().setPreferredTextLanguage("en").build());
    player.setMediaItem(MediaItem.fromUri(origin.uri()));
    player.prepare();
    player.play();
  }

  private void check(long timeUs, long edgeUs, List<Cue> cues) {
    latencyMs.accept((edgeUs - timeUs) / 1000);
    if (timeUs != lastPictureUs + 100_000) {
      fault("the picture of " + timeUs + " follows that of " + lastPictureUs);
    }
    if (timeUs % LiveOrigin.HISS_INTERVAL_US == 200_000) {
      soundLagMs.accept(200 - speaker.msSinceHiss());
    }
    // These are the first and the last picture that lie wholly within a caption.
    if (cues != null && (timeUs % SECOND_US == 100_000 || timeUs % SECOND_US == 800_000)) {
      List<String> texts = cues.stream().map(cue -> String.valueOf(cue.text)).toList();
      if (!texts.equals(List.of(Long.toString(timeUs / SECOND_US)))) {
        fault("the picture of " + timeUs + " has the captions " + texts);
      }
    }
  }

  private void fault(String what) {
    if (faults.size() < 10) {
      faults.add(what);
    }
  }

  private long heapAfter(int minutes, LiveOrigin origin) {
    for (int i = 0; i < minutes; i++) {
      clock.advance(Duration.ofMinutes(1));
      origin.takeRequests();
    }
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}

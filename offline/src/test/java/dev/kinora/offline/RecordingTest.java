package dev.kinora.offline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecordingTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final List<Long> shownUs = new CopyOnWriteArrayList<>();
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(LiveOrigin.Kind.class)
  void aRecordingPlaysOnDemandWithEveryPicture(LiveOrigin.Kind kind) {
    LiveOrigin channel = LiveOrigin.builder(kind, clock).build();
    assertThat(await(start(channel, null, new Cancellation())))
        .failsWithin(Duration.ZERO)
        .withThrowableThat()
        .withCauseInstanceOf(LengthRequiredException.class);

    assertThat(await(start(channel, Duration.ofSeconds(15), new Cancellation()))).isCompleted();

    Showing showing = play();
    // An endless body is cut after a read, which at this station's few bits a second holds much.
    assertThat(showing.durationMs())
        .isBetween(14_900L, kind == LiveOrigin.Kind.RADIO ? 20_000L : 16_000L);
    assertThat(showing.soundSamples()).isPositive();
    assertThat(showing.warnings()).isEmpty();
    if (kind != LiveOrigin.Kind.RADIO) {
      assertThat(shownUs.get(shownUs.size() - 1) - shownUs.get(0))
          .isBetween(14_700_000L, 16_000_000L);
      assertThat(jumps()).isZero();
    }
    if (kind != LiveOrigin.Kind.RADIO && kind != LiveOrigin.Kind.TRANSPORT_STREAM) {
      // Each caption is the number of the second at which it appears. The first may be under way.
      assertThat(showing.cues()).hasSizeBetween(14, 17);
      for (String cue : showing.cues().subList(1, showing.cues().size())) {
        String[] tenthsAndSecond = cue.split(" ", -1);
        assertThat(
                shownUs.get(0)
                    + 100_000 * Long.parseLong(tenthsAndSecond[0])
                    - 1_000_000 * Long.parseLong(tenthsAndSecond[1]))
            .as("how late " + cue + " is")
            .isBetween(-150_000L, 150_000L);
      }
    }
  }

  @Test
  void itFollowsPeriodsAndOutlastsAnOutage() {
    LiveOrigin channel =
        LiveOrigin.builder(LiveOrigin.Kind.DASH_BY_TIMELINE, clock)
            .setPeriodDuration(Duration.ofSeconds(10))
            .build();
    CompletableFuture<Void> recording = start(channel, Duration.ofSeconds(30), new Cancellation());
    clock.advance(Duration.ofSeconds(5));
    channel.goDown(Duration.ofSeconds(8));

    assertThat(await(recording)).isCompleted();
    assertThat(play().durationMs()).isEqualTo(30_000);
    assertThat(jumps()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"HLS", "DASH_BY_NUMBER", "MANIFESTLESS", "TRANSPORT_STREAM"})
  void anInterruptedRecordingKeepsWhatItHasAndRecordsTheRest(LiveOrigin.Kind kind) {
    LiveOrigin channel = LiveOrigin.builder(kind, clock).build();
    Cancellation pause = new Cancellation();
    CompletableFuture<Void> first = start(channel, Duration.ofSeconds(24), pause);
    clock.advance(Duration.ofSeconds(5));
    pause.cancel();
    assertThat(await(first)).isCompletedExceptionally();
    clock.advance(Duration.ofMinutes(1));

    assertThat(await(start(channel, Duration.ofSeconds(24), new Cancellation()))).isCompleted();
    assertThat(play().frames().size() * (shownUs.get(1) - shownUs.get(0)))
        .isBetween(22_000_000L, 26_000_000L);
    assertThat(jumps()).isOne();
  }

  private Showing play() {
    Showing showing =
        Showing.of(
            MediaItem.fromUri(folder.toUri()), frame -> shownUs.add(LiveOrigin.timeUsOf(frame)));
    assertThat(showing.error()).isEmpty();

    return showing;
  }

  private long jumps() {
    long frameUs = shownUs.get(1) - shownUs.get(0);
    return IntStream.range(1, shownUs.size())
        .filter(i -> Math.abs(shownUs.get(i) - shownUs.get(i - 1) - frameUs) > 1000)
        .count();
  }

  private CompletableFuture<Void> await(CompletableFuture<Void> recording) {
    clock.runUntil(recording::isDone, Duration.ofMinutes(2));
    return recording;
  }

  private CompletableFuture<Void> start(LiveOrigin channel, Duration length, Cancellation pause) {
    CompletableFuture<Void> result = new CompletableFuture<>();
    Downloader downloader =
        Downloader.builder().setClock(clock).setDataSource(channel.dataSource()).build();
    clock
        .newThread(
            "recording",
            () -> {
              try {
                downloader.download(
                    DownloadRequest.of(MediaItem.fromUri(channel.uri())).withLength(length),
                    folder,
                    progress -> {},
                    pause);
                result.complete(null);
              } catch (IOException | RuntimeException e) {
                result.completeExceptionally(e);
              }
            })
        .start();
    return result;
  }
}

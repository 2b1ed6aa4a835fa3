package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Plays each protocol with real decoders over real HTTP, from an origin whose faults a seed picks.
 * See {@link Seeds} for how to run many seeds, or one.
 */
class NetworkFaultsTest {
  private static final Duration AGE = Duration.ofSeconds(8);
  private static final int LIVE_FRAMES = 200;
  private static final long LIVE_FRAME_US = 100_000;
  private static final int LIVE_SAMPLE_RATE = 16_000;

  private static final Map<Offering, Viewing> CLEAN = new ConcurrentHashMap<>();
  private static final Map<String, Integer> TOTALS = new ConcurrentSkipListMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Viewings are compared field by field.
  private record Viewing(
      List<FrameHash> frames,
      float[] sound,
      PlaybackException error,
      URI uri,
      ScheduledFaults faults) {}

  @TestFactory
  Stream<DynamicTest> aViewingSurvivesItsFaultsOrEndsInTheRightError() {
    return Seeds.run(
        60,
        (random, log) -> {
          FaultSchedule schedule = FaultSchedule.draw(random);
          log.accept(schedule.toString());
          Viewing viewing = view(schedule, log);
          assertThat(viewing.faults.tooSoon).as("requests before their Retry-After").isEmpty();
          if (schedule.isRecoverable()) {
            assertIsComplete(viewing, schedule);
          } else {
            assertFailedAsDue(viewing, schedule);
          }
          count("runs");
          count("runs of " + schedule.offering());
          count(
              viewing.error != null
                  ? "errors " + viewing.error.errorCode
                  : viewing.faults.struck.isEmpty() ? "met no fault" : "recovered");
          viewing.faults.struck.forEach(kind -> count("faulty answers " + kind));
        });
  }

  @AfterAll
  static void printTotals() {
    if (System.getProperty("kinora.seeds") != null) {
      TOTALS.forEach((what, count) -> System.out.printf("%6d %s%n", count, what));
    }
  }

  private static void count(String what) {
    TOTALS.merge(what, 1, Integer::sum);
  }

  private static void assertIsComplete(Viewing viewing, FaultSchedule schedule) {
    assertThat(viewing.error).isNull();
    if (schedule.offering().isLive() && !schedule.fromStart()) {
      assertIsUnbroken(viewing);
      return;
    }
    Viewing clean = CLEAN.computeIfAbsent(schedule.offering(), NetworkFaultsTest::viewClean);
    assertThat(viewing.frames).isEqualTo(clean.frames);
    assertThat(Arrays.mismatch(viewing.sound, clean.sound))
        .as("the first sample of sound that differs")
        .isEqualTo(-1);
  }

  /**
   * Where a viewer joins depends on the faults, but the pictures and the hisses tell their times.
   */
  private static void assertIsUnbroken(Viewing viewing) {
    long firstUs = viewing.frames.get(0).timeUs();
    assertThat(viewing.frames)
        .extracting(FrameHash::timeUs)
        .isEqualTo(
            LongStream.range(0, LIVE_FRAMES).mapToObj(n -> firstUs + n * LIVE_FRAME_US).toList());
    List<Long> hissesUs = new ArrayList<>();
    for (int i = 0; i < viewing.sound.length; i++) {
      if (Math.abs(viewing.sound[i]) > HissMeter.LEVEL) {
        hissesUs.add(firstUs + i * 1_000_000L / LIVE_SAMPLE_RATE);
        i += LIVE_SAMPLE_RATE;
      }
    }
    assertThat(hissesUs)
        .hasSizeBetween(2, 3)
        .allSatisfy(
            us -> assertThat((us + 200_000) % LiveOrigin.HISS_INTERVAL_US).isLessThan(400_000));
  }

  private static void assertFailedAsDue(Viewing viewing, FaultSchedule schedule) {
    assertThat(viewing.error).as("the error").isNotNull();
    String message = viewing.error.getMessage();
    assertThat(viewing.error.errorCode).as(message).isEqualTo(schedule.expectedCode());
    assertThat(message).containsPattern(schedule.lastingKind().words);
    // The watchdog knows the item, and not its requests.
    Set<String> paths = new HashSet<>(viewing.faults.lost);
    if (viewing.error.errorCode == ErrorCode.STUCK) {
      paths.add(viewing.uri.getPath());
    }
    assertThat(message)
        .containsAnyOf(
            paths.stream()
                .map(path -> viewing.uri.getAuthority() + path + ":")
                .toArray(String[]::new));
  }

  private static Viewing viewClean(Offering offering) {
    Viewing clean = view(FaultSchedule.clean(offering), line -> {});
    assertThat(clean.error).isNull();
    if (offering.isLive()) {
      assertIsUnbroken(clean);
    } else {
      assertThat(clean.frames.stream().map(FrameHash::md5))
          .isEqualTo(
              Fixtures.frames(
                      offering == Offering.PROGRESSIVE ? "playback/clip.mp4" : "streams/source.mp4")
                  .stream()
                  .map(FrameHash::md5)
                  .toList());
      assertThat(clean.sound.length).isGreaterThan(40_000);
    }
    return clean;
  }

  private static Viewing view(FaultSchedule schedule, Consumer<String> log) {
    Set<String> threads = ThreadingTest.playerThreads();
    boolean live = schedule.offering().isLive();
    List<FrameHash> frames = Collections.synchronizedList(new ArrayList<>());
    AtomicReference<VirtualNetwork> made = new AtomicReference<>();
    Rig rig =
        Rig.real(
            (clock, builder) -> {
              made.set(new VirtualNetwork(clock));
              return builder.setDataSource(made.get().dataSource());
            });
    Viewing viewing;
    try (VirtualNetwork network = made.get();
        rig) {
      KinoraPlayer player = rig.player;
      ScheduledFaults faults = new ScheduledFaults(schedule, network, rig.clock, log);
      URI uri = schedule.offering().serveOn(network.origin, rig.clock, AGE, faults);
      player.setVideoOutput(
          (frame, positionUs) -> {
            try (frame) {
              // A live start that has been slow moves on before it plays.
              if (live && player.getCounters().playedUs() == 0 && !player.isPlaying()) {
                frames.clear();
              }
              frames.add(FrameHash.of(live ? LiveOrigin.timeUsOf(frame) : positionUs, frame));
            }
          });
      start(player, uri, schedule);
      boolean stops = live && schedule.isRecoverable();
      rig.runUntil(
          () ->
              player.getPlayerError() != null
                  || player.getPlaybackState() == PlaybackState.ENDED
                  || (stops && frames.size() >= LIVE_FRAMES));
      float[] sound = rig.speaker.heard();
      viewing =
          new Viewing(
              List.copyOf(frames),
              stops ? Arrays.copyOf(sound, Math.min(sound.length, 19 * LIVE_SAMPLE_RATE)) : sound,
              player.getPlayerError(),
              uri,
              faults);
    }
    assertThat(ThreadingTest.playerThreads()).isSubsetOf(threads);
    return viewing;
  }

  /** Speed stays put, and from the start so does the rendition, so that two viewings compare. */
  private static void start(Player player, URI uri, FaultSchedule schedule) {
    MediaItem item =
        new MediaItem.Builder()
            .setUri(uri)
            .setLiveConfiguration(
                new MediaItem.LiveConfiguration.Builder()
                    .setMinPlaybackSpeed(1)
                    .setMaxPlaybackSpeed(1)
                    .build())
            .build();
    if (schedule.offering().isLive() && schedule.fromStart()) {
      player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder().setMaxVideoSize(16, 1000).build());
      player.setMediaItem(item, 0);
    } else {
      player.setMediaItem(item);
    }
    player.prepare();
    player.play();
  }
}

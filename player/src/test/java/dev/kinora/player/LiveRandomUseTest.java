package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.Player;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.testkit.LiveOrigin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A restless viewer of a troubled channel. The property {@code kinora.liveSeeds} says how many
 * sequences each kind gets.
 */
class LiveRandomUseTest {
  private static final int SEEDS = Integer.getInteger("kinora.liveSeeds", 1);

  private final List<String> story = new ArrayList<>();
  private Viewer viewer;
  private KinoraPlayer player;
  private Random random;
  private long troubledUntilMs;
  private boolean restarted;
  private boolean opensAgain;
  private boolean wantsCaptions = true;

  static Stream<Arguments> sequences() {
    return IntStream.range(0, SEEDS)
        .boxed()
        .flatMap(seed -> Stream.of(LiveOrigin.Kind.values()).map(kind -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest
  @MethodSource("sequences")
  void playbackComesBackWithTheRightPictureAndCaption(LiveOrigin.Kind kind, int seed) {
    random = new Random(new SplittableRandom(seed * 100L + kind.name().hashCode()).nextLong());
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Duration window = Duration.ofSeconds(random.nextBoolean() ? 30 : 12);
    Duration period = Duration.ofSeconds(random.nextBoolean() ? 0 : 16);
    story.add("window " + window + ", period " + period);
    try (Viewer opened =
        new Viewer(kind, channel -> channel.setWindow(window).setPeriodDuration(period))) {
      viewer = opened;
      player = viewer.player;
      viewer.watch(random.nextInt(3_000));
      for (int round = 0; round < 3; round++) {
        for (int step = 0; step < 5; step++) {
          act(kind);
          pass(random.nextBoolean() ? random.nextInt(100) : random.nextInt(4_000));
        }
        assertComesBack(kind);
      }
      act(kind);
      pass(random.nextInt(100));
    } catch (AssertionError e) {
      throw new AssertionError("after " + story + ": " + e.getMessage(), e);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .noneMatch(thread -> thread.getName().startsWith("kinora-"));
  }

  private void act(LiveOrigin.Kind kind) {
    long lengthMs = Math.max(1, player.getDuration());
    // A seek in an endless body connects anew.
    opensAgain |= !player.isCurrentMediaItemSeekable();
    switch (random.nextInt(15)) {
      case 0 -> tell("pause", player::pause);
      case 1 -> tell("play", player::play);
      case 2 -> {
        tell("long pause", player::pause);
        pass(20_000 + random.nextInt(80_000));
        tell("play", player::play);
      }
      case 3 -> seek(0);
      case 4 -> seek(lengthMs + random.nextInt(2) * 60_000L);
      case 5 -> seek(random.nextLong(lengthMs));
      case 6 -> tell("default position", player::seekToDefaultPosition);
      case 7 -> {
        float speed = random.nextBoolean() ? 0.5f : 2;
        tell("speed " + speed, () -> player.setPlaybackSpeed(speed));
      }
      case 8, 9 -> choose(random.nextBoolean(), random.nextInt(4) == 0, random.nextBoolean());
      case 10 -> {
        tell("stop", player::stop);
        pass(random.nextBoolean() ? 0 : random.nextInt(40_000));
        opensAgain = true;
        tell("prepare", player::prepare);
      }
      case 11, 12 -> trouble("outage", viewer.origin::goDown);
      case 13 -> trouble("late", viewer.origin::holdBack);
      default -> {
        // Without a manifest, a restart is an error.
        if (kind != LiveOrigin.Kind.MANIFESTLESS && !restarted && isCalm()) {
          restarted = true;
          troubledUntilMs = viewer.rig.nowMs() + 10_000;
          tell("restart", viewer.origin::restart);
        }
      }
    }
  }

  private void seek(long positionMs) {
    tell("seek " + positionMs, () -> player.seekTo(positionMs));
  }

  private void choose(boolean captions, boolean mute, boolean small) {
    wantsCaptions = captions;
    TrackSelectionParameters wishes =
        new TrackSelectionParameters.Builder()
            .setPreferredTextLanguage(captions ? "en" : null)
            .setTrackTypeDisabled(TrackType.AUDIO, mute && !viewer.seen.isEmpty())
            .setMaxVideoSize(small ? 16 : 32, 1000)
            .build();
    tell(
        "captions " + captions + " mute " + mute + " small " + small,
        () -> player.setTrackSelectionParameters(wishes));
  }

  private void trouble(String name, Consumer<Duration> start) {
    int ms = random.nextInt(20_000);
    if (isCalm()) {
      troubledUntilMs = viewer.rig.nowMs() + ms + 5_000;
      tell(name + " " + ms, () -> start.accept(Duration.ofMillis(ms)));
    }
  }

  private boolean isCalm() {
    return viewer.rig.nowMs() >= troubledUntilMs;
  }

  private void tell(String what, Runnable action) {
    story.add(viewer.rig.nowMs() + " " + what);
    action.run();
  }

  private void pass(long ms) {
    viewer.origin.takeRequests();
    viewer.rig.advance(ms);
    assertThat(viewer.origin.takeRequests())
        .as("requests in %s ms", ms)
        .hasSizeLessThan(100 + (int) ms / 50);
  }

  private void assertComesBack(LiveOrigin.Kind kind) {
    pass(Math.max(0, troubledUntilMs - viewer.rig.nowMs()));
    tell("calm", player::play);
    player.setPlaybackSpeed(1);
    if (player.getPlayerError() != null && opensAgain) {
      // What cannot be opened is an error at once.
      opensAgain = false;
      assertThat(player.getPlayerError().errorCode)
          .as("%s", player.getPlayerError())
          .isEqualTo(ErrorCode.IO);
      tell("again", player::prepare);
    }
    int steadyMs = 0;
    for (int ms = 0; ms < 25_000 && steadyMs < 5_000; ms += 100) {
      int shown = viewer.seen.size();
      pass(100);
      boolean jumped =
          shown > 0
              && viewer.seen.size() > shown
              && Math.abs(viewer.last().timeUs() - viewer.seen.get(shown - 1).timeUs()) > 300_000;
      steadyMs = player.isPlaying() && !jumped ? steadyMs + 100 : 0;
    }
    assertThat(player.getPlayerError()).isNull();
    assertThat(steadyMs).as("steady play; now %s", player.getPlaybackState()).isEqualTo(5_000);
    if (kind == LiveOrigin.Kind.RADIO) {
      return;
    }
    assertThat(viewer.origin.edgeUs() - viewer.last().edgeUs())
        .as("age of the picture")
        .isLessThan(250_000);
    long startMs = player.getCurrentTimeline().getWindow(0).windowStartTimeMs;
    if (startMs != Player.TIME_UNSET && !restarted) {
      assertThat(
              startMs
                  + player.getCurrentPosition()
                  - viewer.origin.dateOf(viewer.last().timeUs()).toEpochMilli())
          .as("position less picture")
          .isBetween(-150L, 250L);
    }
    viewer.rig.clock.runUntil(
        () -> viewer.last().timeUs() % 1_000_000 == 400_000, Duration.ofSeconds(2));
    // Captions that were switched on behind the window cannot be had.
    if (kind != LiveOrigin.Kind.TRANSPORT_STREAM
        && player.isPlaying()
        && player.getCurrentPosition() >= 0) {
      assertThat(viewer.caption())
          .as("caption")
          .isEqualTo(wantsCaptions ? "" + viewer.last().timeUs() / 1_000_000 : "");
    }
  }
}

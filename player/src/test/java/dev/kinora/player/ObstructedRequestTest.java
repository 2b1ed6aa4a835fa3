package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.data.DataSpec;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.Obstruction.Stage;
import dev.kinora.player.Offering.Role;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.Responder;
import dev.kinora.time.Clock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Calls that meet a request which will never end by itself, on the real clock. These wait for
 * events: a call that waited for the request, or left it running, would make the test hang.
 */
class ObstructedRequestTest {
  private static final Duration AGE = Duration.ofMinutes(1);

  private final Set<String> threadsBefore = ThreadingTest.playerThreads();
  private final BlockingQueue<Long> shownUs = new LinkedBlockingQueue<>();
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose private Obstruction obstruction;
  @AutoClose private KinoraPlayer player;
  private Offering offering;
  private final BlockingQueue<PlaybackState> states = new LinkedBlockingQueue<>();

  static Stream<Arguments> everyStream() {
    AtomicInteger turn = new AtomicInteger();
    return Stream.of(Offering.values())
        .filter(offering -> offering != Offering.PROGRESSIVE)
        .flatMap(offering -> stages(turn).map(stage -> Arguments.of(offering, stage)));
  }

  /** A refresh is seconds away, except with low latency. */
  static Stream<Arguments> everyRequestOfEveryOffering() {
    AtomicInteger turn = new AtomicInteger();
    return Stream.of(Offering.values())
        .flatMap(
            offering ->
                offering.roles.stream()
                    .filter(
                        role -> role != Role.REFRESH || offering == Offering.LIVE_HLS_LOW_LATENCY)
                    .flatMap(
                        role -> stages(turn).map(stage -> Arguments.of(offering, role, stage))));
  }

  /** The stages take turns, unless {@code -Dkinora.everyStage=true} asks for all each time. */
  private static Stream<Stage> stages(AtomicInteger turn) {
    Stage[] all = Stage.values();
    return Boolean.getBoolean("kinora.everyStage")
        ? Stream.of(all)
        : Stream.of(all[turn.getAndIncrement() % all.length]);
  }

  @ParameterizedTest
  @MethodSource("everyStream")
  void aSeekInAStreamGivesUpTheRequestOfTheSeekBeforeIt(Offering offering, Stage stage)
      throws Exception {
    open(offering, stage);
    long targetMs = offering.isLive() ? 30_600 : 5_600;
    // The sixth segment of a channel, or the second of a clip, by number or by time.
    String name =
        offering.isLive() ? ".*[/=](5|100000000)\\)?" : ".*(00002.m4s|media1.ts|=20800000\\))";
    seekPastAnObstruction(
        offering.isLive() ? 11_000 : 3_000,
        spec -> spec.uri.toString().matches(name) || spec.position > 3_000,
        targetMs);
    assertThat(shownUs)
        .last()
        .satisfies(us -> assertThat(us).isCloseTo(targetMs * 1000, within(40_000L)));
  }

  @ParameterizedTest
  @EnumSource
  void aSeekInAFileGivesUpTheRequestOfTheSeekBeforeIt(Stage stage, @TempDir Path folder)
      throws Exception {
    open(Offering.PROGRESSIVE, stage);
    // Ten minutes of silence, so that a seek needs a request.
    int frames = 600 * 8_000;
    Path file = folder.resolve("long.wav");
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(new byte[frames]),
            new AudioFormat(8_000, 8, 1, false, false),
            frames),
        AudioFileFormat.Type.WAVE,
        file.toFile());
    player.setMediaItem(
        MediaItem.fromUri(origin.serve("/long.wav", Responder.of(file).with(obstruction.fault()))));
    seekPastAnObstruction(200_000, spec -> spec.position > 1_000_000, 500_000);
    assertThat(player.getBufferedPosition()).isGreaterThan(500_000);
  }

  private void seekPastAnObstruction(
      long obstructedMs, Predicate<DataSpec> itsRequest, long targetMs) throws Exception {
    obstruction.arm(itsRequest);
    player.seekTo(obstructedMs);
    player.prepare();
    obstruction.reached.get();
    player.seekTo(targetMs);
    obstruction.givenUp.get();
    while (states.take() != PlaybackState.READY) {
      assertThat(player.getPlayerError()).isNull();
    }
  }

  @ParameterizedTest
  @MethodSource("everyRequestOfEveryOffering")
  void stopAndReleaseEachEndTheRequestAndItsThread(Offering offering, Role role, Stage stage)
      throws Exception {
    for (boolean stops : List.of(true, false)) {
      open(offering, stage);
      // SmoothStreaming asks for single bytes of fragments that may not exist.
      obstruction.arm(
          spec ->
              role == Role.REFRESH
                  ? spec.uri.toString().contains("_HLS_")
                  : roleOf(spec) == role && spec.length != 1);
      player.prepare();
      obstruction.reached.get();
      if (stops) {
        player.stop();
        obstruction.givenUp.get();
        shownUs.clear();
        player.prepare();
        shownUs.take();
      }
      player.release();
      assertThat(ThreadingTest.playerThreads()).isSubsetOf(threadsBefore);
      obstruction.givenUp.get();
      obstruction.close();
    }
  }

  private void open(Offering played, Stage stage) throws IOException {
    offering = played;
    obstruction = new Obstruction(stage);
    player =
        Kinora.builder()
            .setAudioSink(new SilentAudioSink(Clock.system()))
            .setDataSource(obstruction.dataSource())
            .build();
    player.addListener(
        new Player.Listener() {
          @Override
          public void onPlaybackStateChanged(PlaybackState state) {
            states.add(state);
          }
        });
    player.setVideoOutput(
        (frame, positionUs) -> {
          try (frame) {
            shownUs.add(offering.isLive() ? LiveOrigin.timeUsOf(frame) : positionUs);
          }
        });
    player.setMediaItem(
        MediaItem.fromUri(offering.serveOn(origin, Clock.system(), AGE, obstruction.fault())));
  }

  private Role roleOf(DataSpec spec) {
    String range =
        "bytes=" + spec.position + "-" + (spec.length < 0 ? "" : spec.position + spec.length - 1);
    return offering.roleOf(
        new OriginRequest("GET", spec.uri.getPath(), "", Map.of("range", range), 0));
  }
}

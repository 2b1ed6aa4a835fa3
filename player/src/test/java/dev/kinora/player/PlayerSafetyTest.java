package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.RepeatMode;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.RecordingListener;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A player with real decoders, among parts and callers that behave badly. */
class PlayerSafetyTest {
  private static final String CLIP = "playback/clip.mp4";

  private final Set<Thread> threadsBefore = playerThreads();

  private static Set<Thread> playerThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("kinora-\\d+-.*"))
        .collect(Collectors.toSet());
  }

  private Set<Thread> ownThreads() {
    Set<Thread> threads = new HashSet<>(playerThreads());
    threads.removeAll(threadsBefore);
    return threads;
  }

  /** Returns a part that does something before each call, given the call's name. */
  private static <T> T spied(Class<T> type, T part, Consumer<String> before) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().equals("equals")) {
                return System.identityHashCode(proxy) == System.identityHashCode(arguments[0]);
              }
              before.accept(type.getSimpleName() + "." + method.getName());
              try {
                return method.invoke(part, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  /** Starts a player that tells of every call to the application's parts. */
  private static KinoraPlayer start(Clock clock, AudioSink sink, Consumer<String> before) {
    KinoraPlayer player =
        Kinora.builder()
            .setClock(clock)
            .setAudioSink(spied(AudioSink.class, sink, before))
            .addAudioProcessor(
                spied(
                    AudioProcessor.Factory.class,
                    format -> spied(AudioProcessor.class, input -> input, before),
                    before))
            .build();
    player.setVideoOutput(spied(VideoOutput.class, (frame, positionUs) -> frame.release(), before));
    player.addListener(
        new Player.Listener() {
          @Override
          public void onRenderedFirstFrame() {
            before.accept("Listener.onRenderedFirstFrame");
          }
        });
    player.setMediaItem(Rig.fixture(CLIP));
    player.prepare();
    player.play();
    return player;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AudioSink.open",
        "AudioSink.write",
        "AudioSink.playedFrames",
        "AudioSink.play",
        "AudioSink.pause",
        "AudioSink.flush",
        "AudioSink.close",
        "Factory.create",
        "AudioProcessor.process",
        "AudioProcessor.drain",
        "AudioProcessor.heldUs",
        "AudioProcessor.close",
        "VideoOutput.showFrame",
        "VideoOutput.getLatencyUs",
        "VideoOutput.clear"
      })
  void aPartThatThrowsIsReportedAndKeepsNothingElseFromBeingFreed(String call) {
    VirtualClock clock = VirtualClock.manual();
    RecordingAudioSink speaker = new RecordingAudioSink(clock);
    AtomicBoolean broken = new AtomicBoolean(true);
    try (KinoraPlayer player =
        start(
            clock,
            speaker,
            name -> {
              if (broken.get() && name.equals(call)) {
                throw new AssertionError("broken " + call);
              }
            })) {
      RecordingListener events = new RecordingListener(player);
      clock.advance(Duration.ofMillis(300));
      player.stop();
      clock.advance(Duration.ofMillis(1));

      assertThat(events.lines("onPlayerError", "onWarning"))
          .anyMatch(line -> line.contains("broken " + call));
      assertThat(speaker.isOpen()).isEqualTo(call.equals("AudioSink.close"));
      assertThat(player.getCounters().video().decoderReleaseCount)
          .isEqualTo(player.getCounters().video().decoderInitCount);

      broken.set(false);
      player.prepare();
      clock.advance(Duration.ofMillis(300));
      assertThat(player.isPlaying()).isTrue();
      broken.set(true);
    }
    assertThat(ownThreads()).isEmpty();
  }

  /** The parts block side by side, since a release waits two seconds for each. */
  @Test
  void aPartThatBlocksHoldsUpNoCallAndAllIsFreedWhenItReturns() throws Exception {
    List<String> calls =
        List.of(
            "AudioSink.write",
            "AudioProcessor.process",
            "VideoOutput.showFrame",
            "Listener.onRenderedFirstFrame");
    Semaphore blocked = new Semaphore(0);
    CompletableFuture<Boolean> unblocked = new CompletableFuture<>();
    List<Thread> releases = new ArrayList<>();
    for (String call : calls) {
      Player player =
          start(
              Clock.system(),
              new SilentAudioSink(Clock.system()),
              name -> {
                if (name.equals(call)) {
                  blocked.release();
                  unblocked.join();
                }
              });
      blocked.acquire();
      player.seekTo(1_000);
      player.setVideoOutput(null);
      player.stop();
      Thread release = new Thread(player::release);
      release.start();
      releases.add(release);
    }
    for (Thread release : releases) {
      release.join();
    }
    assertThat(ownThreads()).isNotEmpty();
    unblocked.complete(true);
    for (Thread thread : ownThreads()) {
      thread.join();
    }
    assertThat(ownThreads()).isEmpty();
  }

  @Test
  void aReleaseInTheMidstOfReadingDecodingAndConvertingLeavesFramesWhole() throws Exception {
    List<FrameHash> expected = Fixtures.frames(CLIP);
    Random random = new Random(1);
    for (int round = 0; round < 15; round++) {
      BlockingQueue<VideoFrame> shown = new LinkedBlockingQueue<>();
      List<VideoFrame> kept = new ArrayList<>();
      // On this clock the player's threads are never at rest.
      try (Player player = Kinora.builder().setClock(VirtualClock.freeRunning()).build()) {
        player.setVideoOutput((frame, positionUs) -> shown.add(frame));
        player.setRepeatMode(RepeatMode.ALL);
        player.setMediaItem(Rig.fixture(CLIP));
        player.prepare();
        player.play();
        for (int count = 1 + random.nextInt(20); count > 0; count--) {
          kept.add(shown.take());
          kept.get(0).readRgb(IntBuffer.allocate(100 * 75), 100, 75);
        }
      }
      assertThat(ownThreads()).isEmpty();
      assertThat(kept.stream().map(frame -> FrameHash.of(0, frame).md5()))
          .containsExactlyElementsOf(
              expected.subList(0, kept.size()).stream().map(FrameHash::md5).toList());
      kept.forEach(VideoFrame::release);
    }
  }

  @Test
  void aPlayerThatIsDroppedPlaysOnAndTheJvmCanExitUnderIt() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                CarelessProgram.class.getName(),
                Fixtures.path(CLIP).toString())
            .redirectErrorStream(true)
            .start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as(output).isEqualTo(CarelessProgram.STATUS);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Drops its players, collects, and exits while they decode and convert as fast as they can. */
  static final class CarelessProgram {
    static final int STATUS = 42;

    public static void main(String[] args) throws InterruptedException {
      Semaphore frames = new Semaphore(0);
      for (int i = 0; i < 3; i++) {
        Player player = Kinora.builder().setClock(VirtualClock.freeRunning()).build();
        player.setVideoOutput(
            (frame, positionUs) -> {
              frame.readRgb(IntBuffer.allocate(320 * 240), 320, 240);
              frames.release();
            });
        player.setRepeatMode(RepeatMode.ALL);
        player.setMediaItem(MediaItem.fromUri(Path.of(args[0]).toUri()));
        player.prepare();
        player.play();
      }
      for (int i = 0; i < 3; i++) {
        System.gc();
        frames.drainPermits();
        frames.acquire(20);
      }
      System.exit(STATUS);
    }

    private CarelessProgram() {}
  }
}

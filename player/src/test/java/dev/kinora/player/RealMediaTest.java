package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.RecordingListener;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default parts together: real files, demuxers, decoders and a real server. */
class RealMediaTest {
  @AutoClose final Rig rig = Rig.real();
  @TempDir Path folder;

  /** Returns FFmpeg's pictures of a fixture, timed from the first as the player times it. */
  private List<FrameHash> expected(String name, long firstUs) {
    List<FrameHash> frames = Fixtures.frames(name);
    return frames.stream()
        .map(frame -> new FrameHash(frame.timeUs() - frames.get(0).timeUs() + firstUs, frame.md5()))
        .toList();
  }

  private MediaItem written(byte[] bytes) throws IOException {
    return MediaItem.fromUri(Files.write(folder.resolve("media"), bytes).toUri());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"playback/clip.mp4", "playback/open-gop.ts", "playback/variable-rate.mkv"})
  void showsFfmpegsPicturesEachAtItsTime(String name) {
    rig.play(Rig.fixture(name));
    rig.runToEnd();

    assertThat(rig.screen.frames()).isEqualTo(expected(name, rig.screen.positionsUs().get(0)));
    assertThat(rig.screen.shown().stream().skip(1))
        .allSatisfy(
            shown ->
                assertThat(shown.realtimeUs()).isCloseTo(shown.frame().timeUs(), within(11_000L)));
    assertThat(rig.player.getCounters().audioPlayedUs()).isCloseTo(6_000_000L, within(100_000L));
    assertThat(rig.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"playback/clip.mp4", "playback/open-gop.ts", "playback/variable-rate.mkv"})
  void aSeekToAnyTimeShowsExactlyTheFrameDueThen(String name) {
    rig.prepare(Rig.fixture(name));
    List<FrameHash> frames = expected(name, rig.screen.positionsUs().get(0));
    List<Long> targetsUs = new ArrayList<>();
    frames.forEach(
        frame -> targetsUs.addAll(List.of(frame.timeUs(), Math.max(0, frame.timeUs() - 1))));
    Collections.shuffle(targetsUs, new Random(7));

    for (long targetUs : targetsUs) {
      rig.screen.forget();
      rig.player.seekTo(Duration.ofNanos(targetUs * 1000));
      rig.settle();
      FrameHash due =
          frames.stream()
              .filter(frame -> frame.timeUs() <= targetUs)
              .reduce((a, b) -> b)
              .orElse(frames.get(0));
      assertThat(rig.screen.frames()).as("after a seek to %d us", targetUs).containsExactly(due);
    }
  }

  @Tag("mp4-moov-last")
  @Test
  void anMp4WithItsIndexLastIsReachedByARangeRequest() throws Exception {
    byte[] small = Fixtures.bytes("containers/moov-last.mp4");
    String text = new String(small, StandardCharsets.ISO_8859_1);
    int mdat = text.indexOf("mdat") - 4;
    int moov = text.indexOf("moov") - 4;
    int filler = 8 << 20;
    ByteBuffer file = ByteBuffer.allocate(small.length + filler).put(small, 0, moov);
    file.put(moov + filler, small, moov, small.length - moov).putInt(mdat, moov - mdat + filler);
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      rig.play(MediaItem.fromUri(origin.serve("/film", file.array())));
      rig.runToEnd();
      assertThat(origin.requests())
          .anyMatch(request -> ("bytes=" + (moov + filler) + "-").equals(request.header("range")));
      assertThat(rig.player.getCounters().bytesLoaded()).isLessThan(1 << 20);
      assertThat(rig.screen.shown())
          .extracting(shown -> shown.frame().md5())
          .isEqualTo(
              Fixtures.frames("containers/moov-last.mp4").stream().map(FrameHash::md5).toList());
    }
  }

  @Test
  void twoRunsOnTheVirtualClockAreTheSameInEveryEvent() {
    List<List<String>> runs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      try (Rig own = Rig.real()) {
        own.play(Rig.fixture("playback/clip.mp4"));
        own.advance(1_000);
        own.player.seekTo(4_321);
        own.runToEnd();
        Stream<String> events = own.events.calls().stream().map(RecordingListener.Call::method);
        runs.add(Stream.concat(events, own.screen.shown().stream().map(String::valueOf)).toList());
      }
    }
    assertThat(runs.get(0)).hasSizeGreaterThan(80).isEqualTo(runs.get(1));
  }

  @Test
  void soundIsResampledAndDownmixedForTheSink() {
    VirtualClock clock = VirtualClock.manual();
    RecordingAudioSink stereo = new RecordingAudioSink(clock, new PcmFormat(48_000, 2));
    try (Player player = Kinora.builder().setClock(clock).setAudioSink(stereo).build()) {
      player.setMediaItem(Rig.fixture("playback/centre-5.1.flac"));
      player.prepare();
      player.play();
      clock.advance(Duration.ofSeconds(1));
    }
    float[] heard = stereo.heard();
    assertThat(heard).hasSize(2 * 24_000);
    assertThat(
            IntStream.range(0, 24_000).allMatch(frame -> heard[2 * frame] == heard[2 * frame + 1]))
        .isTrue();
    assertThat(
            IntStream.range(1, 24_000)
                .filter(frame -> heard[2 * frame - 2] < 0 && heard[2 * frame] >= 0)
                .count())
        .isBetween(249L, 251L);
  }

  @Test
  void aDownloadThatIsCutResumesWithNothingLost() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/film", Fixtures.path("playback/clip.mp4"));
      origin.inject("/film", Fault.resetAfter(9_000).times(2));
      rig.play(new MediaItem.Builder().setUri(uri).setHeaders(Map.of("X-Token", "abc")).build());
      rig.runToEnd();

      assertThat(rig.screen.frames()).isEqualTo(Fixtures.frames("playback/clip.mp4"));
      assertThat(origin.requests())
          .hasSize(3)
          .allSatisfy(request -> assertThat(request.header("X-Token")).isEqualTo("abc"));
      assertThat(rig.player.getCounters().bytesLoaded())
          .isEqualTo(Fixtures.bytes("playback/clip.mp4").length);
      assertThat(rig.events.calls("onLoadStarted", "onLoadCompleted", "onLoadError"))
          .extracting(RecordingListener.Call::method)
          .containsExactly("onLoadStarted", "onLoadCompleted");
    }
  }

  @Test
  void aServerWithoutRangesOrLengthStillPlays() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/film", Fixtures.path("playback/open-gop.ts"));
      origin.inject("/film", Fault.ignoreRanges());
      origin.inject("/film", Fault.chunked());
      rig.play(MediaItem.fromUri(uri));
      rig.runToEnd();
      assertThat(rig.screen.frames()).hasSize(150);
      assertThat(rig.player.getDuration()).isCloseTo(6_000, within(200L));
    }
  }

  @Test
  void aMissingResourceNamesItselfAndTheStatus() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      rig.play(MediaItem.fromUri(origin.uri("/gone.mp4") + "?token=secret"));
      PlaybackException error = rig.runToError();
      assertThat(error.errorCode).isEqualTo(ErrorCode.HTTP_STATUS);
      assertThat(error)
          .hasMessageContaining("/gone.mp4")
          .hasMessageContaining("404")
          .hasMessageNotContaining("secret");
      assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.IDLE);
    }
  }

  @Test
  void aTruncatedFilePlaysWhatIsThereAndThenFails() throws IOException {
    byte[] whole = Fixtures.bytes("playback/clip.mp4");
    rig.play(written(Arrays.copyOf(whole, whole.length * 2 / 3)));

    assertThat(rig.runToError()).hasMessageContaining("truncated");
    assertThat(rig.screen.frames()).hasSizeBetween(70, 110);
    assertThat(rig.player.getDuration()).isCloseTo(6_000, within(100L));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"playback/clip.mp4", "playback/open-gop.ts", "playback/variable-rate.mkv"})
  void aFileDamagedInTheMiddlePlaysOnPastTheDamage(String name) throws IOException {
    byte[] bytes = Fixtures.bytes(name);
    byte[] noise = new byte[1_500];
    new Random(3).nextBytes(noise);
    System.arraycopy(noise, 0, bytes, bytes.length * 2 / 5, noise.length);
    rig.play(written(bytes));
    rig.runToEnd();

    List<String> good = Fixtures.frames(name).stream().map(FrameHash::md5).toList();
    assertThat(rig.screen.frames().stream().map(FrameHash::md5).toList())
        .endsWith(good.get(good.size() - 2), good.get(good.size() - 1));
    assertThat(rig.nowMs()).isCloseTo(6_000, within(300L));
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.data.DataSource;
import dev.kinora.ffmpeg.FfmpegExtractorFactory;
import dev.kinora.ffmpeg.FfmpegVideoRenderer;
import dev.kinora.player.internal.frames.FrameSearch;
import dev.kinora.streaming.StreamingSources;
import dev.kinora.testkit.internal.Fixtures;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameExtractorTest {
  /** Frame N, at 40 N ms, is flat grey; each twelfth is a keyframe. */
  private static final MediaItem CLIP = Rig.fixture("command/clip.mp4");

  private static int frameNumber(RgbImage image) {
    return Math.round((image.getPixels()[0] & 0xFF) * 219f / 255 / 4);
  }

  private static FrameExtractor open(MediaItem item) {
    return Kinora.builder().buildFrameExtractor(item);
  }

  @Test
  void exactFramesAndKeyframesComeInAnyOrder() throws PlaybackException {
    try (FrameExtractor frames = open(CLIP)) {
      for (int ms : new int[] {1500, 0, 700, 730, 730, 1999, 2000, 100}) {
        RgbImage key = frames.getKeyframe(Duration.ofMillis(ms), Size.UNKNOWN);
        int nearest = Math.round(ms / 480f) * 12;
        assertThat(frameNumber(key)).as("keyframe at %s", ms).isEqualTo(nearest);
        assertThat(key.positionUs).isEqualTo(nearest * 40_000L);
        RgbImage exact = frames.getFrame(Duration.ofMillis(ms), new Size(32, 100));
        assertThat(frameNumber(exact)).as("frame at %s", ms).isEqualTo(Math.min(49, ms / 40));
        assertThat(new Size(exact.width, exact.height)).isEqualTo(new Size(32, 24));
      }
    }
  }

  @Test
  void aKeyframeCostsOneDecodedPicture() throws PlaybackException {
    FfmpegVideoRenderer counted = new FfmpegVideoRenderer(Limits.DEFAULT);
    FrameSearch search =
        new FrameSearch(
            CLIP,
            Kinora.builder().setRenderer(counted),
            StreamingSources.builder(new FfmpegExtractorFactory(Limits.DEFAULT)).build(),
            warning -> {});
    try {
      assertThat(search.keyframe(1_100_000).positionUs()).isEqualTo(960_000);
      assertThat(counted.getCounters().queuedInputBufferCount).isEqualTo(1);
    } finally {
      search.cancel();
      search.discardFrames();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dash/manifest.mpd", "hls-ts/master.m3u8", "aes/media.m3u8"})
  void aStreamsKeyframeIsFoundInsideItsSegment(String name) throws PlaybackException {
    try (FrameExtractor frames = open(Rig.fixture("streams/" + name))) {
      RgbImage key = frames.getKeyframe(Duration.ofMillis(3300), Size.UNKNOWN);
      assertThat(key.positionUs).isBetween(3_000_000L, 3_200_000L);
      assertThat(key.getPixels())
          .isEqualTo(
              frames.getFrame(Duration.ofNanos(key.positionUs * 1000), Size.UNKNOWN).getPixels());
    }
  }

  @Test
  void aClipNeverShowsAKeyframeFromOutsideItself() throws PlaybackException {
    MediaItem.ClippingConfiguration clip =
        new MediaItem.ClippingConfiguration.Builder()
            .setStartPositionMs(520)
            .setEndPositionMs(1400)
            .build();
    try (FrameExtractor frames = open(CLIP.buildUpon().setClippingConfiguration(clip).build())) {
      assertThat(frameNumber(frames.getKeyframe(Duration.ofMillis(50), Size.UNKNOWN)))
          .isEqualTo(13);
      assertThat(frameNumber(frames.getKeyframe(Duration.ofMillis(400), Size.UNKNOWN)))
          .isEqualTo(24);
      assertThat(frameNumber(frames.getKeyframe(Duration.ofMillis(850), Size.UNKNOWN)))
          .isEqualTo(34);
    }
  }

  @Test
  void aPositionPastTheEndFailsAndTheExtractorGoesOn() throws PlaybackException {
    try (FrameExtractor frames = open(CLIP)) {
      assertThatThrownBy(() -> frames.getFrame(Duration.ofSeconds(3), Size.UNKNOWN))
          .hasMessageEndingWith("3 s is past the end at 2 s");
      assertThat(frameNumber(frames.getFrame(Duration.ofSeconds(1), Size.UNKNOWN))).isEqualTo(25);
    }
  }

  @Test
  void theCallAfterAFailureTriesAgain(@TempDir Path folder) throws Exception {
    Path late = folder.resolve("late.mp4");
    try (FrameExtractor frames = open(MediaItem.fromUri(late.toUri()))) {
      assertThatThrownBy(frames::getDuration).isInstanceOf(PlaybackException.class);
      Files.copy(Fixtures.path("command/clip.mp4"), late);
      assertThat(frameNumber(frames.getKeyframe(Duration.ofSeconds(1), Size.UNKNOWN)))
          .isEqualTo(24);
    }
  }

  @Test
  void theBuildersLimitsHold() {
    try (FrameExtractor frames =
        Kinora.builder()
            .setLimits(Limits.DEFAULT.withMaxPictureSize(32, 1024))
            .buildFrameExtractor(CLIP)) {
      assertThatThrownBy(() -> frames.getFrame(Duration.ZERO, new Size(8, 8)))
          .isInstanceOfSatisfying(
              PlaybackException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.LIMIT));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCallThatWaitsForItsSourceEndsOnCloseOrInterrupt(boolean close) throws Exception {
    CompletableFuture<Void> asked = new CompletableFuture<>();
    CompletableFuture<Void> cancelled = new CompletableFuture<>();
    DataSource silent =
        (spec, cancellation) -> {
          cancellation.onCancel(() -> cancelled.complete(null));
          asked.complete(null);
          cancelled.join();
          throw new InterruptedIOException();
        };
    try (FrameExtractor frames = Kinora.builder().setDataSource(silent).buildFrameExtractor(CLIP)) {
      FutureTask<RgbImage> call =
          new FutureTask<>(() -> frames.getFrame(Duration.ZERO, Size.UNKNOWN));
      Thread caller = new Thread(call);
      caller.start();
      asked.join();
      Runnable end = close ? frames::close : caller::interrupt;
      end.run();
      assertThatThrownBy(call::get).hasCauseInstanceOf(CancellationException.class);
    }
    assertThat(cancelled).isDone();
  }
}

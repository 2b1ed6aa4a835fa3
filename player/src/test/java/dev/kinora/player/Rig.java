package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.testkit.FakeAudioRenderer;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.FakeVideoRenderer;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.RecordingListener;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** A player on a manual clock with everything recorded. Closing it fails a test that leaked. */
final class Rig implements AutoCloseable {
  final VirtualClock clock = VirtualClock.manual();
  final RecordingVideoOutput screen = new RecordingVideoOutput(clock);
  final RecordingAudioSink speaker = new RecordingAudioSink(clock);
  final FakeVideoRenderer video;
  final KinoraPlayer player;
  final RecordingListener events;

  private Rig(FakeVideoRenderer video, BiFunction<Rig, Kinora.Builder, Kinora.Builder> parts) {
    this.video = video;
    player = parts.apply(this, Kinora.builder().setClock(clock).setAudioSink(speaker)).build();
    player.setVideoOutput(screen);
    events = new RecordingListener(player);
  }

  /** For {@link FakeMedia}. */
  static Rig fake() {
    return fake(builder -> builder);
  }

  static Rig fake(UnaryOperator<Kinora.Builder> change) {
    return fake(new FakeVideoRenderer(), change);
  }

  static Rig fake(FakeVideoRenderer video, UnaryOperator<Kinora.Builder> change) {
    return new Rig(video, (rig, builder) -> change.apply(withFakes(rig, builder)));
  }

  private static Kinora.Builder withFakes(Rig rig, Kinora.Builder builder) {
    return builder
        .setMediaSourceFactory(FakeMedia.SOURCES)
        .setRenderer(rig.video)
        .setRenderer(new FakeAudioRenderer(rig.speaker));
  }

  static Rig fake(BiFunction<VirtualClock, Kinora.Builder, Kinora.Builder> change) {
    FakeVideoRenderer video = new FakeVideoRenderer();
    return new Rig(video, (rig, builder) -> change.apply(rig.clock, withFakes(rig, builder)));
  }

  /** For real files, with the default parts. */
  static Rig real() {
    return real(builder -> builder);
  }

  static Rig real(UnaryOperator<Kinora.Builder> change) {
    return new Rig(new FakeVideoRenderer(), (rig, builder) -> change.apply(builder));
  }

  static Rig real(BiFunction<VirtualClock, Kinora.Builder, Kinora.Builder> change) {
    return new Rig(new FakeVideoRenderer(), (rig, builder) -> change.apply(rig.clock, builder));
  }

  static MediaItem fixture(String name) {
    return MediaItem.fromUri(Fixtures.path(name).toUri());
  }

  /** Returns the times of the fake frames from one time up to another. */
  static List<Long> framesUs(long fromMs, long toMs) {
    return LongStream.iterate(fromMs * 1000, us -> us < toMs * 1000, us -> us + 40_000)
        .boxed()
        .toList();
  }

  /** Returns the fake sound of stretches of media, given as pairs of start and end. */
  static float[] sound(long... fromToMs) {
    FloatBuffer all = FloatBuffer.allocate(1 << 22);
    for (int i = 0; i < fromToMs.length; i += 2) {
      for (long frame = fromToMs[i] * 8; frame < fromToMs[i + 1] * 8; frame++) {
        all.put(FakeAudioRenderer.sampleAt(frame));
      }
    }
    return Arrays.copyOf(all.array(), all.position());
  }

  void prepare(MediaItem... items) {
    player.setMediaItems(List.of(items));
    player.prepare();
    settle();
  }

  void play(MediaItem... items) {
    player.play();
    prepare(items);
  }

  /** Runs everything that is due now. */
  void settle() {
    advance(0);
  }

  void advance(long ms) {
    clock.advance(Duration.ofMillis(ms));
  }

  void runUntil(BooleanSupplier condition) {
    assertThat(clock.runUntil(condition, Duration.ofHours(1)))
        .as(
            () ->
                "reached; the player is "
                    + player.getPlaybackState()
                    + " at "
                    + player.getCurrentPosition())
        .isTrue();
  }

  void runToEnd() {
    runUntil(
        () ->
            player.getPlaybackState() == PlaybackState.ENDED
                || player.getPlaybackState() == PlaybackState.IDLE);
    assertThat(player.getPlayerError()).isNull();
  }

  PlaybackException runToError() {
    runUntil(
        () -> player.getPlayerError() != null || player.getPlaybackState() == PlaybackState.ENDED);
    assertThat(player.getPlayerError()).isNotNull();
    return player.getPlayerError();
  }

  long nowMs() {
    return clock.nowUs() / 1000;
  }

  List<PlaybackState> states() {
    return events.values("onPlaybackStateChanged", PlaybackState.class);
  }

  List<PlaybackException> warnings() {
    return events.values("onWarning", PlaybackException.class);
  }

  @Override
  public void close() {
    player.release();
    assertThat(video.unreleasedFrameCount()).as("frames never released").isZero();
    assertThat(speaker.isOpen()).as("the sink is still open").isFalse();
  }
}

package dev.kinora.player;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.time.Clock;
import java.nio.FloatBuffer;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;

/** A sink that keeps nothing but when the hisses of a {@link LiveOrigin} are heard. */
final class HissMeter implements AudioSink {
  /** The decoder fades a hiss in, so it passes this level a few milliseconds late. */
  static final float LEVEL = 0.0005f;

  LongSummaryStatistics intervalsMs = new LongSummaryStatistics();

  private final AudioSink pace;
  private int sampleRate;
  private long written;
  private long hissAt = -1;

  HissMeter(Clock clock) {
    pace = new SilentAudioSink(clock);
  }

  void forget() {
    intervalsMs = new LongSummaryStatistics();
  }

  long msSinceHiss() {
    return (pace.playedFrames() - hissAt) * 1000 / sampleRate;
  }

  @Override
  public PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    sampleRate = source.sampleRate();
    return pace.open(source, outputLost);
  }

  @Override
  public void write(FloatBuffer samples) {
    int start = samples.position();
    pace.write(samples);
    for (int i = start; i < samples.position(); i++, written++) {
      if (Math.abs(samples.get(i)) > LEVEL && (hissAt < 0 || written - hissAt > sampleRate)) {
        intervalsMs.accept((written - hissAt) * 1000 / sampleRate);
        hissAt = written;
      }
    }
  }

  @Override
  public long playedFrames() {
    return pace.playedFrames();
  }

  @Override
  public void play() {
    pace.play();
  }

  @Override
  public void pause() {
    pace.pause();
  }

  @Override
  public void flush() {
    pace.flush();
    written = 0;
    hissAt = -1;
  }

  @Override
  public void close() {
    pace.close();
  }
}

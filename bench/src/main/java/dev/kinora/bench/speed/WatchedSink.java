package dev.kinora.bench.speed;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import java.nio.FloatBuffer;
import java.util.function.Consumer;

/** A sink that any thread may ask how much it has played. */
final class WatchedSink implements AudioSink {
  private final AudioSink sink;
  private int sampleRate = 1;

  WatchedSink(AudioSink sink) {
    this.sink = sink;
  }

  synchronized long playedUs() {
    return sink.playedFrames() * 1_000_000 / sampleRate;
  }

  @Override
  public synchronized PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    PcmFormat format =
        sink.open(
            source,
            reason -> {
              System.err.println("The sound device is needed, but " + reason);
              System.exit(1);
            });
    sampleRate = format.sampleRate();
    return format;
  }

  @Override
  public synchronized void write(FloatBuffer samples) {
    sink.write(samples);
  }

  @Override
  public synchronized long playedFrames() {
    return sink.playedFrames();
  }

  @Override
  public synchronized void play() {
    sink.play();
  }

  @Override
  public synchronized void pause() {
    sink.pause();
  }

  @Override
  public synchronized void flush() {
    sink.flush();
  }

  @Override
  public synchronized void close() {
    sink.close();
  }
}

package dev.kinora.testkit;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.time.Clock;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A silent sink that keeps the sound that was heard: what is flushed before its time is left out.
 */
public final class RecordingAudioSink implements AudioSink {
  private final AudioSink pace;
  private final @Nullable PcmFormat fixedFormat;
  private float[] recorded = new float[0];
  private int length;
  private int lengthAtFlush;
  private PcmFormat format = new PcmFormat(48_000, 2);
  private Consumer<String> outputLost = reason -> {};
  private boolean open;

  /** Creates a sink that takes the format of the first sound. */
  public RecordingAudioSink(Clock clock) {
    this(clock, null);
  }

  /** Creates a sink that asks for one format, as a device does. */
  public RecordingAudioSink(Clock clock, @Nullable PcmFormat fixedFormat) {
    pace = new SilentAudioSink(clock);
    this.fixedFormat = fixedFormat;
  }

  /** Returns the interleaved samples heard so far. */
  public synchronized float[] heard() {
    return Arrays.copyOf(recorded, heardLength());
  }

  /** Returns the format of what is heard. The sink must have been opened. */
  public synchronized PcmFormat format() {
    return format;
  }

  /** Returns whether a player has the sink open. */
  public synchronized boolean isOpen() {
    return open;
  }

  /** Acts as if the device had gone away. */
  public void loseOutput() {
    Consumer<String> listener;
    synchronized (this) {
      listener = outputLost;
    }
    listener.accept("the sound device has gone away");
  }

  @Override
  public synchronized PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    this.outputLost = outputLost;
    open = true;
    format = pace.open(fixedFormat != null ? fixedFormat : source, outputLost);
    return format;
  }

  @Override
  public synchronized void write(FloatBuffer samples) {
    int start = samples.position();
    pace.write(samples);
    int count = samples.position() - start;
    if (length + count > recorded.length) {
      recorded = Arrays.copyOf(recorded, 2 * (length + count));
    }
    samples.get(start, recorded, length, count);
    length += count;
  }

  @Override
  public synchronized long playedFrames() {
    return pace.playedFrames();
  }

  @Override
  public synchronized void play() {
    pace.play();
  }

  @Override
  public synchronized void pause() {
    pace.pause();
  }

  @Override
  public synchronized void flush() {
    length = heardLength();
    lengthAtFlush = length;
    pace.flush();
  }

  @Override
  public synchronized void close() {
    flush();
    pace.close();
    open = false;
  }

  private int heardLength() {
    return lengthAtFlush + (int) pace.playedFrames() * format.channelCount();
  }
}

package dev.kinora.engine.audio;

import dev.kinora.time.Clock;
import java.nio.FloatBuffer;
import java.util.function.Consumer;

/** A sink without a device, which uses sound up at the pace of a clock. */
public final class SilentAudioSink implements AudioSink {
  private final Clock clock;
  private PcmFormat format = new PcmFormat(48_000, 2);
  private boolean playing;
  private long writtenFrames;
  private long anchorFrames;
  private long anchorUs;

  /** Creates a sink for a player on a clock. */
  public SilentAudioSink(Clock clock) {
    this.clock = clock;
  }

  @Override
  public PcmFormat open(PcmFormat source, Consumer<String> outputLost) {
    close();
    format = source;
    return source;
  }

  @Override
  public void write(FloatBuffer samples) {
    long played = playedFrames();
    if (played == writtenFrames) {
      anchorAt(played);
    }
    long room = Math.max(1, format.frames(BUFFER_US)) - (writtenFrames - played);
    int frames = (int) Math.min(room, samples.remaining() / format.channelCount());
    samples.position(samples.position() + frames * format.channelCount());
    writtenFrames += frames;
  }

  @Override
  public long playedFrames() {
    long elapsed = playing ? format.frames(clock.nowUs() - anchorUs) : 0;
    return Math.min(writtenFrames, anchorFrames + elapsed);
  }

  @Override
  public void play() {
    anchorAt(playedFrames());
    playing = true;
  }

  @Override
  public void pause() {
    anchorAt(playedFrames());
    playing = false;
  }

  @Override
  public void flush() {
    writtenFrames = 0;
    anchorAt(0);
  }

  @Override
  public void close() {
    playing = false;
    flush();
  }

  private void anchorAt(long frames) {
    anchorFrames = frames;
    anchorUs = clock.nowUs();
  }
}

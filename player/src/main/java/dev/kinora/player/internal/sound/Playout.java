package dev.kinora.player.internal.sound;

import static dev.kinora.player.internal.sound.SoundLine.FRAME_BYTES;

import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.time.Clock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * What the playback thread and the sink's thread share from one open to the close: the sound that
 * has not been heard, and the count of what has. Its lock is never held over a call to a device.
 *
 * <p>Frames are numbered from the last flush. An epoch ends with each flush and each loss of the
 * device, and a call that names a past epoch does nothing.
 */
final class Playout {
  /** One consistent view, for the sink's thread. */
  record State(
      boolean attached, long epoch, boolean playing, long written, long played, long lastWriteUs) {}

  private enum Output {
    /** The count waits for the first line. */
    OPENING,
    /** The count follows a line. */
    ATTACHED,
    /** The count follows the clock. */
    LOST,
    /** The count follows the clock while another line is opened. */
    REOPENING,
    /** The count follows the clock, and no line is wanted again. */
    ABANDONED
  }

  private final Clock clock;
  private final PcmFormat format;
  private final Consumer<String> outputLost;
  private final AtomicBoolean lossTold = new AtomicBoolean();
  private final int capacity;
  private final ByteBuffer ring;
  private final StallWatch stallWatch = new StallWatch();

  private Output output = Output.OPENING;
  private long epoch;
  private boolean playing;
  private long written;
  private long lastWriteUs;
  private FrameCount played;

  Playout(Clock clock, PcmFormat format, Consumer<String> outputLost) {
    this.clock = clock;
    this.format = format;
    this.outputLost = outputLost;
    capacity = (int) format.frames(AudioSink.BUFFER_US);
    ring = ByteBuffer.allocate(capacity * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    played = new FrameCount(format.sampleRate());
  }

  PcmFormat format() {
    return format;
  }

  // For the playback thread.

  /** Returns whether the sink's thread may be waiting for this. With enough queued, it polls. */
  synchronized boolean write(FloatBuffer samples) {
    long nowUs = clock.nowUs();
    long queued = written - played.at(nowUs);
    long frames = Math.min(capacity - queued, samples.remaining() / 2);
    if (frames == 0) {
      return false;
    }
    for (long end = written + frames; written < end; written++) {
      int offset = offsetOf(written);
      ring.putShort(offset, PcmFormat.toInt16(samples.get()));
      ring.putShort(offset + Short.BYTES, PcmFormat.toInt16(samples.get()));
    }
    lastWriteUs = nowUs;
    if (queued == 0) {
      stallWatch.expectStart(nowUs);
    }
    keepTimeIfSilent();
    return playing && queued < format.frames(SoundLine.BUFFER_US);
  }

  /** Also watches the device, which the sink's thread cannot do from inside a call that hangs. */
  long playedFrames() {
    long frames;
    synchronized (this) {
      long nowUs = clock.nowUs();
      frames = played.at(nowUs);
      if (isSilent() || !playing || frames == written || !stallWatch.isStalled(nowUs)) {
        return frames;
      }
      // Retrying a device that opens and never starts would freeze the picture at every seek.
      detach(stallWatch.hasStarted() ? Output.LOST : Output.ABANDONED);
    }
    tellLoss("the sound device stopped responding");
    return frames;
  }

  synchronized void play() {
    if (!playing) {
      playing = true;
      restart();
    }
  }

  synchronized void pause() {
    playing = false;
    played.hold(clock.nowUs());
  }

  synchronized void flush() {
    epoch++;
    written = 0;
    played = new FrameCount(format.sampleRate());
    restart();
  }

  synchronized void close() {
    detach(Output.ABANDONED);
  }

  // For the sink's thread.

  synchronized boolean wantsLine() {
    return output == Output.OPENING || output == Output.REOPENING;
  }

  /** Hands the count over to a line that has been opened, if one is still wanted. */
  synchronized void attach() {
    if (wantsLine()) {
      output = Output.ATTACHED;
      played.hold(clock.nowUs());
      stallWatch.expectStart(clock.nowUs());
    }
  }

  void lose(String reason) {
    synchronized (this) {
      if (output == Output.ABANDONED) {
        return;
      }
      detach(Output.LOST);
    }
    tellLoss(reason);
  }

  synchronized State state() {
    return new State(
        output == Output.ATTACHED, epoch, playing, written, played.at(clock.nowUs()), lastWriteUs);
  }

  /** Copies frames that have not been heard, and returns how many. */
  synchronized int read(long ofEpoch, long from, byte[] bytes, int maxFrames) {
    if (ofEpoch != epoch) {
      return 0;
    }
    int frames = (int) Math.min(maxFrames, written - from);
    int beforeWrap = Math.min(frames * FRAME_BYTES, ring.capacity() - offsetOf(from));
    ring.get(offsetOf(from), bytes, 0, beforeWrap);
    ring.get(0, bytes, beforeWrap, frames * FRAME_BYTES - beforeWrap);
    return frames;
  }

  /** Sets the speed of the count, which will not pass the frames that the line has been given. */
  synchronized void steer(long ofEpoch, double speed, long fed, boolean lineMoved) {
    if (ofEpoch == epoch && playing) {
      long nowUs = clock.nowUs();
      played.steer(nowUs, speed, fed);
      if (lineMoved) {
        stallWatch.moved(nowUs);
      }
    }
  }

  /** A seek or a resume hides a change of output, so it is the time to try a lost device. */
  private void restart() {
    if (output == Output.LOST) {
      output = Output.REOPENING;
    }
    stallWatch.expectStart(clock.nowUs());
    keepTimeIfSilent();
  }

  private void detach(Output silent) {
    output = silent;
    epoch++;
    keepTimeIfSilent();
  }

  private void keepTimeIfSilent() {
    if (isSilent()) {
      played.steer(clock.nowUs(), playing ? 1 : 0, written);
    }
  }

  private boolean isSilent() {
    return output != Output.OPENING && output != Output.ATTACHED;
  }

  private void tellLoss(String reason) {
    if (!lossTold.getAndSet(true)) {
      outputLost.accept(reason);
    }
  }

  private int offsetOf(long frame) {
    return (int) (frame % capacity) * FRAME_BYTES;
  }
}

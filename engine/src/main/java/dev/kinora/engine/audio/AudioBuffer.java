package dev.kinora.engine.audio;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** A run of decoded sound, on pooled memory. It has one owner, who releases it. */
public final class AudioBuffer {
  private final Pool pool;
  private FloatBuffer samples = FloatBuffer.allocate(0);
  private PcmFormat format;
  private long timeUs;
  private boolean released;

  private AudioBuffer(Pool pool, PcmFormat format) {
    this.pool = pool;
    this.format = format;
  }

  /** Returns the rate and the channels of the sound. */
  public PcmFormat format() {
    return format;
  }

  /** Returns the time of the first frame. */
  public long timeUs() {
    return timeUs;
  }

  /** Returns the sound, from position to limit. The buffer is backed by an array at offset 0. */
  public FloatBuffer samples() {
    return samples;
  }

  /** Gives the memory back to the pool. */
  public void release() {
    synchronized (pool) {
      if (!released) {
        released = true;
        pool.free.push(this);
      }
    }
  }

  /** Recycles the buffers of one decoder. Any thread may use it. */
  public static final class Pool {
    private final Deque<AudioBuffer> free = new ArrayDeque<>();

    /** Creates an empty pool. */
    public Pool() {}

    /** Returns a buffer with room for exactly that many frames, to be filled through its array. */
    public synchronized AudioBuffer take(PcmFormat format, long timeUs, int frames) {
      AudioBuffer buffer = free.isEmpty() ? new AudioBuffer(this, format) : free.pop();
      int count = Math.multiplyExact(frames, format.channelCount());
      if (buffer.samples.capacity() < count) {
        buffer.samples = FloatBuffer.allocate(count);
      }
      buffer.samples.clear().limit(count);
      buffer.format = format;
      buffer.timeUs = timeUs;
      buffer.released = false;
      return buffer;
    }
  }
}

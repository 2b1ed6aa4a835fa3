package dev.kinora.testkit;

import dev.kinora.Format;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.render.DecoderVideoRenderer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Shows {@link FakeMedia}. Like a real decoder, its decoder holds two frames back until it is
 * drained, and fails if it has to start anywhere but at a keyframe. It can be made slow.
 */
public class FakeVideoRenderer extends DecoderVideoRenderer {
  private static final int HELD_FRAMES = 2;

  private final AtomicInteger unreleasedFrames = new AtomicInteger();
  private volatile LongUnaryOperator decodingTimeUs = timeUs -> 0;
  private volatile long failsAtUs = Long.MAX_VALUE;

  /** Creates a renderer whose decoding takes no time. */
  public FakeVideoRenderer() {}

  /** Sets how long, on the player's clock, decoding takes for the sample with each time. */
  public final void setDecodingTimeUs(LongUnaryOperator decodingTimeUs) {
    this.decodingTimeUs = decodingTimeUs;
  }

  /** Makes the decoder give up at the samples from a time on. */
  public final void failAtUs(long timeUs) {
    failsAtUs = timeUs;
  }

  /** Returns how many frames have been decoded and not released. */
  public final int unreleasedFrameCount() {
    return unreleasedFrames.get();
  }

  @Override
  public boolean supportsFormat(Format format) {
    return format.sampleMimeType.equals(FakeMedia.VIDEO.sampleMimeType);
  }

  @Override
  protected Decoder<VideoFrame> createDecoder(Format format) {
    return new FakeDecoder(format);
  }

  private final class FakeDecoder implements Decoder<VideoFrame> {
    private final Deque<VideoFrame> held = new ArrayDeque<>();
    private Format format;
    private boolean hasReference;
    private boolean draining;

    FakeDecoder(Format format) {
      this.format = format;
    }

    @Override
    public String name() {
      return "fake-video";
    }

    @Override
    public void send(SampleInfo info, ByteBuffer data) throws DecoderException {
      hasReference |= info.keyframe();
      if (!hasReference || draining || info.timeUs() >= failsAtUs) {
        throw new DecoderException("the sample at " + info.timeUs() + " us is beyond it");
      }
      try {
        context().clock().sleep(decodingTimeUs.applyAsLong(info.timeUs()));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      unreleasedFrames.incrementAndGet();
      held.add(
          new FakeVideoFrame(
              info.timeUs(), format.width, format.height, unreleasedFrames::decrementAndGet));
    }

    @Override
    public void sendEndOfStream() {
      draining = true;
    }

    @Override
    public @Nullable VideoFrame receive() {
      return draining || held.size() > HELD_FRAMES ? held.poll() : null;
    }

    @Override
    public void flush() {
      close();
      hasReference = false;
      draining = false;
    }

    @Override
    public void setFormat(Format format) {
      this.format = format;
    }

    @Override
    public void close() {
      held.forEach(VideoFrame::release);
      held.clear();
    }
  }
}

package dev.kinora.ffmpeg.internal;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.ffmpeg.HardwareDecoding;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.jspecify.annotations.Nullable;

/**
 * Decodes on a graphics device until that fails, and in software from then on. The samples since
 * the last picture's keyframe are kept, so that the change loses no picture and repeats none.
 */
public final class HardwareVideoDecoder implements Decoder<VideoFrame> {
  /** With keyframes further apart than this, the change freezes the picture until the next one. */
  private static final int MAX_KEPT_BYTES = 32 << 20;

  /** Makes a decoder. */
  interface Factory {
    Decoder<VideoFrame> create(Format format) throws DecoderException;
  }

  private record Kept(Format format, KeptSample sample) {}

  private final Factory software;

  /** While on the device, what it has been sent; after the change, what software has yet to get. */
  private final Deque<Kept> kept = new ArrayDeque<>();

  private Decoder<VideoFrame> decoder;
  private Format format;
  private Format decoderFormat;
  private boolean onDevice = true;
  private long keptBytes;

  private boolean endIsOwed;
  private long outputStartTimeUs;
  private long lastTimeUs = Long.MIN_VALUE;

  HardwareVideoDecoder(Format format, Decoder<VideoFrame> hardware, Factory software) {
    this.format = format;
    this.software = software;
    decoder = hardware;
    decoderFormat = format;
  }

  /** Returns a decoder on a device, or one in software if none is wanted, there or willing. */
  public static Decoder<VideoFrame> open(Format format, Limits limits, HardwareDecoding wish)
      throws DecoderException {
    AVCodec codec = wish == HardwareDecoding.OFF ? null : Codecs.hardwareDecoderFor(format);
    HardwareDevice device = codec == null ? null : HardwareDevice.find(wish, codec);
    return device == null ? new FfmpegVideoDecoder(format, limits) : open(format, limits, device);
  }

  static Decoder<VideoFrame> open(Format format, Limits limits, HardwareDevice device)
      throws DecoderException {
    Factory software = next -> new FfmpegVideoDecoder(next, limits);
    try {
      return new HardwareVideoDecoder(
          format, new FfmpegVideoDecoder(format, limits, device), software);
    } catch (DecoderException e) {
      return software.create(format);
    }
  }

  @Override
  public synchronized String name() {
    return decoder.name();
  }

  @Override
  public synchronized void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    if (onDevice) {
      keep(info, data);
    }
    try {
      pass(format, info, data);
    } catch (DecoderException e) {
      fallBack(e);
    }
  }

  @Override
  public synchronized void sendEndOfStream() throws DecoderException {
    endIsOwed = onDevice;
    try {
      decoder.sendEndOfStream();
    } catch (DecoderException e) {
      fallBack(e);
    }
  }

  @Override
  public synchronized @Nullable VideoFrame receive() throws DecoderException {
    while (true) {
      VideoFrame frame;
      try {
        frame = decoder.receive();
      } catch (DecoderException e) {
        fallBack(e);
        continue;
      }
      if (frame == null) {
        if (onDevice || !catchUp()) {
          return null;
        }
      } else if (frame.timeUs() <= lastTimeUs) {
        frame.release();
      } else {
        lastTimeUs = frame.timeUs();
        return frame;
      }
    }
  }

  @Override
  public synchronized void flush() throws DecoderException {
    decoder.flush();
    forget(kept.size());
    endIsOwed = false;
    outputStartTimeUs = 0;
    lastTimeUs = Long.MIN_VALUE;
  }

  @Override
  public synchronized void setFormat(Format next) {
    format = next;
  }

  @Override
  public synchronized void setOutputStartTimeUs(long timeUs) {
    outputStartTimeUs = timeUs;
    decoder.setOutputStartTimeUs(timeUs);
  }

  @Override
  public synchronized void setHurried(boolean hurried) {
    decoder.setHurried(hurried);
  }

  @Override
  public synchronized void close() {
    onDevice = false;
    decoder.close();
  }

  private void keep(SampleInfo info, ByteBuffer data) {
    if (info.keyframe()) {
      forget(samplesBeforeKeyframe(lastTimeUs));
    }
    if (keptBytes > MAX_KEPT_BYTES) {
      forget(kept.size());
    }
    if (info.keyframe() || !kept.isEmpty()) {
      kept.add(new Kept(format, KeptSample.of(info, data)));
      keptBytes += data.remaining();
    }
  }

  /** Counts the samples before the last keyframe that is not after a time. */
  private int samplesBeforeKeyframe(long timeUs) {
    int count = 0;
    int index = 0;
    for (Kept next : kept) {
      count =
          next.sample.info().keyframe() && next.sample.info().timeUs() <= timeUs ? index : count;
      index++;
    }
    return count;
  }

  private void forget(int samples) {
    for (int i = 0; i < samples; i++) {
      keptBytes -= kept.remove().sample.data().capacity();
    }
  }

  private void pass(Format ofSample, SampleInfo info, ByteBuffer data) throws DecoderException {
    if (!ofSample.equals(decoderFormat)) {
      decoder.setFormat(ofSample);
      decoderFormat = ofSample;
    }
    decoder.send(info, data);
  }

  private void fallBack(DecoderException cause) throws DecoderException {
    if (!onDevice) {
      throw cause;
    }
    System.getLogger(getClass().getName()).log(Level.DEBUG, "Decoding goes on in software", cause);
    onDevice = false;
    decoder.close();
    decoderFormat = kept.isEmpty() ? format : kept.element().format;
    decoder = software.create(decoderFormat);
    decoder.setOutputStartTimeUs(Math.max(outputStartTimeUs, lastTimeUs));
  }

  /** Gives software the next thing that the device had; returns false if there is none. */
  private boolean catchUp() throws DecoderException {
    Kept next = kept.peek();
    if (next != null) {
      forget(1);
      pass(next.format, next.sample.info(), next.sample.data());
    } else if (endIsOwed) {
      endIsOwed = false;
      decoder.sendEndOfStream();
    } else {
      return false;
    }
    return true;
  }
}

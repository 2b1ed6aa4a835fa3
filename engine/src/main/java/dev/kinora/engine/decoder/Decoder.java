package dev.kinora.engine.decoder;

import dev.kinora.Format;
import dev.kinora.VideoFrame;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Turns compressed samples into output, in presentation order.
 *
 * <p>A renderer creates, calls and closes a decoder on one thread of its own, so every method may
 * block. After each {@link #send} it calls {@link #receive} until that returns null.
 *
 * @param <O> a {@link VideoFrame} or an {@link AudioBuffer}
 */
public interface Decoder<O> extends AutoCloseable {
  /** Returns a name for reports, such as "h264". */
  String name();

  /**
   * Takes a sample. One that is damaged is passed over or concealed, and does not throw.
   *
   * @param data valid only during the call
   * @throws DecoderException if the track cannot be decoded at all
   */
  void send(SampleInfo info, ByteBuffer data) throws DecoderException;

  /** Says that no sample follows until {@link #flush}, so that the rest can be received. */
  void sendEndOfStream() throws DecoderException;

  /**
   * Returns the next output, or null if that needs more input. The caller owns it, and it stays
   * valid after the decoder is flushed or closed.
   */
  @Nullable O receive() throws DecoderException;

  /** Forgets all input, and becomes as it was when new. The next sample is a keyframe. */
  void flush() throws DecoderException;

  /** Says that the samples from here on have a format for which the renderer keeps this decoder. */
  default void setFormat(Format format) throws DecoderException {}

  /**
   * Says that output before this time will be thrown away, so work on it may be saved. The last
   * picture before the time is still wanted. The hint lasts until {@link #flush}.
   */
  default void setOutputStartTimeUs(long timeUs) {}

  /**
   * Says whether decoding is too slow to keep up, so that pictures on which no other depends may be
   * left out. The hint lasts until {@link #flush}.
   */
  default void setHurried(boolean hurried) {}

  @Override
  void close();
}

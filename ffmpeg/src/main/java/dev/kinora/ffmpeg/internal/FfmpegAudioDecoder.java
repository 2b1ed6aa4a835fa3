package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_DBL;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S64;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_U8;
import static org.bytedeco.ffmpeg.global.avutil.av_get_bytes_per_sample;
import static org.bytedeco.ffmpeg.global.avutil.av_get_packed_sample_fmt;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Decodes audio with FFmpeg, to interleaved floats without encoder delay and padding. */
public final class FfmpegAudioDecoder implements Decoder<AudioBuffer> {
  /** A sample can hold an hour of sound, which is given out in buffers of a second or this many. */
  private static final int MAX_BUFFER_SAMPLES = 1 << 18;

  private final CodecSession session;
  private final AudioBuffer.Pool pool = new AudioBuffer.Pool();
  private final SoundTimes times = new SoundTimes();

  /** The sound that is being given out. */
  private @Nullable Piece rest;

  private long sampleTimeUs;
  private long lastTimestampUs = AV_NOPTS_VALUE;

  /** One of FFmpeg's frames, from one of its own frames of sound on. */
  private record Piece(AVFrame frame, SoundShape shape, int from) {}

  public FfmpegAudioDecoder(Format format, Limits limits) throws DecoderException {
    SoundShape.checkChannels(format.channelCount);
    session = new CodecSession(TrackType.AUDIO, format, limits);
  }

  @Override
  public String name() {
    return session.name();
  }

  @Override
  public synchronized void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    sampleTimeUs = info.timeUs();
    session.send(info, data);
  }

  @Override
  public synchronized void sendEndOfStream() throws DecoderException {
    session.sendEndOfStream();
  }

  @Override
  public synchronized @Nullable AudioBuffer receive() throws DecoderException {
    Piece piece = rest != null ? rest : nextFrame();
    if (piece == null) {
      return null;
    }
    PcmFormat format = piece.shape.format();
    int left = piece.frame.nb_samples() - piece.from;
    int frames =
        Math.min(left, Math.min(format.sampleRate(), MAX_BUFFER_SAMPLES / format.channelCount()));
    rest = frames < left ? new Piece(piece.frame, piece.shape, piece.from + frames) : null;
    AudioBuffer buffer = pool.take(format, times.timeUs(), frames);
    times.advance(frames * 1e6 / format.sampleRate());
    interleave(piece, frames, buffer.samples().array());
    return buffer;
  }

  @Override
  public synchronized void flush() throws DecoderException {
    rest = null;
    // Flushing leaves state behind in several audio decoders, and opening one is cheap.
    session.reopen();
    times.clear();
    lastTimestampUs = AV_NOPTS_VALUE;
  }

  @Override
  public synchronized void setOutputStartTimeUs(long timeUs) {
    session.setOutputStartTimeUs(timeUs);
  }

  @Override
  public synchronized void close() {
    rest = null;
    session.close();
  }

  private @Nullable Piece nextFrame() throws DecoderException {
    for (AVFrame frame = session.receive(); frame != null; frame = session.receive()) {
      if (frame.nb_samples() > 0
          && frame.sample_rate() > 0
          && frame.ch_layout().nb_channels() > 0) {
        // Only the first frame of a sample has a time, and one that stands still says nothing.
        if (frame.pts() != AV_NOPTS_VALUE && frame.pts() != lastTimestampUs) {
          lastTimestampUs = frame.pts();
          times.align((double) lastTimestampUs);
        } else if (!times.isKnown()) {
          times.align((double) sampleTimeUs);
        }
        return new Piece(frame, SoundShape.of(frame.sample_rate(), frame.ch_layout()), 0);
      }
    }
    return null;
  }

  private static void interleave(Piece piece, int frames, float[] target) throws DecoderException {
    int type = av_get_packed_sample_fmt(piece.frame.format());
    boolean packed = type == piece.frame.format();
    int channels = piece.shape.format().channelCount();
    int sampleBytes = av_get_bytes_per_sample(type);
    int step = packed ? channels * sampleBytes : sampleBytes;
    for (int channel = 0; channel < channels; channel++) {
      ByteBuffer source =
          NativeMemory.view(
              piece.frame.extended_data(packed ? 0 : channel), (long) (piece.from + frames) * step);
      int at = piece.from * step + (packed ? channel * sampleBytes : 0);
      for (int i = piece.shape.placeOf(channel); i < frames * channels; i += channels) {
        target[i] = sampleAt(source, at, type);
        at += step;
      }
    }
  }

  private static float sampleAt(ByteBuffer source, int at, int type) throws DecoderException {
    return switch (type) {
      case AV_SAMPLE_FMT_FLT -> finite(source.getFloat(at));
      case AV_SAMPLE_FMT_DBL -> finite((float) source.getDouble(at));
      case AV_SAMPLE_FMT_U8 -> (Byte.toUnsignedInt(source.get(at)) - 128) * 0x1p-7f;
      case AV_SAMPLE_FMT_S16 -> source.getShort(at) * 0x1p-15f;
      case AV_SAMPLE_FMT_S32 -> source.getInt(at) * 0x1p-31f;
      case AV_SAMPLE_FMT_S64 -> (float) source.getLong(at) * 0x1p-63f;
      default -> throw new DecoderException("the decoder gave sound in an unknown form");
    };
  }

  /** One NaN from damaged content would stay in the state of every filter after the decoder. */
  private static float finite(float sample) {
    return Float.isFinite(sample) ? sample : 0;
  }
}

package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_NATIVE;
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
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Decodes audio with FFmpeg, to interleaved floats without encoder delay and padding. */
public final class FfmpegAudioDecoder implements Decoder<AudioBuffer> {
  /** The speakers that WAVE names. FFmpeg gives them the same bits, and has more above them. */
  private static final long WAVE_SPEAKERS = (1 << 18) - 1;

  private final CodecSession session;
  private final AudioBuffer.Pool pool = new AudioBuffer.Pool();
  private final SoundTimes times = new SoundTimes();
  private @Nullable PcmFormat outputFormat;
  private long sampleTimeUs;
  private long lastTimestampUs = AV_NOPTS_VALUE;

  public FfmpegAudioDecoder(Format format, Limits limits) throws DecoderException {
    session = new CodecSession(TrackType.AUDIO, format, limits);
  }

  @Override
  public String name() {
    return session.name();
  }

  @Override
  public void send(SampleInfo info, ByteBuffer data) throws DecoderException {
    sampleTimeUs = info.timeUs();
    session.send(info, data);
  }

  @Override
  public void sendEndOfStream() throws DecoderException {
    session.sendEndOfStream();
  }

  @Override
  public @Nullable AudioBuffer receive() throws DecoderException {
    for (AVFrame frame = session.receive(); frame != null; frame = session.receive()) {
      AVChannelLayout layout = frame.ch_layout();
      int frames = frame.nb_samples();
      if (frames > 0 && frame.sample_rate() > 0 && layout.nb_channels() > 0) {
        PcmFormat format = formatOf(frame.sample_rate(), layout);
        // Only the first frame of a sample has a time, and one that stands still says nothing.
        if (frame.pts() != AV_NOPTS_VALUE && frame.pts() != lastTimestampUs) {
          lastTimestampUs = frame.pts();
          times.align((double) lastTimestampUs);
        } else if (!times.isKnown()) {
          times.align((double) sampleTimeUs);
        }
        AudioBuffer buffer = pool.take(format, times.timeUs(), frames);
        times.advance(frames * 1e6 / format.sampleRate());
        interleave(frame, format.channelCount(), buffer.samples().array());
        return buffer;
      }
    }
    return null;
  }

  @Override
  public void flush() throws DecoderException {
    // Flushing leaves state behind in several audio decoders, and opening one is cheap.
    session.reopen();
    times.clear();
    lastTimestampUs = AV_NOPTS_VALUE;
  }

  @Override
  public void setOutputStartTimeUs(long timeUs) {
    session.setOutputStartTimeUs(timeUs);
  }

  @Override
  public void close() {
    session.close();
  }

  private PcmFormat formatOf(int sampleRate, AVChannelLayout layout) {
    long mask = layout.order() == AV_CHANNEL_ORDER_NATIVE ? layout.u_mask() : 0;
    PcmFormat format =
        new PcmFormat(sampleRate, layout.nb_channels(), (mask & ~WAVE_SPEAKERS) == 0 ? mask : 0);
    if (outputFormat == null || !outputFormat.equals(format)) {
      outputFormat = format;
    }
    return outputFormat;
  }

  private static void interleave(AVFrame frame, int channels, float[] target)
      throws DecoderException {
    int type = av_get_packed_sample_fmt(frame.format());
    int planes = type == frame.format() ? 1 : channels;
    int total = frame.nb_samples() * channels;
    long planeBytes = (long) (total / planes) * av_get_bytes_per_sample(type);
    for (int plane = 0; plane < planes; plane++) {
      ByteBuffer source = NativeMemory.view(frame.extended_data(plane), planeBytes);
      for (int i = plane; i < total; i += planes) {
        target[i] = nextSample(source, type);
      }
    }
  }

  private static float nextSample(ByteBuffer source, int type) throws DecoderException {
    return switch (type) {
      case AV_SAMPLE_FMT_FLT -> finite(source.getFloat());
      case AV_SAMPLE_FMT_DBL -> finite((float) source.getDouble());
      case AV_SAMPLE_FMT_U8 -> (Byte.toUnsignedInt(source.get()) - 128) * 0x1p-7f;
      case AV_SAMPLE_FMT_S16 -> source.getShort() * 0x1p-15f;
      case AV_SAMPLE_FMT_S32 -> source.getInt() * 0x1p-31f;
      case AV_SAMPLE_FMT_S64 -> (float) source.getLong() * 0x1p-63f;
      default -> throw new DecoderException("the decoder gave sound in an unknown form");
    };
  }

  /** One NaN from damaged content would stay in the state of every filter after the decoder. */
  private static float finite(float sample) {
    return Float.isFinite(sample) ? sample : 0;
  }
}

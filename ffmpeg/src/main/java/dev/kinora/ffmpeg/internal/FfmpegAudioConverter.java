package dev.kinora.ffmpeg.internal;

import static dev.kinora.internal.Checks.checkArgument;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_sample_fmt;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_set_matrix;

import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.PcmFormat;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.jspecify.annotations.Nullable;

/**
 * Changes the sample rate and the channels of sound with libswresample. The output is not delayed
 * against the input, and after {@link #drain} it lasts as long, to the nearest frame.
 */
public final class FfmpegAudioConverter implements AudioProcessor {

  /** Beyond this a rate comes from a damaged header, and one buffer could fill the heap. */
  private static final int MAX_RATE_RATIO = 256;

  private static final int CHUNK_FRAMES = 4096;
  private static final int SILENCE_FRAMES = 64;

  private final PcmFormat input;
  private final PcmFormat output;
  private final ScratchMemory nativeInput = new ScratchMemory();
  private final ScratchMemory nativeOutput = new ScratchMemory();
  private @Nullable SwrContext context;
  private FloatBuffer result = FloatBuffer.allocate(0);
  private long framesIn;
  private long framesOut;

  /**
   * Creates a converter, which holds native memory until it is closed.
   *
   * @throws IllegalArgumentException for over 64 channels, or one rate over 256 times the other
   */
  public FfmpegAudioConverter(PcmFormat input, PcmFormat output) {
    int channels = Math.max(input.channelCount(), output.channelCount());
    checkArgument(
        channels <= SoundShape.MAX_CHANNELS, "The channel count must be at most 64", channels);
    this.input = input;
    this.output = output;
    long lowerRate = Math.min(input.sampleRate(), output.sampleRate());
    if (Math.max(input.sampleRate(), output.sampleRate()) > lowerRate * MAX_RATE_RATIO) {
      throw new IllegalArgumentException(failure());
    }
    Natives.load();
    SwrContext swr = NativeMemory.allocated(swr_alloc());
    configure(swr, "in", input);
    configure(swr, "out", output);
    if (swr_set_matrix(swr, ChannelMix.gains(input, output), input.channelCount()) < 0
        || swr_init(swr) < 0) {
      swr_free(swr);
      throw new IllegalArgumentException(failure());
    }
    context = swr;
  }

  /** The layouts are bare counts, so that the mix is ours alone and no mask can be refused. */
  private static void configure(SwrContext swr, String side, PcmFormat format) {
    av_opt_set(swr, side + "_chlayout", format.channelCount() + "C", 0);
    av_opt_set_int(swr, side + "_sample_rate", format.sampleRate(), 0);
    av_opt_set_sample_fmt(swr, side + "_sample_fmt", AV_SAMPLE_FMT_FLT, 0);
  }

  @Override
  public synchronized FloatBuffer process(FloatBuffer samples) {
    SwrContext swr = open();
    int channels = input.channelCount();
    checkArgument(
        samples.remaining() % channels == 0,
        "The sample count must be a multiple of the channel count",
        samples.remaining());
    result.clear();
    while (samples.hasRemaining()) {
      int frames = Math.min(CHUNK_FRAMES, samples.remaining() / channels);
      int count = frames * channels;
      ByteBuffer chunk = chunk();
      chunk.asFloatBuffer().put(0, samples, samples.position(), count);
      samples.position(samples.position() + count);
      framesIn += frames;
      convert(swr, chunk, frames);
    }
    return result.flip();
  }

  @Override
  public synchronized FloatBuffer drain() {
    SwrContext swr = open();
    result.clear();
    // libswresample's own flush gives nothing for input shorter than its filter and may end a frame
    // off, so the held sound is pushed out with silence and cut to length.
    ByteBuffer silence = chunk();
    silence.put(0, new byte[SILENCE_FRAMES * input.channelCount() * Float.BYTES]);
    while (framesOut < framesDue()) {
      convert(swr, silence, SILENCE_FRAMES);
    }
    framesIn = 0;
    framesOut = 0;
    if (swr_init(swr) < 0) {
      throw new IllegalStateException(failure());
    }
    return result.flip();
  }

  @Override
  public synchronized long heldUs() {
    return Math.max(0, input.durationUs(framesIn) - output.durationUs(framesOut));
  }

  @Override
  public synchronized void close() {
    if (context != null) {
      swr_free(context);
      context = null;
    }
    nativeInput.close();
    nativeOutput.close();
    framesIn = 0;
    framesOut = 0;
  }

  private SwrContext open() {
    if (context == null) {
      throw new IllegalStateException("The converter has been closed");
    }
    return context;
  }

  private ByteBuffer chunk() {
    return nativeInput.reserve((long) CHUNK_FRAMES * input.channelCount() * Float.BYTES);
  }

  /** Returns how many output frames last as long as all the input. */
  private long framesDue() {
    return (framesIn * output.sampleRate() + input.sampleRate() / 2) / input.sampleRate();
  }

  /** Converts a chunk, and appends to the result no more than is due. */
  private void convert(SwrContext swr, ByteBuffer chunk, int frames) {
    int channels = output.channelCount();
    int room = Math.max(1, swr_get_out_samples(swr, frames));
    ByteBuffer converted = nativeOutput.reserve((long) room * channels * Float.BYTES);
    int made = swr_convert(swr, converted, room, chunk, frames);
    if (made < 0) {
      throw new IllegalStateException(failure());
    }
    int kept = (int) Math.min(made, framesDue() - framesOut);
    framesOut += kept;
    if (result.remaining() < kept * channels) {
      result = FloatBuffer.allocate(2 * (result.position() + kept * channels)).put(result.flip());
    }
    result.put(converted.asFloatBuffer().limit(kept * channels));
  }

  private String failure() {
    return "Cannot convert %s channels at %s Hz to %s at %s Hz"
        .formatted(
            input.channelCount(), input.sampleRate(), output.channelCount(), output.sampleRate());
  }
}

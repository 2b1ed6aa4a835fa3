package dev.kinora.testkit;

import dev.kinora.Format;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.render.DecoderAudioRenderer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Plays {@link FakeMedia}. Each sample of its sound encodes its own time, so that a test can tell
 * from a recording exactly which sound was played.
 */
public class FakeAudioRenderer extends DecoderAudioRenderer {
  /** Creates a renderer that plays into a sink. */
  public FakeAudioRenderer(AudioSink sink) {
    super(sink);
  }

  /** Returns the value of the frame with an index, counted from the start of its media. Never 0. */
  public static float sampleAt(long frame) {
    return (1 + frame % 30_011) / 32_768f;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return format.sampleMimeType.equals(FakeMedia.AUDIO.sampleMimeType);
  }

  @Override
  protected Decoder<AudioBuffer> createDecoder(Format format) {
    return new FakeDecoder(new PcmFormat(format.sampleRate, 1));
  }

  @Override
  protected AudioProcessor createConverter(PcmFormat input, PcmFormat output) {
    throw new UnsupportedOperationException(
        "Fake sound cannot be converted from " + input + " to " + output);
  }

  private static final class FakeDecoder implements Decoder<AudioBuffer> {
    private final AudioBuffer.Pool pool = new AudioBuffer.Pool();
    private final PcmFormat format;
    private @Nullable AudioBuffer decoded;

    FakeDecoder(PcmFormat format) {
      this.format = format;
    }

    @Override
    public String name() {
      return "fake-audio";
    }

    @Override
    public void send(SampleInfo info, ByteBuffer data) {
      int frames = (int) format.frames(info.durationUs());
      decoded = pool.take(format, info.timeUs(), frames);
      for (int i = 0; i < frames; i++) {
        decoded.samples().put(i, sampleAt(format.frames(info.timeUs()) + i));
      }
    }

    @Override
    public void sendEndOfStream() {}

    @Override
    public @Nullable AudioBuffer receive() {
      AudioBuffer result = decoded;
      decoded = null;
      return result;
    }

    @Override
    public void flush() {
      decoded = null;
    }

    @Override
    public void close() {}
  }
}

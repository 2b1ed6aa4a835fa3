package dev.kinora.ffmpeg;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.audio.AudioProcessor;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.render.DecoderAudioRenderer;
import dev.kinora.ffmpeg.internal.Codecs;
import dev.kinora.ffmpeg.internal.FfmpegAudioConverter;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;

/** Plays every audio format that the bundled FFmpeg can decode. */
public class FfmpegAudioRenderer extends DecoderAudioRenderer {
  private final Limits limits;

  /** Creates a renderer that plays into a sink. */
  public FfmpegAudioRenderer(AudioSink sink, Limits limits) {
    super(sink);
    this.limits = limits;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return Codecs.canDecode(format);
  }

  @Override
  protected Decoder<AudioBuffer> createDecoder(Format format) throws DecoderException {
    return new FfmpegAudioDecoder(format, limits);
  }

  @Override
  protected DecoderReuse canReuseDecoder(Format oldFormat, Format newFormat) {
    return FfmpegVideoRenderer.reuse(oldFormat, newFormat);
  }

  @Override
  protected AudioProcessor createConverter(PcmFormat input, PcmFormat output) {
    return new FfmpegAudioConverter(input, output);
  }
}

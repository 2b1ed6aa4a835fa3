package dev.kinora.ffmpeg;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.render.TextRenderer;
import dev.kinora.ffmpeg.internal.FfmpegCueDecoders;
import dev.kinora.text.CueDecoder;

/**
 * Adds the bitmap subtitles that FFmpeg decodes (PGS, DVB and VobSub) to the formats of the text
 * module.
 */
public class FfmpegTextRenderer extends TextRenderer {
  private final Limits limits;

  /** Creates a renderer that refuses images past the limits. */
  public FfmpegTextRenderer(Limits limits) {
    super(limits);
    this.limits = limits;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return FfmpegCueDecoders.supports(format) || super.supportsFormat(format);
  }

  @Override
  public CueDecoder createCueDecoder(Format format) throws DecoderException {
    return FfmpegCueDecoders.supports(format)
        ? FfmpegCueDecoders.create(format, limits)
        : super.createCueDecoder(format);
  }
}

package dev.kinora.ffmpeg;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.render.DecoderVideoRenderer;
import dev.kinora.ffmpeg.internal.Codecs;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;

/** Shows every video format that the bundled FFmpeg can decode. */
public class FfmpegVideoRenderer extends DecoderVideoRenderer {
  private final Limits limits;

  public FfmpegVideoRenderer(Limits limits) {
    this.limits = limits;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return Codecs.canDecode(format);
  }

  @Override
  protected Decoder<VideoFrame> createDecoder(Format format) throws DecoderException {
    return new FfmpegVideoDecoder(format, limits);
  }

  @Override
  protected DecoderReuse canReuseDecoder(Format oldFormat, Format newFormat) {
    return reuse(oldFormat, newFormat);
  }

  static DecoderReuse reuse(Format oldFormat, Format newFormat) {
    if (Codecs.canReuse(oldFormat, newFormat)) {
      return DecoderReuse.yes("the decoder adapts to the new format");
    }
    return DecoderReuse.no(
        oldFormat.sampleMimeType.equals(newFormat.sampleMimeType)
            ? "the codec's configuration differs"
            : "the codec differs");
  }
}

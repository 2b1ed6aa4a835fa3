package dev.kinora.ffmpeg;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.VideoFrame;
import dev.kinora.analytics.DecoderReuse;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.render.DecoderVideoRenderer;
import dev.kinora.ffmpeg.internal.Codecs;
import dev.kinora.ffmpeg.internal.HardwareVideoDecoder;

/** Shows every video format that the bundled FFmpeg can decode. */
public class FfmpegVideoRenderer extends DecoderVideoRenderer {
  private final Limits limits;
  private final HardwareDecoding hardware;

  /** Creates one that decodes in software. */
  public FfmpegVideoRenderer(Limits limits) {
    this(limits, HardwareDecoding.OFF);
  }

  /** Creates one that may decode on graphics hardware. */
  public FfmpegVideoRenderer(Limits limits, HardwareDecoding hardware) {
    this.limits = limits;
    this.hardware = hardware;
  }

  @Override
  public boolean supportsFormat(Format format) {
    return Codecs.canDecode(format);
  }

  @Override
  protected Decoder<VideoFrame> createDecoder(Format format) throws DecoderException {
    return HardwareVideoDecoder.open(format, limits, hardware);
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

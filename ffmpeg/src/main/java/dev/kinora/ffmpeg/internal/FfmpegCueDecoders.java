package dev.kinora.ffmpeg.internal;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.text.CueDecoder;

/** Makes the decoders of bitmap subtitles: PGS, DVB and VobSub. */
public final class FfmpegCueDecoders {
  private FfmpegCueDecoders() {}

  /** Returns whether a format is one of these. It loads no native library. */
  public static boolean supports(Format format) {
    return BitmapCodec.of(format) != null;
  }

  /** Returns a decoder, which holds native memory until it is closed. */
  public static CueDecoder create(Format format, Limits limits) throws DecoderException {
    BitmapCodec codec = BitmapCodec.of(format);
    if (codec == null) {
      throw new DecoderException(
          ErrorCode.UNSUPPORTED, "there is no decoder for " + format.sampleMimeType, null);
    }
    Natives.load();
    return new BitmapCueDecoder(codec, format, limits);
  }
}

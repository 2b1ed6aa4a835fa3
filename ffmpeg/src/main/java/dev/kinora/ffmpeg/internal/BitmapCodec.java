package dev.kinora.ffmpeg.internal;

import dev.kinora.Format;
import org.jspecify.annotations.Nullable;

/** The kinds of bitmap subtitle. */
enum BitmapCodec {
  PGS,
  DVB,
  VOBSUB;

  static @Nullable BitmapCodec of(Format format) {
    return switch (format.sampleMimeType) {
      case "application/pgs" -> PGS;
      case "application/dvbsubs" -> DVB;
      case "application/vobsub" -> VOBSUB;
      default -> null;
    };
  }
}

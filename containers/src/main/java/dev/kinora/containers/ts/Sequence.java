package dev.kinora.containers.ts;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.TrackType;
import org.jspecify.annotations.Nullable;

/**
 * What a sequence header or parameter set says about its pictures.
 *
 * @param frameDurationUs the nominal one, or 0 if it is not stated
 */
record Sequence(
    String mimeType,
    String codecs,
    int width,
    int height,
    float pixelRatio,
    @Nullable ColorInfo color,
    long frameDurationUs) {
  Format toFormat(byte[] initializationData) {
    return new Format.Builder(TrackType.VIDEO, mimeType)
        .setCodecs(codecs)
        .setWidth(width)
        .setHeight(height)
        .setPixelWidthHeightRatio(pixelRatio)
        .setColorInfo(color)
        .setInitializationData(initializationData)
        .build();
  }

  /** Returns the side that is left after cropping, as an int that is 0 if none is. */
  static int side(long coded, long cropped) {
    return (int) Math.max(0, Math.min(coded - cropped, Integer.MAX_VALUE));
  }
}

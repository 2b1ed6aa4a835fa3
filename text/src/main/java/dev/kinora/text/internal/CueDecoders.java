package dev.kinora.text.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.text.CueDecoder;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.internal.ass.AssSampleDecoder;
import dev.kinora.text.internal.cea.CaptionData;
import dev.kinora.text.internal.cea.Cea608Decoder;
import dev.kinora.text.internal.cea.Cea708Decoder;
import dev.kinora.text.internal.cea.QuickTimeCaptionDecoder;
import dev.kinora.text.internal.subrip.SubRipSampleDecoder;
import dev.kinora.text.internal.ttml.TtmlSampleDecoder;
import dev.kinora.text.internal.tx3g.Tx3gDecoder;
import dev.kinora.text.internal.webvtt.Mp4WebVttDecoder;
import dev.kinora.text.internal.webvtt.WebVttReader;
import dev.kinora.text.internal.webvtt.WebVttSampleDecoder;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The decoders for text tracks in containers, by the MIME type of their samples. */
public final class CueDecoders {
  /** Its initialization data is one byte: the channel, from 1 to 4. */
  public static final String CEA_608 = "application/cea-608";

  /** Its initialization data is one byte: the service number. */
  public static final String CEA_708 = "application/cea-708";

  private static final Map<String, BiFunction<byte[], List<FontFile>, CueDecoder>> DECODERS =
      Map.of(
          SubtitleFormat.SUBRIP.mimeType,
          (data, fonts) -> new SubRipSampleDecoder(),
          "text/plain",
          (data, fonts) -> new SubRipSampleDecoder(),
          SubtitleFormat.WEBVTT.mimeType,
          (data, fonts) -> new WebVttSampleDecoder(data),
          "application/x-mp4-vtt",
          (data, fonts) -> new Mp4WebVttDecoder(data),
          SubtitleFormat.ASS.mimeType,
          AssSampleDecoder::new,
          SubtitleFormat.TTML.mimeType,
          (data, fonts) -> new TtmlSampleDecoder(),
          "application/x-quicktime-tx3g",
          (data, fonts) -> new Tx3gDecoder(data),
          "application/x-mp4-cea-608",
          (data, fonts) -> new QuickTimeCaptionDecoder(),
          CEA_608,
          (data, fonts) -> new Cea608Decoder(data.length == 0 ? 1 : data[0]),
          CEA_708,
          (data, fonts) -> new Cea708Decoder(data.length == 0 ? 1 : data[0]));

  private CueDecoders() {}

  public static boolean supports(String sampleMimeType) {
    return DECODERS.containsKey(sampleMimeType);
  }

  /** Makes a decoder for a type that is {@linkplain #supports supported}. */
  public static CueDecoder create(
      String sampleMimeType, ByteBuffer initializationData, @Nullable Object customData) {
    byte[] data = new byte[initializationData.remaining()];
    initializationData.get(initializationData.position(), data);
    return requireNonNull(DECODERS.get(sampleMimeType), sampleMimeType)
        .apply(data, customData instanceof AttachedFonts attached ? attached.fonts() : List.of());
  }

  /**
   * Returns the caption triplets that ride in a picture of H.264, HEVC or MPEG-2; empty if there
   * are none.
   */
  public static byte[] captionsIn(
      String videoMimeType, ByteBuffer initializationData, ByteBuffer picture) {
    return CaptionData.extract(videoMimeType, initializationData, picture);
  }

  /**
   * Returns what the {@code X-TIMESTAMP-MAP} of a WebVTT segment adds to its times, if it has one.
   */
  public static OptionalLong timestampMapOffsetUs(byte[] segment) {
    return WebVttReader.timestampMapOffsetUs(segment);
  }
}

package dev.kinora.text.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.text.CueDecoder;
import dev.kinora.text.SubtitleException;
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
import org.jspecify.annotations.Nullable;

/** The decoders for text tracks in containers, by the MIME type of their samples. */
public final class CueDecoders {
  /** Its initialization data is one byte: the channel, from 1 to 4. */
  public static final String CEA_608 = "application/cea-608";

  /** Its initialization data is one byte: the service number. */
  public static final String CEA_708 = "application/cea-708";

  private static final Map<String, Maker> DECODERS =
      Map.of(
          SubtitleFormat.SUBRIP.mimeType,
          (data, fonts, limits) -> new SubRipSampleDecoder(),
          "text/plain",
          (data, fonts, limits) -> new SubRipSampleDecoder(),
          SubtitleFormat.WEBVTT.mimeType,
          (data, fonts, limits) -> new WebVttSampleDecoder(data, limits.forSample()),
          "application/x-mp4-vtt",
          (data, fonts, limits) -> new Mp4WebVttDecoder(data, limits.forSample()),
          SubtitleFormat.ASS.mimeType,
          AssSampleDecoder::new,
          SubtitleFormat.TTML.mimeType,
          (data, fonts, limits) -> new TtmlSampleDecoder(limits.forSample()),
          "application/x-quicktime-tx3g",
          (data, fonts, limits) -> new Tx3gDecoder(data),
          "application/x-mp4-cea-608",
          (data, fonts, limits) -> new QuickTimeCaptionDecoder(),
          CEA_608,
          (data, fonts, limits) -> new Cea608Decoder(number(data, 4, "CEA-608 channel")),
          CEA_708,
          (data, fonts, limits) -> new Cea708Decoder(number(data, 63, "CEA-708 service")));

  private interface Maker {
    CueDecoder make(byte[] data, List<FontFile> fonts, SubtitleLimits limits)
        throws SubtitleException;
  }

  private CueDecoders() {}

  public static boolean supports(String sampleMimeType) {
    return DECODERS.containsKey(sampleMimeType);
  }

  /**
   * Makes a decoder for a type that is {@linkplain #supports supported}.
   *
   * @throws SubtitleException if the initialization data is beyond use or beyond a limit
   */
  public static CueDecoder create(
      String sampleMimeType,
      ByteBuffer initializationData,
      @Nullable Object customData,
      SubtitleLimits limits)
      throws SubtitleException {
    limits.checkSize(initializationData.remaining(), limits.maxTextBytes());
    byte[] data = new byte[initializationData.remaining()];
    initializationData.get(initializationData.position(), data);
    List<FontFile> fonts =
        customData instanceof AttachedFonts attached ? attached.fonts() : List.of();
    try {
      return new BoundedDecoder(
          requireNonNull(DECODERS.get(sampleMimeType), sampleMimeType).make(data, fonts, limits),
          limits.forSample(),
          sampleMimeType.equals(SubtitleFormat.TTML.mimeType));
    } catch (Allowance.Exceeded e) {
      throw e.checked();
    }
  }

  private static int number(byte[] data, int last, String kind) throws SubtitleException {
    int number = data.length == 0 ? 1 : data[0];
    if (number < 1 || number > last) {
      throw new SubtitleException("there is no " + kind + " " + number);
    }
    return number;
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

package dev.kinora.containers.webm;

import dev.kinora.ColorInfo;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.internal.Excess;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a segment says about one of its tracks (RFC 9559, 5.1.4).
 *
 * @param frameDurationNs the length of every frame, or 0 if they may differ
 * @param delayUs what to take off its times. The decoder drops that much sound, so that the rest
 *     starts at the time of the first block
 * @param keyId null if it is clear
 */
record TrackEntry(
    long number,
    Codec codec,
    Format format,
    long frameDurationNs,
    long delayUs,
    @Nullable UUID keyId) {
  private static final String DEFAULT_LANGUAGE = "eng";
  private static final int AES = 5;
  private static final int COUNTER_MODE = 1;
  private static final int UNKNOWN_DISPLAY_UNIT = 4;
  private static final int FULL_RANGE = 2;

  /** Returns null for a track that is not video, audio or text. */
  static @Nullable TrackEntry read(Element entry, Limits limits) throws WebmException {
    TrackType type = typeOf(entry);
    if (type == null) {
      return null;
    }
    long number = entry.child(Id.TRACK_NUMBER).unsigned(0);
    Element encodings = entry.child(Id.CONTENT_ENCODINGS);
    Codec codec = Codec.of(type, isCompressed(encodings) ? "" : entry.child(Id.CODEC_ID).text());
    Element codecPrivate = entry.child(Id.CODEC_PRIVATE);
    long frameDurationNs = entry.child(Id.DEFAULT_DURATION).unsigned(0);
    if (frameDurationNs / 1000 > Times.MAX_US / 1024) {
      // A block has up to 256 frames, whose durations add up.
      throw new WebmException("a WebM frame duration is out of range");
    }
    Format.Builder format =
        new Format.Builder(type, codec.mimeType)
            .setId(Long.toString(number))
            .setInitializationData(codecPrivate.bytes());
    describeForSelection(entry, format);
    if (type == TrackType.VIDEO) {
      describeVideo(entry.child(Id.VIDEO), limits, format);
      format.setFrameRate(frameDurationNs == 0 ? Format.NO_VALUE : (float) (1e9 / frameDurationNs));
    } else if (type == TrackType.AUDIO) {
      describeAudio(entry.child(Id.AUDIO), codec, format);
    }
    long impliedDelayUs = codec == Codec.OPUS ? Opus.preSkipUs(codecPrivate.body()) : 0;
    long delayUs = entry.child(Id.CODEC_DELAY).unsigned(impliedDelayUs * 1000) / 1000;
    return new TrackEntry(
        number, codec, format.build(), frameDurationNs, delayUs, keyId(encodings));
  }

  static @Nullable TrackType typeOf(Element entry) throws WebmException {
    return switch (bounded(entry.child(Id.TRACK_TYPE), 0)) {
      case 0x01 -> TrackType.VIDEO;
      case 0x02 -> TrackType.AUDIO;
      case 0x11 -> TrackType.TEXT;
      default -> null;
    };
  }

  private static void describeForSelection(Element entry, Format.Builder format)
      throws WebmException {
    String name = entry.child(Id.NAME).text();
    Element tag = entry.child(Id.LANGUAGE_BCP47);
    String language = (tag.isPresent() ? tag : entry.child(Id.LANGUAGE)).text();
    Set<SelectionFlag> flags = EnumSet.noneOf(SelectionFlag.class);
    if (entry.child(Id.FLAG_DEFAULT).unsigned(1) != 0) {
      flags.add(SelectionFlag.DEFAULT);
    }
    if (entry.child(Id.FLAG_FORCED).unsigned(0) != 0) {
      flags.add(SelectionFlag.FORCED);
    }
    format
        .setLabel(name.isEmpty() ? null : name)
        .setLanguage(
            language.isEmpty() ? DEFAULT_LANGUAGE : language.equals("und") ? null : language)
        .setSelectionFlags(flags);
  }

  private static void describeVideo(Element video, Limits limits, Format.Builder format)
      throws WebmException {
    int width = bounded(video.child(Id.PIXEL_WIDTH), 0);
    int height = bounded(video.child(Id.PIXEL_HEIGHT), 0);
    WebmException.check(Excess.ofPicture(limits, width, height));
    if (width > 0 && height > 0) {
      format.setWidth(width).setHeight(height);
      // Whatever the unit of the display size, only its shape matters.
      double across = bounded(video.child(Id.DISPLAY_WIDTH), width);
      double down = bounded(video.child(Id.DISPLAY_HEIGHT), height);
      if (across > 0
          && down > 0
          && video.child(Id.DISPLAY_UNIT).unsigned(0) != UNKNOWN_DISPLAY_UNIT) {
        format.setPixelWidthHeightRatio((float) (across * height / (down * width)));
      }
    }
    Element colour = video.child(Id.COLOUR);
    int bitDepth = bounded(colour.child(Id.BITS_PER_CHANNEL), 0);
    if (colour.isPresent()) {
      format.setColorInfo(
          new ColorInfo(
              bounded(colour.child(Id.PRIMARIES), ColorInfo.UNSPECIFIED),
              bounded(colour.child(Id.TRANSFER_CHARACTERISTICS), ColorInfo.UNSPECIFIED),
              bounded(colour.child(Id.MATRIX_COEFFICIENTS), ColorInfo.UNSPECIFIED),
              colour.child(Id.RANGE).unsigned(0) == FULL_RANGE,
              bitDepth == 0 ? 8 : bitDepth));
    }
  }

  private static void describeAudio(Element audio, Codec codec, Format.Builder format)
      throws WebmException {
    double codedRate = audio.child(Id.SAMPLING_FREQUENCY).real(8000);
    int rate = (int) audio.child(Id.OUTPUT_SAMPLING_FREQUENCY).real(codedRate);
    int channels = bounded(audio.child(Id.CHANNELS), 1);
    if (rate <= 0 || channels == 0) {
      throw new WebmException("a WebM audio track has no sample rate or no channels");
    }
    // Opus states the rate of what was encoded, but always decodes at its own.
    format.setSampleRate(codec == Codec.OPUS ? Opus.SAMPLE_RATE : rate).setChannelCount(channels);
  }

  /** WebM allows one encoding, which is encryption; Matroska also has compression. */
  private static boolean isCompressed(Element encodings) throws WebmException {
    Set<Boolean> encrypts = new HashSet<>();
    encodings.forEach(
        Id.CONTENT_ENCODING,
        encoding -> encrypts.add(encoding.child(Id.CONTENT_ENCRYPTION).isPresent()));
    return encrypts.contains(false);
  }

  private static @Nullable UUID keyId(Element encodings) throws WebmException {
    Element encryption = encodings.child(Id.CONTENT_ENCODING).child(Id.CONTENT_ENCRYPTION);
    if (!encryption.isPresent()) {
      return null;
    }
    Element mode = encryption.child(Id.CONTENT_ENC_AES_SETTINGS).child(Id.AES_SETTINGS_CIPHER_MODE);
    ByteBuffer id = encryption.child(Id.CONTENT_ENC_KEY_ID).body();
    if (encryption.child(Id.CONTENT_ENC_ALGO).unsigned(0) != AES
        || mode.unsigned(COUNTER_MODE) != COUNTER_MODE
        || id.remaining() != 16) {
      throw new WebmException(
          ErrorCode.UNSUPPORTED,
          "WebM encryption is supported only as AES-CTR with a key id of 16 bytes");
    }
    return new UUID(id.getLong(0), id.getLong(8));
  }

  private static int bounded(Element number, int fallback) throws WebmException {
    return (int) Math.min(number.unsigned(fallback), Integer.MAX_VALUE);
  }
}

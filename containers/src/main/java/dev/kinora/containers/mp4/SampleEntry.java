package dev.kinora.containers.mp4;

import dev.kinora.Format;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One description of a track's samples.
 *
 * @param protection how its samples are encrypted unless their group says otherwise
 */
record SampleEntry(Format format, @Nullable Protection protection) {
  /** The reserved bytes and the data reference index, with which every entry begins. */
  private static final int COMMON_BYTES = 8;

  /** Reads an entry, and adds what it says to the format of its track. */
  static SampleEntry read(Box entry, int stsdVersion, Format track) throws Mp4Exception {
    Box own = entry.after(COMMON_BYTES);
    Box boxes =
        switch (track.type) {
          case VIDEO -> own.after(VideoEntries.FIELD_BYTES);
          case AUDIO -> own.after(AudioEntries.fieldBytes(own, stsdVersion));
          case TEXT, METADATA -> own;
        };
    boolean encrypted = entry.type.equals("encv") || entry.type.equals("enca");
    String codec = encrypted ? boxes.require("sinf").require("frma").fields().code() : entry.type;
    Format.Builder format = track.buildUpon().setCodecs(codec.strip());
    switch (track.type) {
      case VIDEO -> VideoEntries.describe(codec, own.fields(), boxes, format);
      case AUDIO -> AudioEntries.describe(codec, own.fields(), boxes, format);
      case TEXT -> describeText(codec, own, format);
      case METADATA -> {
        if (EventMessages.areCarriedBy(own)) {
          format.setSampleMimeType(EventMessages.FORMAT.sampleMimeType);
        }
      }
    }
    return new SampleEntry(
        withoutPlaceholders(format.build()), encrypted ? Protection.ofEntry(boxes) : null);
  }

  /** Writers put 0 for what they do not know, and for a rate that does not fit in 16 bits. */
  private static Format withoutPlaceholders(Format format) {
    IntUnaryOperator known = number -> number > 0 ? number : Format.NO_VALUE;
    return format
        .buildUpon()
        .setWidth(known.applyAsInt(format.width))
        .setHeight(known.applyAsInt(format.height))
        .setSampleRate(known.applyAsInt(format.sampleRate))
        .setChannelCount(known.applyAsInt(format.channelCount))
        .build();
  }

  private static void describeText(String codec, Box own, Format.Builder format)
      throws Mp4Exception {
    switch (codec) {
      case "wvtt" -> {
        Box header = own.find("vttC");
        format.setSampleMimeType("application/x-mp4-vtt");
        format.setInitializationData(header == null ? new byte[0] : header.fields().rest());
      }
      case "stpp", "TTML", "dfxp" -> format.setSampleMimeType("application/ttml+xml");
      case "tx3g" ->
          format
              .setSampleMimeType("application/x-quicktime-tx3g")
              .setInitializationData(own.fields().rest());
      case "c608" -> format.setSampleMimeType("application/x-mp4-cea-608");
      default -> {}
    }
  }
}

package dev.kinora.streaming.internal.smooth;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.TrackType;
import dev.kinora.containers.AacTables;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a QualityLevel into the format that an initialization segment would have given. */
final class QualityLevels {

  private QualityLevels() {}

  static Format format(XmlElement level, XmlElement stream, TrackType type, String id)
      throws LoadException {
    String fourCc = level.attribute("FourCC", "").toUpperCase(Locale.ROOT);
    Format.Builder format =
        switch (type) {
          case VIDEO ->
              video(level, stream, fourCc.isEmpty() ? StreamIndex.subtype(stream) : fourCc);
          case AUDIO -> audio(level, fourCc.isEmpty() ? level.attribute("AudioTag", "") : fourCc);
          case TEXT, METADATA -> text(stream, fourCc);
        };
    return format
        .setId(id)
        .setLabel(stream.attribute("Name"))
        .setLanguage(stream.attribute("Language"))
        .setBitrate(XmlElement.describing(level.attribute("Bitrate")))
        .build();
  }

  private static Format.Builder video(XmlElement level, XmlElement stream, String codec)
      throws LoadException {
    byte[] data = privateData(level);
    int lengthSize = (int) Math.min(4, level.number("NALUnitLengthField", 1, 4));
    Format.Builder format = new Format.Builder(TrackType.VIDEO, "video/x-unknown");
    try {
      switch (codec) {
        case "H264", "X264", "AVC1", "AVC3", "AVCB", "DAVC" ->
            format
                .setSampleMimeType("video/avc")
                .setInitializationData(ParameterSets.avcRecord(data, lengthSize));
        case "HEVC", "H265", "HVC1", "HEV1" ->
            format
                .setSampleMimeType("video/hevc")
                .setInitializationData(ParameterSets.hevcRecord(data, lengthSize));
        case "WVC1" -> format.setSampleMimeType("video/wvc1").setInitializationData(data);
        default -> {}
      }
    } catch (IllegalArgumentException e) {
      throw level.malformed("CodecPrivateData " + e.getMessage());
    }
    return format
        .setCodecs(shortName(codec))
        .setWidth(size(level, stream, "Width"))
        .setHeight(size(level, stream, "Height"));
  }

  private static int size(XmlElement level, XmlElement stream, String side) {
    String outer = stream.attribute("Max" + side, "");
    return XmlElement.describing(level.attribute("Max" + side, level.attribute(side, outer)));
  }

  /** The codec is a FourCC, or else the format tag of a WAVEFORMATEX. */
  private static Format.Builder audio(XmlElement level, String codec) throws LoadException {
    int rate = XmlElement.describing(level.attribute("SamplingRate"));
    int channels = XmlElement.describing(level.attribute("Channels"));
    Format.Builder format =
        new Format.Builder(TrackType.AUDIO, "audio/x-unknown")
            .setCodecs(shortName(codec))
            .setSampleRate(rate)
            .setChannelCount(channels);
    return switch (codec) {
      case "AACL", "AACH", "AACP", "AAC", "MP4A", "255", "5648" -> {
        byte[] config = privateData(level);
        if (config.length == 0) {
          if (rate <= 0 || channels <= 0 || channels == 7 || channels > 8) {
            throw level.malformed("AAC needs CodecPrivateData, or SamplingRate and Channels");
          }
          config = aacConfig(rate, channels);
        }
        yield format
            .setSampleMimeType("audio/mp4a-latm")
            .setCodecs("mp4a.40." + ((config[0] & 0xFF) >> 3))
            .setInitializationData(config);
      }
      case "EC-3", "DEC3" -> format.setSampleMimeType("audio/eac3").setCodecs("ec-3");
      case "AC-3", "DAC3", "8192" -> format.setSampleMimeType("audio/ac3").setCodecs("ac-3");
      case "MP3", "85" -> format.setSampleMimeType("audio/mpeg").setCodecs("mp3");
      case "DTSC", "DTSE", "DTSH", "DTSL" -> format.setSampleMimeType("audio/vnd.dts");
      default -> format;
    };
  }

  /**
   * Returns an AudioSpecificConfig of AAC-LC (ISO/IEC 14496-3, 1.6.2.1). A decoder finds the
   * extensions of HE-AAC in the samples.
   */
  private static byte[] aacConfig(int rate, int channels) {
    int index = AacTables.indexOf(rate);
    long bits = index >= 0 ? 2 << 4 | index : (2L << 4 | 15) << 24 | (rate & 0xFFFFFF);
    bits = (bits << 4 | Math.min(channels, 7)) << 3;
    byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
    return Arrays.copyOfRange(all, Long.BYTES - (index >= 0 ? 2 : 5), Long.BYTES);
  }

  private static Format.Builder text(XmlElement stream, String codec) {
    String mimeType =
        switch (codec) {
          case "TTML", "DFXP", "" -> "application/ttml+xml";
          case "WVTT" -> "text/vtt";
          default -> "application/x-unknown";
        };
    Role role =
        switch (StreamIndex.subtype(stream)) {
          case "CAPT" -> Role.CAPTION;
          case "DESC" -> Role.DESCRIBES_MUSIC_AND_SOUND;
          default -> Role.SUBTITLE;
        };
    return new Format.Builder(TrackType.TEXT, mimeType)
        .setCodecs(shortName(codec))
        .setRoleFlags(Set.of(role));
  }

  private static @Nullable String shortName(String codec) {
    return codec.isEmpty() ? null : codec.toLowerCase(Locale.ROOT);
  }

  private static byte[] privateData(XmlElement level) throws LoadException {
    try {
      return HexFormat.of().parseHex(level.attribute("CodecPrivateData", ""));
    } catch (IllegalArgumentException e) {
      throw level.malformed("CodecPrivateData is not hexadecimal");
    }
  }
}

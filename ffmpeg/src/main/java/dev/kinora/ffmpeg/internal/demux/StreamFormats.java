package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_DVD_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TIMED_ID3;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_CAPTIONS;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_COMMENT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEPENDENT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DESCRIPTIONS;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DUB;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_FORCED;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_HEARING_IMPAIRED;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ORIGINAL;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_VISUAL_IMPAIRED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.ffmpeg.internal.CodecParameters;
import dev.kinora.ffmpeg.internal.CodecParameters.Crop;
import dev.kinora.ffmpeg.internal.MimeTypes;
import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.ffmpeg.internal.Orientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.jspecify.annotations.Nullable;

/** Describes FFmpeg's streams as formats. */
final class StreamFormats {
  private static final Map<Integer, SelectionFlag> SELECTION_FLAGS =
      Map.of(
          AV_DISPOSITION_DEFAULT, SelectionFlag.DEFAULT,
          AV_DISPOSITION_FORCED, SelectionFlag.FORCED);

  private StreamFormats() {}

  static boolean isCoverArt(AVStream stream) {
    return (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0;
  }

  static boolean isUnsizedVobSub(AVStream stream) {
    return stream.codecpar().codec_id() == AV_CODEC_ID_DVD_SUBTITLE
        && stream.codecpar().height() <= 0;
  }

  /** Returns whether a stream has one of the heights of a 525-line DVD. */
  static boolean isNtsc(AVStream stream) {
    int height = stream.codecpar().height();
    return height == 480 || height == 240;
  }

  /** Returns what a stream holds, or null if it is not a track. */
  static @Nullable TrackType typeOf(AVStream stream, Container container) {
    AVCodecParameters codec = stream.codecpar();
    boolean undescribed = codec.codec_id() == AV_CODEC_ID_NONE && codec.codec_tag() == 0;
    if (isCoverArt(stream) || (container == Container.MP4 && undescribed)) {
      return null;
    }
    return switch (codec.codec_type()) {
      case AVMEDIA_TYPE_VIDEO -> TrackType.VIDEO;
      case AVMEDIA_TYPE_AUDIO -> TrackType.AUDIO;
      case AVMEDIA_TYPE_SUBTITLE -> TrackType.TEXT;
      default -> codec.codec_id() == AV_CODEC_ID_TIMED_ID3 ? TrackType.METADATA : null;
    };
  }

  /**
   * Describes a track.
   *
   * @param encrypted whether its first packet was
   */
  static Format of(AVStream stream, TrackType type, Container container, boolean encrypted) {
    AVCodecParameters codec = stream.codecpar();
    Map<String, String> tags = Tags.read(stream.metadata());
    String language = tags.get("language");
    // The tags of an Ogg stream are those of the song.
    String label = container == Container.OGG ? null : tags.getOrDefault("title", tags.get("name"));
    long bitrate = codec.bit_rate();
    boolean photo = container == Container.STILL_IMAGE && codec.codec_id() == AV_CODEC_ID_MJPEG;
    Format.Builder format =
        new Format.Builder(type, photo ? "image/jpeg" : MimeTypes.of(type, codec.codec_id()))
            .setId(Integer.toString(stream.id() > 0 ? stream.id() : stream.index()))
            .setLabel(label)
            .setLanguage("und".equals(language) ? null : language)
            .setCodecs(codecName(codec))
            .setBitrate(known(bitrate > Integer.MAX_VALUE ? 0 : (int) bitrate))
            .setSelectionFlags(flagged(stream, SELECTION_FLAGS))
            .setRoleFlags(flagged(stream, roles(type)))
            .setInitializationData(NativeMemory.bytes(codec.extradata(), codec.extradata_size()))
            .setCustomData(
                CodecParameters.of(
                    codec,
                    cropOf(codec),
                    firstKnown(stream.sample_aspect_ratio()) > 0,
                    encrypted || tags.containsKey("enc_key_id")));
    if (type == TrackType.AUDIO) {
      format.setSampleRate(known(codec.sample_rate()));
      format.setChannelCount(known(codec.ch_layout().nb_channels()));
    } else {
      format.setWidth(known(codec.width())).setHeight(known(codec.height()));
    }
    if (type == TrackType.VIDEO) {
      describePictures(stream, container, format);
    }
    return format.build();
  }

  private static void describePictures(
      AVStream stream, Container container, Format.Builder format) {
    AVCodecParameters codec = stream.codecpar();
    float frameRate = firstKnown(stream.avg_frame_rate(), stream.r_frame_rate());
    if (frameRate > 0 && container != Container.STILL_IMAGE) {
      format.setFrameRate(frameRate);
    }
    float pixelRatio = firstKnown(stream.sample_aspect_ratio(), codec.sample_aspect_ratio());
    if (pixelRatio > 0) {
      format.setPixelWidthHeightRatio(pixelRatio);
    }
    format.setColorInfo(colorOf(codec));

    Orientation orientation =
        Orientation.ofDisplayMatrix(sideData(codec, AV_PKT_DATA_DISPLAYMATRIX));
    format.setMirrored(orientation.mirrored()).setRotationDegrees(orientation.degrees());
  }

  private static @Nullable ColorInfo colorOf(AVCodecParameters codec) {
    AVPixFmtDescriptor pixels = av_pix_fmt_desc_get(codec.format());
    ColorInfo color =
        new ColorInfo(
            codec.color_primaries(),
            codec.color_trc(),
            codec.color_space(),
            codec.color_range() == AVCOL_RANGE_JPEG,
            pixels == null ? 8 : pixels.comp(0).depth());
    int unspecified = ColorInfo.UNSPECIFIED;
    boolean saysNothing =
        codec.color_range() == AVCOL_RANGE_UNSPECIFIED
            && color.equals(new ColorInfo(unspecified, unspecified, unspecified, false, 8));
    return saysNothing ? null : color;
  }

  private static Crop cropOf(AVCodecParameters codec) {
    ByteBuffer edges = sideData(codec, AV_PKT_DATA_FRAME_CROPPING).order(ByteOrder.LITTLE_ENDIAN);
    return edges.remaining() < 4 * Integer.BYTES
        ? Crop.NONE
        : new Crop(edges.getInt(0), edges.getInt(4), edges.getInt(8), edges.getInt(12));
  }

  private static @Nullable String codecName(AVCodecParameters codec) {
    if (codec.codec_id() != AV_CODEC_ID_NONE) {
      return NativeMemory.text(avcodec_get_name(codec.codec_id()));
    }
    StringBuilder tag = new StringBuilder();
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      tag.append((char) ((codec.codec_tag() >> shift) & 0xFF));
    }
    return tag.toString().matches("[\\w .-]+") ? tag.toString().trim() : null;
  }

  private static Map<Integer, Role> roles(TrackType type) {
    return Map.of(
        AV_DISPOSITION_ORIGINAL, Role.MAIN,
        AV_DISPOSITION_DUB, Role.DUB,
        AV_DISPOSITION_COMMENT, Role.COMMENTARY,
        AV_DISPOSITION_DEPENDENT, Role.SUPPLEMENTARY,
        AV_DISPOSITION_CAPTIONS, Role.CAPTION,
        AV_DISPOSITION_DESCRIPTIONS, Role.DESCRIBES_VIDEO,
        AV_DISPOSITION_VISUAL_IMPAIRED, Role.DESCRIBES_VIDEO,
        AV_DISPOSITION_HEARING_IMPAIRED,
            type == TrackType.TEXT
                ? Role.DESCRIBES_MUSIC_AND_SOUND
                : Role.ENHANCED_DIALOG_INTELLIGIBILITY);
  }

  private static <T> Set<T> flagged(AVStream stream, Map<Integer, T> byDisposition) {
    return byDisposition.keySet().stream()
        .filter(flag -> (stream.disposition() & flag) != 0)
        .map(byDisposition::get)
        .collect(Collectors.toSet());
  }

  private static ByteBuffer sideData(AVCodecParameters codec, int type) {
    AVPacketSideData side =
        av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), type);
    return side == null ? ByteBuffer.allocate(0) : NativeMemory.view(side.data(), side.size());
  }

  private static float firstKnown(AVRational... ratios) {
    for (AVRational ratio : ratios) {
      if (ratio.num() > 0 && ratio.den() > 0) {
        return (float) ratio.num() / ratio.den();
      }
    }
    return 0;
  }

  private static int known(int value) {
    return value > 0 ? value : Format.NO_VALUE;
  }
}

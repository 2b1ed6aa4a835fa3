package dev.kinora.ffmpeg.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AV1;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import dev.kinora.Format;
import dev.kinora.TrackType;
import java.util.Objects;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.jspecify.annotations.Nullable;

/** Says what FFmpeg's decoders can do with a format. */
public final class Codecs {
  /** Video whose samples or initialization data state the picture size. */
  private static final Set<String> SELF_SIZING =
      Set.of(
          "video/avc",
          "video/hevc",
          "video/vvc",
          "video/av01",
          "video/x-vnd.on2.vp8",
          "video/x-vnd.on2.vp9",
          "video/mpeg",
          "video/mpeg2");

  private Codecs() {}

  /** Returns whether the format is clear video or audio that a decoder knows. None is opened. */
  public static boolean canDecode(Format format) {
    if (format.customData instanceof CodecParameters parameters) {
      // The demuxer has tried the first samples, so sound without a shape has none that decode.
      boolean shapeless =
          format.type == TrackType.AUDIO && (format.sampleRate <= 0 || format.channelCount <= 0);
      if (parameters.encrypted() || shapeless) {
        return false;
      }
    }
    return decoderFor(format) != null;
  }

  /** Returns whether a decoder that runs with one format can go on with the next undrained. */
  public static boolean canReuse(Format old, Format next) {
    boolean sameSize = old.width == next.width && old.height == next.height;
    return old.type == next.type
        && old.sampleMimeType.equals(next.sampleMimeType)
        && old.getInitializationData().equals(next.getInitializationData())
        && Objects.equals(old.customData, next.customData)
        && Objects.equals(old.colorInfo, next.colorInfo)
        && old.sampleRate == next.sampleRate
        && old.channelCount == next.channelCount
        && DecoderThreads.of(old) >= DecoderThreads.of(next)
        && (sameSize || SELF_SIZING.contains(next.sampleMimeType));
  }

  static @Nullable AVCodec hardwareDecoderFor(Format format) {
    Natives.load();
    int id = MimeTypes.codecId(format.sampleMimeType);
    return id == AV_CODEC_ID_AV1 ? avcodec_find_decoder_by_name("av1") : decoderFor(format);
  }

  static @Nullable AVCodec decoderFor(Format format) {
    Natives.load();
    int id = MimeTypes.codecId(format.sampleMimeType);
    // FFmpeg's own AV1 decoder only drives hardware.
    AVCodec codec =
        id == AV_CODEC_ID_AV1
            ? avcodec_find_decoder_by_name("libaom-av1")
            : avcodec_find_decoder(id);
    boolean suits =
        codec != null
            && switch (format.type) {
              case VIDEO -> codec.type() == AVMEDIA_TYPE_VIDEO;
              case AUDIO -> codec.type() == AVMEDIA_TYPE_AUDIO;
              case TEXT, METADATA -> false;
            };
    return suits ? codec : null;
  }
}

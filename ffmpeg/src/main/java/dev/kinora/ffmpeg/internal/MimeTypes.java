package dev.kinora.ffmpeg.internal;

import static java.util.Map.entry;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;

import dev.kinora.TrackType;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;

/**
 * Translates between FFmpeg's codecs and sample MIME types. A codec without a customary type is
 * named after FFmpeg's name for it, as in {@code audio/x-ffmpeg-wmav2}.
 */
public final class MimeTypes {
  private static final String GENERIC = "/x-ffmpeg-";

  private static final Map<String, String> TYPE_BY_CODEC =
      Map.ofEntries(
          entry("h263", "video/3gpp"),
          entry("h264", "video/avc"),
          entry("hevc", "video/hevc"),
          entry("vvc", "video/vvc"),
          entry("apv", "video/apv"),
          entry("av1", "video/av01"),
          entry("vp8", "video/x-vnd.on2.vp8"),
          entry("vp9", "video/x-vnd.on2.vp9"),
          entry("mpeg1video", "video/mpeg"),
          entry("mpeg2video", "video/mpeg2"),
          entry("mpeg4", "video/mp4v-es"),
          entry("msmpeg4v2", "video/mp42"),
          entry("msmpeg4v3", "video/mp43"),
          entry("vc1", "video/wvc1"),
          entry("mjpeg", "video/mjpeg"),
          entry("png", "image/png"),
          entry("apng", "image/apng"),
          entry("gif", "image/gif"),
          entry("webp", "image/webp"),
          entry("bmp", "image/bmp"),
          entry("aac", "audio/mp4a-latm"),
          entry("mp1", "audio/mpeg-L1"),
          entry("mp2", "audio/mpeg-L2"),
          entry("mp3", "audio/mpeg"),
          entry("ac3", "audio/ac3"),
          entry("eac3", "audio/eac3"),
          entry("ac4", "audio/ac4"),
          entry("truehd", "audio/true-hd"),
          entry("dts", "audio/vnd.dts"),
          entry("mpegh_3d_audio", "audio/mhm1"),
          entry("opus", "audio/opus"),
          entry("vorbis", "audio/vorbis"),
          entry("flac", "audio/flac"),
          entry("alac", "audio/alac"),
          entry("amr_nb", "audio/3gpp"),
          entry("amr_wb", "audio/amr-wb"),
          entry("gsm_ms", "audio/gsm"),
          entry("pcm_s16le", "audio/raw"),
          entry("pcm_alaw", "audio/g711-alaw"),
          entry("pcm_mulaw", "audio/g711-mlaw"),
          entry("timed_id3", "application/id3"),
          entry("subrip", "application/x-subrip"),
          entry("ass", "text/x-ssa"),
          entry("webvtt", "text/vtt"),
          entry("text", "text/plain"),
          entry("ttml", "application/ttml+xml"),
          entry("mov_text", "application/x-quicktime-tx3g"),
          entry("eia_608", "application/x-mp4-cea-608"),
          entry("hdmv_pgs_subtitle", "application/pgs"),
          entry("dvd_subtitle", "application/vobsub"),
          entry("dvb_subtitle", "application/dvbsubs"));

  private static final Map<String, String> CODEC_BY_TYPE = new HashMap<>();

  static {
    TYPE_BY_CODEC.forEach((codec, type) -> CODEC_BY_TYPE.put(type, codec));
    CODEC_BY_TYPE.put("image/jpeg", "mjpeg");
    CODEC_BY_TYPE.put("video/mv-hevc", "hevc");
    CODEC_BY_TYPE.put("audio/eac3-joc", "eac3");
    CODEC_BY_TYPE.put("audio/vnd.dts.hd", "dts");
    CODEC_BY_TYPE.put("audio/vnd.dts.hd;profile=lbr", "dts");
  }

  private MimeTypes() {}

  /** Returns the MIME type of a codec's samples. */
  public static String of(TrackType type, int codecId) {
    String prefix =
        switch (type) {
          case VIDEO -> "video";
          case AUDIO -> "audio";
          case TEXT, METADATA -> "application";
        };
    if (codecId == AV_CODEC_ID_NONE) {
      return prefix + "/x-unknown";
    }
    String name = avcodec_get_name(codecId).getString();
    return TYPE_BY_CODEC.getOrDefault(name, prefix + GENERIC + name);
  }

  /** Returns the codec of a MIME type, or {@code AV_CODEC_ID_NONE}. */
  static int codecId(String mimeType) {
    int generic = mimeType.indexOf(GENERIC);
    String name =
        generic >= 0 ? mimeType.substring(generic + GENERIC.length()) : CODEC_BY_TYPE.get(mimeType);
    AVCodecDescriptor descriptor = name == null ? null : avcodec_descriptor_get_by_name(name);
    return descriptor == null ? AV_CODEC_ID_NONE : descriptor.id();
  }
}

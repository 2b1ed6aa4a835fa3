package dev.kinora.containers.webm;

import dev.kinora.TrackType;
import java.util.stream.Stream;

/** The codecs that a WebM segment may hold. */
enum Codec {
  VP8(TrackType.VIDEO, "V_VP8", "video/x-vnd.on2.vp8"),
  VP9(TrackType.VIDEO, "V_VP9", "video/x-vnd.on2.vp9"),
  AV1(TrackType.VIDEO, "V_AV1", "video/av01"),
  H264(TrackType.VIDEO, "V_MPEG4/ISO/AVC", "video/avc"),
  HEVC(TrackType.VIDEO, "V_MPEGH/ISO/HEVC", "video/hevc"),
  OPUS(TrackType.AUDIO, "A_OPUS", "audio/opus"),
  VORBIS(TrackType.AUDIO, "A_VORBIS", "audio/vorbis"),
  AAC(TrackType.AUDIO, "A_AAC", "audio/mp4a-latm"),
  WEBVTT(TrackType.TEXT, "D_WEBVTT/", "text/vtt"),

  // A track that cannot be played is still reported, so that the player can say so.
  OTHER_VIDEO(TrackType.VIDEO, "", "video/x-unknown"),
  OTHER_AUDIO(TrackType.AUDIO, "", "audio/x-unknown"),
  OTHER_TEXT(TrackType.TEXT, "", "application/x-unknown");

  final TrackType type;
  final String mimeType;
  private final String idPrefix;

  Codec(TrackType type, String idPrefix, String mimeType) {
    this.type = type;
    this.idPrefix = idPrefix;
    this.mimeType = mimeType;
  }

  static Codec of(TrackType type, String codecId) {
    return Stream.of(values())
        .filter(codec -> codec.type == type && codecId.startsWith(codec.idPrefix))
        .findFirst()
        .orElseThrow();
  }

  /** Returns whether pictures may be stored in another order than they are shown in. */
  boolean reorders() {
    return this == H264 || this == HEVC;
  }
}

package dev.kinora.ffmpeg.internal.demux;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The demuxers that may be used, grouped by how they behave. None of them is a list of other files
 * or URLs, as hls, dash, concat and image2 are.
 */
enum Container {
  MP4("mov"),
  MATROSKA("matroska"),
  MPEG_TS("mpegts"),
  MPEG_PS("mpeg"),
  OGG("ogg"),
  FLV("flv", "live_flv"),
  AVI("avi"),
  MP3("mp3"),
  FLAC("flac"),
  /** Chunks, one of which holds the sound. */
  WAVE("wav", "aiff"),
  /** Audio frames, one after the other. */
  RAW_AUDIO("aac", "loas", "ac3", "eac3", "ac4", "dts", "truehd", "mlp", "amr"),
  /** Pictures, one after the other and without timestamps. */
  RAW_VIDEO("h263", "h264", "hevc", "vvc", "m4v", "mpegvideo", "obu", "av1"),
  STILL_IMAGE("png_pipe", "jpeg_pipe", "webp_pipe", "bmp_pipe"),
  OTHER(
      "asf",
      "mxf",
      "ivf",
      "yuv4mpegpipe",
      "dv",
      "gif",
      "apng",
      "w64",
      "caf",
      "au",
      "wv",
      "ape",
      "tta",
      "dtshd",
      "dsf");

  private final String demuxers;

  Container(String... demuxers) {
    this.demuxers = String.join(",", demuxers);
  }

  /** Returns the group of a demuxer, or null if it is not allowed. */
  static @Nullable Container of(String demuxer) {
    for (Container container : values()) {
      if (List.of(container.demuxers.split(",")).contains(demuxer)) {
        return container;
      }
    }
    return null;
  }

  /** Returns whether it is an MPEG system stream, in which only some pictures need have a time. */
  boolean isMpegSystem() {
    return this == MPEG_TS || this == MPEG_PS;
  }

  /** Returns whether frames are spread over pages or packets that can be found from any byte. */
  boolean isPaged() {
    return isMpegSystem() || this == OGG;
  }
}

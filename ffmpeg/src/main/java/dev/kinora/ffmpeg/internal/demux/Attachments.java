package dev.kinora.ffmpeg.internal.demux;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;

import dev.kinora.Limits;
import dev.kinora.ffmpeg.internal.NativeMemory;
import dev.kinora.text.internal.AttachedFonts;
import dev.kinora.text.internal.FontFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Reads the files that are attached to a container. */
final class Attachments {
  /** Muxers have used a dozen types for fonts, and some give none that is telling. */
  private static final Pattern FONT_TYPE = Pattern.compile("(?i).*(font|opentype).*");

  private Attachments() {}

  /**
   * Returns the fonts, but for those that would take more than the limit or an eighth of the heap.
   */
  static AttachedFonts fonts(List<AVStream> streams, Limits limits) {
    long room = Math.min(limits.maxSubtitleBytes, Runtime.getRuntime().maxMemory() / 8);
    List<FontFile> fonts = new ArrayList<>();
    for (AVStream stream : streams) {
      AVCodecParameters file = stream.codecpar();
      if (file.codec_type() == AVMEDIA_TYPE_ATTACHMENT && file.extradata_size() <= room) {
        Map<String, String> tags = Tags.read(stream.metadata());
        String name = tags.getOrDefault("filename", "");
        if (FONT_TYPE.matcher(tags.getOrDefault("mimetype", "")).matches()
            || AttachedFonts.isFontName(name)) {
          room -= file.extradata_size();
          fonts.add(
              new FontFile(name, NativeMemory.bytes(file.extradata(), file.extradata_size())));
        }
      }
    }
    return new AttachedFonts(fonts);
  }
}

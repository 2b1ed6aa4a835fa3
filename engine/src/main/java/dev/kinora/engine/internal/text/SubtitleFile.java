package dev.kinora.engine.internal.text;

import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleReader;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.Allowance;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subtitle file that has been loaded whole: text, read into cues, or bitmaps, still compressed.
 */
public sealed interface SubtitleFile {
  /** The most bytes that {@link #recognises} looks at. */
  int SNIFF_BYTES = 16 << 10;

  /** Returns what was passed over. */
  List<String> warnings();

  /** SubRip, WebVTT, ASS or TTML. */
  record Text(Subtitles subtitles) implements SubtitleFile {
    @Override
    public List<String> warnings() {
      return subtitles.warnings;
    }
  }

  /** PGS or VobSub, with the samples in order of time. */
  record Bitmaps(Format format, List<Packet> packets, List<String> warnings)
      implements SubtitleFile {}

  /** A compressed bitmap, or the order to clear one. */
  record Packet(long timeUs, ByteBuffer data) {
    /** What one takes of the heap, besides its data. */
    static final int BYTES = 100;
  }

  /** Returns whether bytes are the start of a subtitle file. */
  static boolean recognises(byte[] start, @Nullable Charset charset) {
    return SupFile.recognises(start)
        || VobSubFiles.recognises(start)
        || SubtitleReader.DEFAULT.withCharset(charset).formatOf(start) != null;
  }

  /** Loads and reads a file, with the files beside it that it needs. This blocks. */
  static SubtitleFile load(MediaItem.SubtitleConfiguration file, SubtitleAccess access)
      throws IOException {
    SubtitleAccess.Document document = access.load(file.uri);
    byte[] bytes = document.bytes;
    Allowance allowance = new Allowance(SubtitleAccess.limitsOf(access.limits()));
    try {
      allowance.keep(bytes.length);
      if (SupFile.recognises(bytes)) {
        return SupFile.read(bytes, allowance);
      } else if (VobSubFiles.recognises(bytes)) {
        allowance.limits.checkSize(bytes.length, allowance.limits.maxTextBytes());
        String index = allowance.keep(TextEncoding.decode(bytes));
        return VobSubFiles.read(
            index, access.load(VobSubFiles.dataOf(document.uri)).bytes, file.language, allowance);
      }
    } catch (Allowance.Exceeded e) {
      throw SubtitleAccess.failure(document.uri, e.checked());
    } catch (SubtitleException e) {
      throw SubtitleAccess.failure(document.uri, e);
    }
    return new Text(access.read(document, file.charset));
  }
}

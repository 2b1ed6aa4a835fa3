package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.StreamManifest;
import dev.kinora.text.TextEncoding;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a manifest from a media file by its first bytes, and failing that by what it is called. */
final class ManifestSniffer {
  /** Comments and licences can stand before an XML document's root. */
  static final int MAX_BYTES = 64 << 10;

  private static final Pattern ROOT = Pattern.compile("<(?![?!])(?:[\\w.-]+:)?([\\w.-]+)[\\s/>]");
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|$)");

  private ManifestSniffer() {}

  /**
   * Returns whether more bytes could change the answer. For media it never takes more than a few.
   */
  static boolean needsMore(byte[] start) {
    if (start.length < 16) {
      return true;
    }
    String text = textOf(start);
    boolean undecided = text.length() < 8 || (text.startsWith("<") && rootOf(text) == null);
    return undecided && start.length < MAX_BYTES;
  }

  /** Returns the protocol, or null for anything else. */
  static StreamManifest.@Nullable Protocol protocolOf(
      byte[] start, URI uri, @Nullable String mimeType) {
    if (isListOfStreams(uri)) {
      return StreamManifest.Protocol.MANIFESTLESS;
    }
    String text = textOf(start);
    if (text.startsWith("#EXTM3U") || text.startsWith("#EXT-X-") || text.startsWith("#EXTINF")) {
      return StreamManifest.Protocol.HLS;
    }
    String root = text.startsWith("<") ? rootOf(text) : null;
    if (root != null) {
      return root.equals("MPD")
          ? StreamManifest.Protocol.DASH
          : root.equals("SmoothStreamingMedia") ? StreamManifest.Protocol.SMOOTH_STREAMING : null;
    }
    // Text that ought to be a manifest gets its reader's error, which can name the line.
    boolean isText =
        !text.isEmpty()
            && text.chars().limit(64).allMatch(c -> c >= ' ' || Character.isWhitespace(c));
    return isText ? named((uri.getPath() + " " + mimeType).toLowerCase(Locale.ROOT)) : null;
  }

  /** JSON could be anything, so a list of format streams is known by its name. */
  static boolean isListOfStreams(URI uri) {
    return String.valueOf(uri.getPath()).toLowerCase(Locale.ROOT).endsWith(".streams.json");
  }

  private static StreamManifest.@Nullable Protocol named(String names) {
    if (names.contains(".mpd ") || names.endsWith("dash+xml")) {
      return StreamManifest.Protocol.DASH;
    } else if (names.contains(".m3u8 ") || names.endsWith("mpegurl")) {
      return StreamManifest.Protocol.HLS;
    }
    return names.contains("/manifest ") || names.endsWith("ms-sstr+xml")
        ? StreamManifest.Protocol.SMOOTH_STREAMING
        : null;
  }

  private static String textOf(byte[] start) {
    return TextEncoding.decode(start).stripLeading();
  }

  private static @Nullable String rootOf(String text) {
    Matcher root = ROOT.matcher(COMMENT.matcher(text).replaceAll(""));
    return root.find() ? root.group(1) : null;
  }
}

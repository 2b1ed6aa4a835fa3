package dev.kinora.ffmpeg.internal.demux;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the kinds of text that turn up where media was expected. */
enum TextContent {
  WEB_PAGE(
      "<(!doctype\\s+html|html|head|body|script|title|meta|h1|div|p)[\\s>]",
      "a web page, not media"),
  HLS("#extm3u.*#ext-x-", "an HLS playlist" + TextContent.NOT_SUPPORTED),
  DASH("<(\\w+:)?mpd[\\s>]", "a DASH manifest" + TextContent.NOT_SUPPORTED),
  SMOOTH("<smoothstreamingmedia", "a SmoothStreaming manifest" + TextContent.NOT_SUPPORTED),
  PLAYLIST(
      "#extm3u|\\[playlist]|ffconcat|<asx[\\s>]|<playlist[\\s>]|https?://",
      "a playlist" + TextContent.NOT_SUPPORTED),
  SUBTITLES(
      "webvtt|\\[script info]|<(\\w+:)?tt[\\s>]|\\d+\\s+[\\d:,.]+ *-->",
      "a subtitle file, not audio or video");

  private static final String NOT_SUPPORTED = ", which is not supported by this reader";

  /** A byte order mark, white space, XML declarations and comments. */
  private static final String PROLOGUE = "(?s)(?:[\\s\\uFEFF]++|<\\?.*?\\?>|<!--.*?-->){0,32}+";

  private final String start;
  private final String description;

  TextContent(String start, String description) {
    this.start = start;
    this.description = description;
  }

  /** Returns what the bytes are the start of, as the reason for an error; or null. */
  static @Nullable String describe(ByteBuffer head) {
    String text = charsetOf(head).decode(head.duplicate()).toString().toLowerCase(Locale.ROOT);
    for (TextContent content : values()) {
      if (Pattern.compile(PROLOGUE + "(?:" + content.start + ")").matcher(text).lookingAt()) {
        return "the content is " + content.description;
      }
    }
    return null;
  }

  private static Charset charsetOf(ByteBuffer head) {
    boolean wide =
        ContainerBytes.has(head, 0, "\377\376") || ContainerBytes.has(head, 0, "\376\377");
    return wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }
}

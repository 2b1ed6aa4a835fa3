package dev.kinora.streaming.internal.manifestless;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.streaming.FormatStream;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.streaming.internal.model.CodecStrings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A format of the list, and the track that its MIME type and its itag make it. */
record ListedTrack(int itag, Format format) {
  private static final Pattern CODECS = Pattern.compile("(?i);\\s*codecs\\s*=\\s*[\"']?([^\"';]*)");

  /** Returns the formats that are video, audio or captions, in the list's order. */
  static List<ListedTrack> allOf(FormatStreams list) {
    List<ListedTrack> tracks = new ArrayList<>();
    for (FormatStream stream : list.formats()) {
      String container =
          stream.mimeType().replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
      Matcher parameter = CODECS.matcher(stream.mimeType());
      String codecs = parameter.find() ? parameter.group(1) : null;
      TrackType type =
          list.captionItags().contains(stream.itag()) ? TrackType.TEXT : typeOf(container, codecs);
      if (type != null) {
        tracks.add(new ListedTrack(stream.itag(), formatOf(stream, type, container, codecs)));
      }
    }
    return tracks;
  }

  boolean isText() {
    return format.type == TrackType.TEXT;
  }

  /** Playback may switch among tracks for which this is equal. */
  List<Object> groupKey() {
    return isText()
        ? List.of(itag)
        : List.of(format.sampleMimeType, String.valueOf(format.language));
  }

  private static @Nullable TrackType typeOf(String container, @Nullable String codecs) {
    if (container.startsWith("text/")
        || container.matches("application/.*(ttml|vtt|timedtext).*")
        || CodecStrings.firstOfType(codecs, TrackType.TEXT) != null) {
      return TrackType.TEXT;
    }
    return container.startsWith("video/")
        ? TrackType.VIDEO
        : container.startsWith("audio/") ? TrackType.AUDIO : null;
  }

  private static Format formatOf(
      FormatStream stream, TrackType type, String container, @Nullable String codecs) {
    String codec = CodecStrings.firstOfType(codecs, type);
    String stated = codec == null ? null : CodecStrings.mimeType(codec);
    Format.Builder format =
        new Format.Builder(type, stated != null ? stated : usualIn(container, type))
            .setId(String.valueOf(stream.itag()))
            .setCodecs(codec)
            .setLanguage(stream.language())
            .setBitrate(known(stream.bitrate()));
    if (type == TrackType.VIDEO) {
      format.setWidth(known(stream.width())).setHeight(known(stream.height()));
    }
    return format.build();
  }

  /** A guess, which the segments correct. */
  private static String usualIn(String container, TrackType type) {
    boolean webm = container.endsWith("/webm");
    return switch (type) {
      case VIDEO -> webm ? "video/x-vnd.on2.vp9" : "video/avc";
      case AUDIO -> webm ? "audio/opus" : "audio/mp4a-latm";
      default -> container.contains("ttml") ? "application/ttml+xml" : "text/vtt";
    };
  }

  private static int known(int value) {
    return value > 0 ? value : Format.NO_VALUE;
  }
}

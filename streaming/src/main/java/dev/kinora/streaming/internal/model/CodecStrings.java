package dev.kinora.streaming.internal.model;

import dev.kinora.TrackType;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the codec names of RFC 6381, such as {@code avc1.64001f}. */
public final class CodecStrings {
  /** By the part before the first dot, or for MPEG-4 by that and the object type. */
  private static final Map<String, String> TYPES =
      Pattern.compile("(\\S+)=(\\S+)")
          .matcher(
              """
              avc1=video/avc avc3=video/avc dva1=video/avc dvav=video/avc hvc1=video/hevc hev1=video/hevc
              dvh1=video/hevc dvhe=video/hevc vvc1=video/vvc vvi1=video/vvc av01=video/av01 dav1=video/av01
              vp8=video/x-vnd.on2.vp8 vp08=video/x-vnd.on2.vp8 vp9=video/x-vnd.on2.vp9 vp09=video/x-vnd.on2.vp9
              mp4v=video/mp4v-es mp4v.60=video/mpeg2 mp4v.61=video/mpeg2 mp2v=video/mpeg2 mjpg=video/mjpeg
              mp4a=audio/mp4a-latm mp4a.69=audio/mpeg mp4a.6b=audio/mpeg mp4a.40.34=audio/mpeg mp3=audio/mpeg
              mp4a.a5=audio/ac3 mp4a.a6=audio/eac3 ac-3=audio/ac3 ec-3=audio/eac3 ec+3=audio/eac3 ac-4=audio/ac4
              opus=audio/opus vorbis=audio/vorbis flac=audio/flac alac=audio/alac mlpa=audio/true-hd
              dtsc=audio/vnd.dts dtse=audio/vnd.dts dtsh=audio/vnd.dts dtsl=audio/vnd.dts
              mha1=audio/mhm1 mhm1=audio/mhm1 iamf=audio/iamf wvtt=text/vtt stpp=application/ttml+xml
              """)
          .results()
          .collect(Collectors.toUnmodifiableMap(pair -> pair.group(1), pair -> pair.group(2)));

  /** No true list of codecs is longer, and whatever shares one goes through it again. */
  private static final int MAX_CHARS = 1024;

  private CodecStrings() {}

  /** Returns the sample MIME type of one codec, or null if it is not known. */
  public static @Nullable String mimeType(String codec) {
    for (String name = cut(codec).strip().toLowerCase(Locale.ROOT);
        ;
        name = name.substring(0, name.lastIndexOf('.'))) {
      if (TYPES.containsKey(name) || name.indexOf('.') < 0) {
        return TYPES.get(name);
      }
    }
  }

  /** Returns the first codec of a type in a list with commas, or null. */
  public static @Nullable String firstOfType(@Nullable String codecs, TrackType type) {
    return Stream.of((codecs == null ? "" : cut(codecs)).split(",", -1))
        .map(String::strip)
        .filter(codec -> typeOf(codec) == type)
        .findFirst()
        .orElse(null);
  }

  /** Returns what a codec encodes, or null if it is not known. */
  public static @Nullable TrackType typeOf(String codec) {
    String mimeType = mimeType(codec);
    if (mimeType == null) {
      return null;
    }
    return mimeType.startsWith("video/")
        ? TrackType.VIDEO
        : mimeType.startsWith("audio/") ? TrackType.AUDIO : TrackType.TEXT;
  }

  private static String cut(String text) {
    return text.substring(0, Math.min(text.length(), MAX_CHARS));
  }
}

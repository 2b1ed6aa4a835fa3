package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.CodecStrings;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code EXT-X-STREAM-INF} or {@code EXT-X-I-FRAME-STREAM-INF}. */
record Variant(URI uri, Encoding encoding, Attributes tag) {
  /** What a variant is known to hold, from the most to the least wanted. */
  enum Content {
    VIDEO,
    UNDECLARED,
    AUDIO
  }

  /** What redundant variants have in common. A number may be {@link Format#NO_VALUE}. */
  record Encoding(
      int bitrate,
      int width,
      int height,
      float frameRate,
      @Nullable String codecs,
      @Nullable String videoRange) {}

  static Variant of(URI uri, Attributes tag) throws LoadException {
    String[] size = requireNonNullElse(tag.get("RESOLUTION"), "").split("[xX]", -1);
    int width = size.length == 2 ? (int) positive(size[0]) : 0;
    int height = size.length == 2 ? (int) positive(size[1]) : 0;
    boolean sized = width > 0 && height > 0;
    Encoding encoding =
        new Encoding(
            bitrate(tag),
            sized ? width : Format.NO_VALUE,
            sized ? height : Format.NO_VALUE,
            (float) positive(requireNonNullElse(tag.get("FRAME-RATE"), "")),
            tag.get("CODECS"),
            tag.get("VIDEO-RANGE"));
    return new Variant(uri, encoding, tag);
  }

  Content content() {
    if (encoding.width != Format.NO_VALUE || codec(TrackType.VIDEO) != null) {
      return Content.VIDEO;
    }
    boolean allKnown = tag.list("CODECS").stream().allMatch(c -> CodecStrings.typeOf(c) != null);
    return allKnown && codec(TrackType.AUDIO) != null ? Content.AUDIO : Content.UNDECLARED;
  }

  /** Returns whether its {@code REQ-} attributes ask for no more than one flat picture. */
  boolean needsNothingSpecial() {
    return tag.values().entrySet().stream()
        .filter(attribute -> attribute.getKey().startsWith("REQ-"))
        .allMatch(
            attribute ->
                attribute.getKey().equals("REQ-VIDEO-LAYOUT")
                    && Set.of("CH-MONO", "PROJ-RECT")
                        .containsAll(List.of(attribute.getValue().split("[,/]", -1))));
  }

  /** Returns the {@code GROUP-ID} of its alternatives of a type, or null. */
  @Nullable String groupId(TrackType type) {
    return tag.get(type == TrackType.TEXT ? "SUBTITLES" : type.name());
  }

  @Nullable String pathway() {
    return tag.get("PATHWAY-ID");
  }

  @Nullable String codec(TrackType type) {
    return CodecStrings.firstOfType(encoding.codecs, type);
  }

  /** Describes its track of a type, or an alternative to that track. */
  Format.Builder format(TrackType type) {
    Format.Builder format = formatOf(type, codec(type));
    if (type == TrackType.VIDEO) {
      format.setBitrate(encoding.bitrate).setFrameRate(encoding.frameRate);
      format.setWidth(encoding.width).setHeight(encoding.height);
    }
    return format;
  }

  /** Describes a track by its codec, or else as the commonest of its type. */
  static Format.Builder formatOf(TrackType type, @Nullable String codec) {
    String usual =
        switch (type) {
          case VIDEO -> "video/avc";
          case AUDIO -> "audio/mp4a-latm";
          default -> "text/vtt";
        };
    String declared = codec == null ? null : CodecStrings.mimeType(codec);
    return new Format.Builder(type, requireNonNullElse(declared, usual)).setCodecs(codec);
  }

  private static int bitrate(Attributes tag) throws LoadException {
    String name = tag.get("BANDWIDTH") != null ? "BANDWIDTH" : "AVERAGE-BANDWIDTH";
    String text = tag.get(name);
    if (text == null) {
      return Format.NO_VALUE;
    }
    long millionths = Numbers.millionths(text);
    if (millionths < 0) {
      throw tag.place().malformed(name + " is not a number of bits per second");
    }
    return (int) Math.min(millionths / 1_000_000, Integer.MAX_VALUE);
  }

  private static double positive(String text) {
    long millionths = Numbers.millionths(text);
    return millionths > 0 ? millionths / 1e6 : Format.NO_VALUE;
  }
}

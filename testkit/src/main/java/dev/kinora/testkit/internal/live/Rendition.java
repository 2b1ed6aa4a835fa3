package dev.kinora.testkit.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tracks of a broadcast. */
enum Rendition {
  LOW,
  HIGH,
  SOUND,
  TEXT;

  static @Nullable Rendition named(String name) {
    return Arrays.stream(values()).filter(r -> r.id().equals(name)).findFirst().orElse(null);
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isVideo() {
    return this == LOW || this == HIGH;
  }

  int width() {
    return this == HIGH ? 2 * Pictures.SIDE : Pictures.SIDE;
  }

  String codecs() {
    return isVideo() ? Pictures.CODECS : this == SOUND ? Sounds.CODECS : "stpp";
  }

  int bitrate(Settings settings) {
    return switch (this) {
      case LOW -> settings.lowBitrate();
      case HIGH -> settings.highBitrate();
      case SOUND, TEXT -> 2_000;
    };
  }

  /** Returns the time that is covered by the samples which start in a span. */
  Span covering(Span span) {
    return this == SOUND ? span.snappedTo(Sounds.FRAME_US) : span;
  }

  /**
   * Returns the pictures of a piece of a segment. A keyframe comes once a second from the segment's
   * start.
   */
  List<Picture> pictures(Span piece, long segmentStartUs, Settings settings) {
    int size = (int) (bitrate(settings) * Pictures.FRAME_US / 8_000_000);
    return piece
        .ticks(Pictures.FRAME_US)
        .mapToObj(
            number -> {
              long timeUs = number * Pictures.FRAME_US;
              int sinceKeyframe = (int) ((timeUs - segmentStartUs) % 1_000_000 / Pictures.FRAME_US);
              return new Picture(
                  timeUs, sinceKeyframe == 0, Pictures.code(number, sinceKeyframe, width(), size));
            })
        .toList();
  }

  /** Returns a segment's attributes in a timeline of DASH or SmoothStreaming. */
  String timing(Span segment) {
    Span covered = covering(segment);
    return "t='"
        + covered.fromUs() * Fragments.TICKS_PER_US
        + "' d='"
        + covered.lengthUs() * Fragments.TICKS_PER_US
        + "'";
  }

  record Picture(long timeUs, boolean key, List<byte[]> units) {}
}

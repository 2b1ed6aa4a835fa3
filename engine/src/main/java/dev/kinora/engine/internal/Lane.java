package dev.kinora.engine.internal;

import dev.kinora.TrackType;
import java.util.Arrays;

/** A place for one selected track, and for the renderer that plays it. */
enum Lane {
  VIDEO(TrackType.VIDEO),
  AUDIO(TrackType.AUDIO),
  TEXT(TrackType.TEXT),
  SECONDARY_TEXT(TrackType.TEXT),
  METADATA(TrackType.METADATA);

  final TrackType type;

  Lane(TrackType type) {
    this.type = type;
  }

  /** Returns the lane of a renderer, given how many of its type come before it. */
  static Lane of(TrackType type, long earlier) {
    return Arrays.stream(values())
        .filter(lane -> lane.type == type)
        .skip(earlier)
        .findFirst()
        .orElseThrow();
  }
}

package dev.kinora.bench.manifest;

import java.util.Locale;

/** A way in which packagers write a long manifest. */
enum Shape {
  /** Durations that vary, and relative URLs. */
  HLS,
  /** A program date-time on every segment. */
  HLS_DATES,
  /** The same, with a date range every ten minutes that has to be placed by them. */
  HLS_DATE_RANGES,
  /** Byte ranges of one file. */
  HLS_RANGES,
  /** Absolute URLs with a long token each. */
  HLS_TOKENS,
  /** A new key and IV for every segment. */
  HLS_KEYS,
  /** A discontinuity and a new initialization section every ten segments, with CRLF. */
  HLS_BREAKS,
  /** One S element for each segment. */
  DASH,
  /** A start time on each of them. */
  DASH_TIMES,
  /** Two adaptation sets, whose five representations each share a timeline. */
  DASH_LADDER,
  /** A SegmentList with a URL and a byte range for each segment. */
  DASH_LIST,
  /** One c element for each fragment. */
  SMOOTH;

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  LongManifest write(int segments) {
    return switch (this) {
      case HLS, HLS_DATES, HLS_DATE_RANGES, HLS_RANGES, HLS_TOKENS, HLS_KEYS, HLS_BREAKS ->
          LongManifest.hls(this, segments);
      case DASH, DASH_TIMES, DASH_LADDER, DASH_LIST -> LongManifest.dash(this, segments);
      case SMOOTH -> LongManifest.smooth(segments);
    };
  }
}

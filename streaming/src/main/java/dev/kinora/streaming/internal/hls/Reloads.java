package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.time.Clock;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** When to load a live playlist again, and what to ask for (RFC 8216bis, 6.2.5 and 6.3.4). */
final class Reloads {
  /** A request that is held for longer than this comes too near the usual read timeout. */
  private static final long LONGEST_HOLD_US = 4_000_000;

  private Reloads() {}

  /** Returns when to reload, after a load that began and ended at two times. */
  static long nextAtUs(LivePlaylist playlist, boolean changed, long beganUs, long endedUs) {
    LiveTags tags = playlist.tags();
    if (playlist.ended()) {
      return Clock.NEVER;
    } else if (!changed || playlist.isEmpty()) {
      return beganUs + tags.stepUs() / 2;
    }
    long stepUs =
        tags.hasParts() ? tags.stepUs() : Math.min(playlist.last().durationUs(), tags.targetUs());
    return tags.control().canBlock() && !Uris.isLocal(playlist.copy().uri())
        ? endedUs + Math.max(0, stepUs - LONGEST_HOLD_US)
        : beganUs + stepUs;
  }

  /** Returns the directives that ask for what comes after a copy which was loaded some time ago. */
  static List<String> after(MediaPlaylist copy, long ageUs) {
    List<String> directives = new ArrayList<>();
    LiveTags tags = copy.live();
    if (tags.control().canBlock()) {
      directives.addAll(
          blocking(
              copy.segments().endNumber(), tags.hasParts() ? copy.trailingParts().size() : -1));
    }
    if (ageUs < tags.control().skipUntilUs() / 2) {
      directives.add("_HLS_skip=YES");
    }
    return directives;
  }

  /**
   * Returns the directives that ask for a rendition as new as another playlist reports it to be.
   */
  static List<String> reported(MediaPlaylist other, URI rendition) {
    if (other.live().control().canBlock() && !other.ended()) {
      for (Attributes report : other.live().reports()) {
        if (names(report, rendition) && report.integer("LAST-MSN") >= 0) {
          return blocking(report.integer("LAST-MSN"), report.integer("LAST-PART"));
        }
      }
    }
    return List.of();
  }

  static URI withDirectives(URI uri, List<String> directives) {
    if (directives.isEmpty() || uri.getRawAuthority() == null || Uris.isLocal(uri)) {
      return uri;
    }
    String text = uri.toString().split("#", 2)[0];
    return URI.create(
        text + (uri.getRawQuery() == null ? "?" : "&") + String.join("&", directives));
  }

  private static List<String> blocking(long number, long part) {
    return part < 0
        ? List.of("_HLS_msn=" + number)
        : List.of("_HLS_msn=" + number, "_HLS_part=" + part);
  }

  /** A report leaves out the query that the multivariant playlist may give a rendition. */
  private static boolean names(Attributes report, URI rendition) {
    try {
      URI uri = report.uri("URI");
      return Objects.equals(uri.getRawPath(), rendition.getRawPath())
          && (uri.getRawQuery() == null || uri.getRawQuery().equals(rendition.getRawQuery()));
    } catch (LoadException e) {
      return false;
    }
  }
}

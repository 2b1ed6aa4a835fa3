package dev.kinora.view.internal.control;

import dev.kinora.AdBreak;
import dev.kinora.Chapter;
import dev.kinora.Command;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.view.internal.words.Durations;
import dev.kinora.view.internal.words.PlainText;
import java.util.Comparator;
import java.util.List;

/**
 * What the seek bar shows. For a live stream it ends at the default position.
 *
 * @param lengthMs 0 if there is no bar to show
 * @param adBreaksMs those that are still to be played
 */
record Course(
    long lengthMs,
    long positionMs,
    long bufferedMs,
    boolean seekable,
    boolean live,
    boolean inAd,
    List<Chapter> chapters,
    List<Long> adBreaksMs) {
  /**
   * A live stream's default position moves in steps, so this much behind it still counts as live.
   */
  private static final long NEAR_LIVE_MS = 4_000;

  private static final int MAX_TITLE = 100;

  static Course of(PlayerState state) {
    Timeline.Window window = state.getCurrentWindow();
    boolean inAd = state.position.ad() != null;
    boolean content = window != null && !inAd;
    boolean live = window != null && !inAd && window.isLive();
    long lengthMs =
        Math.max(
            0,
            window != null && live && window.isDynamic
                ? window.getDefaultPositionMs()
                : state.getDuration());
    List<Long> adBreaksMs =
        window == null || inAd
            ? List.of()
            : window.getAdBreaks().stream()
                .filter(AdBreak::hasPendingAds)
                .map(
                    adBreak ->
                        Math.min(
                            lengthMs,
                            (adBreak.timeUs() - window.itemTimeline.windowStartUs) / 1000))
                .filter(timeMs -> timeMs >= 0)
                .toList();
    return new Course(
        lengthMs,
        state.getCurrentPosition(),
        state.position.bufferedPositionUs() / 1000,
        lengthMs > 0 && state.getAvailableCommands().contains(Command.SEEK_IN_CURRENT_MEDIA_ITEM),
        live,
        inAd,
        content ? state.getMediaMetadata().chapters : List.of(),
        adBreaksMs);
  }

  Course at(long otherMs) {
    return new Course(lengthMs, otherMs, bufferedMs, seekable, live, inAd, chapters, adBreaksMs);
  }

  boolean isAtLiveEdge() {
    return live && lengthMs - positionMs < NEAR_LIVE_MS;
  }

  double fraction(long timeMs) {
    return lengthMs == 0 ? 0 : Math.max(0, Math.min(1, (double) timeMs / lengthMs));
  }

  long timeMs(double fraction) {
    return Math.round(lengthMs * fraction);
  }

  String timeText(long timeMs) {
    return live ? "−" + Durations.brief(lengthMs - timeMs) : Durations.brief(timeMs);
  }

  String clockText() {
    if (live) {
      return isAtLiveEdge() ? "" : timeText(positionMs);
    }
    return Durations.brief(positionMs) + (lengthMs > 0 ? " / " + Durations.brief(lengthMs) : "");
  }

  /** Returns the title of the chapter at a time, or an empty one. */
  String chapterAt(long timeMs) {
    return chapters.stream()
        .filter(chapter -> chapter.startMs() <= timeMs)
        .max(Comparator.comparingLong(Chapter::startMs))
        .map(Course::titleOf)
        .orElse("");
  }

  static String titleOf(Chapter chapter) {
    String title = chapter.title();
    return title == null ? "" : PlainText.line(title, MAX_TITLE);
  }
}

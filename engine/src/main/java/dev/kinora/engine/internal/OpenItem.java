package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.internal.Unforeseen;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A playlist item or an ad whose source exists, because it is playing or about to. */
final class OpenItem {
  /** An endless stream may have something new to warn of in each period. */
  private static final int MAX_REMEMBERED_WARNINGS = 256;

  /**
   * Equal for everything that may share this source: a playlist item's uid, or a key made for an
   * ad.
   */
  final Object uid;

  final MediaItem item;
  final SideloadedSubtitles subtitles;
  private final MediaSource source;
  private final AdHistory adHistory;
  private final Set<String> warnings = new HashSet<>();
  private @Nullable ItemTimeline fromSource;
  private @Nullable ItemTimeline timeline;
  private @Nullable PlaybackException error;

  /** Where the item is in the newest playlist; -1 if it is an ad or has left the playlist. */
  int index;

  OpenItem(
      Object uid,
      MediaItem item,
      int index,
      MediaSource source,
      SideloadedSubtitles subtitles,
      AdHistory adHistory) {
    this.subtitles = subtitles;
    this.uid = uid;
    this.item = item;
    this.index = index;
    this.source = source;
    this.adHistory = adHistory;
  }

  /** Asks the source for news. */
  void refresh() {
    try {
      ItemTimeline newest = source.timeline();
      if (newest != null && !newest.equals(fromSource)) {
        if (fromSource != null) {
          adHistory.forgetDropped(fromSource, newest);
        }
        fromSource = newest;
        timeline = adHistory.applyTo(newest);
      }
    } catch (IOException e) {
      error = failure(e);
    }
  }

  @Nullable ItemTimeline timeline() {
    return timeline;
  }

  @Nullable PlaybackException error() {
    return error;
  }

  MediaPeriod createPeriod(Object periodId) {
    return source.createPeriod(periodId);
  }

  @Nullable AdBreak adBreak(String id) {
    return requireNonNull(timeline).adBreaks.stream()
        .filter(adBreak -> adBreak.id().equals(id))
        .findFirst()
        .orElse(null);
  }

  void adStarted(Step.AdTurn ad) {
    AdBreak adBreak = adBreak(ad.breakId());
    if (item.localConfiguration.adsLoader != null && adBreak != null) {
      item.localConfiguration.adsLoader.onAdStarted(item, adBreak, ad.index());
    }
  }

  void adEnded(Step.AdTurn ad, Ad.State state) {
    adHistory.record(ad, state);
    timeline = adHistory.applyTo(requireNonNull(fromSource));
    AdBreak adBreak = adBreak(ad.breakId());
    if (item.localConfiguration.adsLoader != null && adBreak != null) {
      item.localConfiguration.adsLoader.onAdEnded(item, adBreak, ad.index());
    }
  }

  /** Returns whether a warning is new, so that a loop or a seek does not repeat it. */
  boolean isNew(PlaybackException warning) {
    if (warnings.size() >= MAX_REMEMBERED_WARNINGS) {
      warnings.clear();
    }
    return warnings.add(warning.getMessage());
  }

  PlaybackException failure(IOException cause) {
    return cause instanceof LoadException known
        ? new PlaybackException(known.errorCode, known.getMessage(), known)
        : failure(ErrorCode.IO, Unforeseen.reason(cause), cause);
  }

  PlaybackException failure(ErrorCode code, String reason, @Nullable Throwable cause) {
    return new PlaybackException(
        code, Uris.describe(item.localConfiguration.uri) + ": " + reason, cause);
  }

  void release() {
    subtitles.release();
    source.release();
  }
}

package dev.kinora.engine.internal;

import dev.kinora.ErrorCode;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.Timeline;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.internal.Unforeseen;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A playlist item whose source exists, because it is playing or about to. */
final class OpenItem {
  final Object uid;
  final MediaItem item;
  private final MediaSource source;
  private final Set<String> warnings = new HashSet<>();
  private @Nullable ItemTimeline timeline;
  private @Nullable PlaybackException error;

  /** Where the item is in the newest playlist; -1 if it has left it. */
  int index;

  OpenItem(Timeline.Window window, int index, MediaSource source) {
    uid = window.uid;
    item = window.mediaItem;
    this.index = index;
    this.source = source;
  }

  /** Asks the source for news. */
  void refresh() {
    try {
      timeline = source.timeline();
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

  /** Returns whether a warning is new, so that a loop or a seek does not repeat it. */
  boolean isNew(PlaybackException warning) {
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
    source.release();
  }
}

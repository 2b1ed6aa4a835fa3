package dev.kinora.app.internal.settings;

import dev.kinora.DiscontinuityReason;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.Durations;
import java.net.URI;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes each item up where it was left, and notes where it is left this time. */
public final class Resume implements Player.Listener, AutoCloseable {
  /** Bounds what a crash or a power cut loses. */
  private static final long SAVE_EVERY_MS = 15_000;

  private final KinoraPlayer player;
  private final Bookmarks bookmarks;
  private final Consumer<String> messages;
  private @Nullable URI current;
  private long positionMs;
  private long savedMs;

  /** Unset until the item is known to be one that can be resumed. */
  private long durationMs = Player.TIME_UNSET;

  private boolean closed;

  private Resume(KinoraPlayer player, Bookmarks bookmarks, Consumer<String> messages) {
    this.player = player;
    this.bookmarks = bookmarks;
    this.messages = messages;
  }

  /**
   * Follows a player that has not been prepared.
   *
   * @param keepsStart whether the first item's start has been chosen already
   */
  public static Resume follow(
      KinoraPlayer player, Bookmarks bookmarks, boolean keepsStart, Consumer<String> messages) {
    Resume resume = new Resume(player, bookmarks, messages);
    resume.enter(uriOf(player.getCurrentMediaItem()), !keepsStart);
    player.addListener(resume);
    player.addPositionListener(SAVE_EVERY_MS, resume::observe);
    return resume;
  }

  @Override
  public synchronized void onPositionDiscontinuity(
      Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
    if (Objects.equals(uriOf(from.mediaItem), current)) {
      positionMs = from.contentPositionMs;
    }
  }

  @Override
  public synchronized void onEvents(Player source, Player.Events events) {
    URI uri = uriOf(events.getState().getCurrentMediaItem());
    if (!closed && !Objects.equals(uri, current)) {
      save();
      enter(uri, true);
    } else {
      observe(events.getState());
    }
  }

  /** Notes the position for the last time. Call it before the player is released. */
  @Override
  public synchronized void close() {
    if (!closed) {
      observe(player.getState());
      save();
      closed = true;
      bookmarks.close();
    }
  }

  private synchronized void enter(@Nullable URI uri, boolean resumes) {
    current = uri;
    durationMs = Player.TIME_UNSET;
    savedMs = 0;
    // The player may be on yet another item by now.
    if (uri != null && resumes && uri.equals(uriOf(player.getCurrentMediaItem()))) {
      bookmarks
          .find(uri)
          .ifPresent(
              leftAtMs -> {
                savedMs = leftAtMs;
                player.seekTo(leftAtMs);
                messages.accept("Resumed at " + Durations.brief(leftAtMs) + ". Home starts over");
              });
    }
  }

  private synchronized void observe(PlayerState state) {
    Timeline.Window window = state.getCurrentWindow();
    if (closed
        || window == null
        || !Objects.equals(uriOf(window.mediaItem), current)
        || !window.isSeekable
        || window.isLive()) {
      return;
    }
    durationMs = window.getDurationMs();
    positionMs = Times.usToMs(state.position.contentPositionUs());
    if (state.isPlaying() && Math.abs(positionMs - savedMs) >= SAVE_EVERY_MS) {
      save();
    }
  }

  private void save() {
    if (current != null && durationMs != Player.TIME_UNSET) {
      savedMs = positionMs;
      bookmarks.note(current, positionMs, durationMs, Instant.now());
    }
  }

  private static @Nullable URI uriOf(@Nullable MediaItem item) {
    return item == null ? null : item.localConfiguration.uri;
  }
}

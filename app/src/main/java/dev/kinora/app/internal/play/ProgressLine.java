package dev.kinora.app.internal.play;

import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.time.Times;
import dev.kinora.view.internal.words.Durations;
import dev.kinora.view.internal.words.PlainText;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Shows the position: rewritten in place on a terminal, and now and then anywhere else. */
final class ProgressLine implements AnalyticsListener, AutoCloseable {
  private static final long LOG_INTERVAL_MS = 10_000;
  private static final long MESSAGE_NANOS = 2_000_000_000;

  /** Keeps the line within 80 columns, as one that wraps cannot be rewritten. */
  private static final int MESSAGE_LENGTH = 32;

  private final Terminal terminal;
  private @Nullable PlayerState state;
  private LongSupplier liveOffsetMs = () -> Times.UNSET;
  private String shown = "";
  private String message = "";
  private long messageNanos;
  private boolean closed;
  private long nextLogMs = Long.MIN_VALUE;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void onEvents(Player player, Player.Events events) {
    state = events.getState();
    liveOffsetMs = player::getCurrentLiveOffset;
    show(state, EventTime.of(state));
  }

  @Override
  public synchronized void onCounters(EventTime time, PlaybackCounters counters) {
    if (state != null) {
      show(state, time);
    }
  }

  /** Shows for a moment, after the position, what a key did. */
  synchronized void say(String text) {
    message = text.isEmpty() ? "" : "  " + PlainText.line(text, MESSAGE_LENGTH);
    messageNanos = System.nanoTime();
    if (!closed && !shown.isEmpty()) {
      terminal.status(shown + message);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    terminal.clearStatus();
  }

  private void show(PlayerState state, EventTime time) {
    if (terminal.isInteractive()) {
      String text = text(state, time.positionMs());
      boolean expired = !message.isEmpty() && System.nanoTime() - messageNanos > MESSAGE_NANOS;
      if (state.playbackState != PlaybackState.IDLE && (expired || !text.equals(shown))) {
        shown = text;
        message = expired ? "" : message;
        terminal.status(text + message);
      }
    } else if (state.isPlaying() && time.realtimeMs() >= nextLogMs) {
      nextLogMs = time.realtimeMs() + LOG_INTERVAL_MS;
      terminal.status(text(state, time.positionMs()));
    }
  }

  private String text(PlayerState state, long positionMs) {
    String doing =
        switch (state.playbackState) {
          case IDLE, BUFFERING -> "Loading";
          case READY -> state.isPlaying() ? "Playing" : "Paused";
          case ENDED -> "Ended";
        };
    int items = state.timeline.getWindowCount();
    return doing
        + " "
        + place(state, positionMs)
        + (items > 1 ? ", item " + (state.position.mediaItemIndex() + 1) + " of " + items : "");
  }

  /** A position in a window that slides says little, so the offset stands in its place. */
  private String place(PlayerState state, long positionMs) {
    Timeline.Window window = state.getCurrentWindow();
    if (window != null && window.isLive()) {
      long offsetMs = liveOffsetMs.getAsLong();
      if (offsetMs != Times.UNSET) {
        return String.format(Locale.ROOT, "live, %.1f s behind", offsetMs / 1000.0);
      }
      return window.isDynamic ? "live" : "live, " + Durations.brief(positionMs);
    }
    long durationMs = state.getDuration();
    return Durations.brief(positionMs)
        + (durationMs == Times.UNSET ? "" : " / " + Durations.brief(durationMs));
  }
}

package dev.kinora.engine.internal;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.engine.EngineContext;
import dev.kinora.time.Times;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps at most one {@link ThumbnailThread}: that of the current item, once it is asked for. */
final class Thumbnails {
  private final EngineContext context;
  private final Supplier<Thumbnailer> thumbnailers;
  private final Supplier<PlayerState> states;
  private @Nullable ThumbnailThread current;
  private boolean released;

  Thumbnails(
      EngineContext context, Supplier<Thumbnailer> thumbnailers, Supplier<PlayerState> states) {
    this.context = context;
    this.thumbnailers = thumbnailers;
    this.states = states;
  }

  synchronized CompletableFuture<@Nullable RgbImage> request(long positionMs, Size box) {
    checkArgument(
        Math.min(box.width(), box.height()) > 0, "The box must have a positive size", box);
    followItem();
    PlayerState state = states.get();
    Timeline.Window window = state.getCurrentWindow();
    if (released
        || window == null
        || !window.isSeekable
        || state.playbackState == PlaybackState.IDLE) {
      return CompletableFuture.completedFuture(null);
    }
    long endUs = window.durationUs == Times.UNSET ? Times.MAX_US : window.durationUs - 1;
    long positionUs = Math.max(0, Math.min(TimeUnit.MILLISECONDS.toMicros(positionMs), endUs));
    ThumbnailThread.Request request =
        new ThumbnailThread.Request(state, positionUs, box, new CompletableFuture<>());
    while (current == null || !current.offer(request)) {
      current = new ThumbnailThread(window.uid, context, thumbnailers);
    }
    return request.result();
  }

  /** Frees what was opened for an item that is no longer current. */
  synchronized void followItem() {
    if (current != null && (released || !current.serves(states.get()))) {
      current.close();
      current = null;
    }
  }

  synchronized void release() {
    released = true;
    followItem();
  }
}

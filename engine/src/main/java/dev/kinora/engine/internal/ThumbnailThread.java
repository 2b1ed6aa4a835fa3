package dev.kinora.engine.internal;

import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.engine.EngineContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Thumbnailer} for one item, until it is closed or has been idle for a while. Its
 * monitor guards the queue, and is never held while a picture is made or a future completed.
 */
final class ThumbnailThread {
  private static final long IDLE_US = 30_000_000;

  /** More than this many waiting means that the oldest are stale. */
  private static final int MAX_WAITING = 64;

  record Request(
      PlayerState state, long positionUs, Size box, CompletableFuture<@Nullable RgbImage> result) {}

  private final Object itemUid;
  private final EngineContext context;
  private final Supplier<Thumbnailer> thumbnailers;
  private final Deque<Request> waiting = new ArrayDeque<>();
  private @Nullable Thread thread;
  private boolean closed;

  ThumbnailThread(Object itemUid, EngineContext context, Supplier<Thumbnailer> thumbnailers) {
    this.itemUid = itemUid;
    this.context = context;
    this.thumbnailers = thumbnailers;
  }

  /** Returns whether the state is still at this thread's item, and not stopped. */
  boolean serves(PlayerState state) {
    Timeline.Window window = state.getCurrentWindow();
    return window != null
        && window.uid.equals(itemUid)
        && state.playbackState != PlaybackState.IDLE;
  }

  /** Queues a request, unless the thread has ended. */
  synchronized boolean offer(Request request) {
    if (closed) {
      return false;
    }
    waiting.add(request);
    if (thread == null) {
      thread = context.startThread("thumbnails", this::work);
    } else {
      context.clock().unpark(thread);
    }
    return true;
  }

  /** Ends the thread without waiting for it. Open requests get null. */
  synchronized void close() {
    if (!closed && thread != null) {
      thread.interrupt();
    }
    closed = true;
  }

  private void work() {
    try (Thumbnailer thumbnailer = thumbnailers.get()) {
      for (Request next = awaitRequest(); next != null; next = awaitRequest()) {
        answer(next, thumbnailer);
      }
      // Closing waits for threads, which an interrupt would cut short.
      Thread.interrupted();
    } finally {
      List<Request> left;
      synchronized (this) {
        closed = true;
        left = List.copyOf(waiting);
        waiting.clear();
      }
      left.forEach(request -> request.result.complete(null));
    }
  }

  private void answer(Request request, Thumbnailer thumbnailer) {
    try {
      boolean wanted = !request.result.isDone() && !isOverrun();
      request.result.complete(
          wanted ? thumbnailer.at(request.state, request.positionUs, request.box) : null);
    } catch (CancellationException e) {
      request.result.complete(null);
    } catch (PlaybackException | RuntimeException | OutOfMemoryError e) {
      request.result.completeExceptionally(e);
    }
  }

  private synchronized boolean isOverrun() {
    return waiting.size() >= MAX_WAITING;
  }

  private @Nullable Request awaitRequest() {
    long deadlineUs = context.clock().nowUs() + IDLE_US;
    while (true) {
      synchronized (this) {
        closed |= waiting.isEmpty() && context.clock().nowUs() >= deadlineUs;
        if (closed) {
          return null;
        } else if (!waiting.isEmpty()) {
          return waiting.remove();
        }
      }
      context.clock().parkUntil(deadlineUs);
    }
  }
}

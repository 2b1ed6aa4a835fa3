package dev.kinora.streaming.internal.live;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a manifest or a playlist fresh, on a thread of its own, for as long as it is pinned or in
 * use. A reload that fails is tried again. Any thread may use it.
 *
 * @param <T> an immutable version of the document
 */
public final class Reloader<T> {
  private static final long FIRST_RETRY_US = 250_000;
  private static final long LONGEST_RETRY_US = 2_000_000;

  /** No manifest can make the player ask more often than this. */
  private static final long MIN_INTERVAL_US = 40_000;

  /** Loads the document. Only one thread at a time calls it. */
  @FunctionalInterface
  public interface Source<T> {
    Version<T> reload(Fetcher fetcher, @Nullable T previous) throws IOException;
  }

  /**
   * What a load brought.
   *
   * @param value the previous object itself if nothing has changed
   * @param reloadAtUs when to load again on the player's clock, or {@link Clock#NEVER}
   */
  public record Version<T>(T value, long reloadAtUs) {}

  private final LiveContext live;
  private final URI uri;
  private final Source<T> source;
  private final long idleUs;
  private @Nullable T value;
  private long reloadAtUs = Long.MIN_VALUE;
  private long changedAtUs;
  private long usedAtUs;
  private long attempts;
  private @Nullable LoadException failure;
  private boolean pinned;
  private boolean running;

  /** Whether it has expired since the last reload began, which may have been too soon. */
  private boolean expired;

  /** Whether a reload is overdue because nobody was using the document. */
  private boolean rested;

  /**
   * Creates a reloader that does nothing until it is used.
   *
   * @param first a version that has just been loaded, if there is one
   * @param idleUs for how long after its last use it goes on reloading
   */
  public Reloader(
      LiveContext live, URI uri, Source<T> source, @Nullable Version<T> first, long idleUs) {
    this.live = live;
    this.uri = uri;
    this.source = source;
    this.idleUs = idleUs;
    changedAtUs = live.clock.nowUs();
    if (first != null) {
      value = first.value;
      reloadAtUs = first.reloadAtUs;
    }
  }

  /** Returns the newest version there is, however old. */
  public synchronized @Nullable T latest() {
    return value;
  }

  /** Returns when a version last differed from the one before, on the player's clock. */
  public synchronized long changedAtUs() {
    return changedAtUs;
  }

  /** Returns why the last reload failed, or null if it did not. */
  public synchronized @Nullable LoadException failure() {
    return failure;
  }

  /** Sets whether to go on reloading while nobody asks. */
  public synchronized void setPinned(boolean pinned) {
    this.pinned = pinned;
    if (pinned) {
      use();
    }
  }

  /** Has the document reloaded at once. */
  public void expire() {
    synchronized (this) {
      reloadAtUs = Math.min(reloadAtUs, live.clock.nowUs());
      expired = true;
      use();
    }
    live.announce();
  }

  /**
   * Returns the newest version. It waits for a load if there has been none, or reloading has
   * rested.
   */
  public T get(Cancellation cancellation) throws IOException {
    long attempt;
    synchronized (this) {
      use();
      if (!rested && value != null) {
        return value;
      }
      attempt = attempts;
    }
    live.await(() -> hasTried(attempt), Clock.NEVER, cancellation);
    synchronized (this) {
      if (failure != null) {
        throw failure;
      }
      return requireNonNull(value);
    }
  }

  /**
   * Waits for the next reload to end, unless there is a newer version already, or until a time.
   *
   * @throws LoadException if that reload fails
   */
  @SuppressWarnings("ReferenceEquality") // A version that is the same is the same object.
  public void awaitReload(T known, long untilUs, Cancellation cancellation) throws IOException {
    long attempt;
    synchronized (this) {
      use();
      attempt = attempts;
    }
    live.await(() -> latest() != known || hasTried(attempt), untilUs, cancellation);
    synchronized (this) {
      use();
      if (failure != null && attempts > attempt) {
        throw failure;
      }
    }
  }

  private synchronized boolean hasTried(long attempt) {
    usedAtUs = live.clock.nowUs();
    return attempts > attempt;
  }

  private void use() {
    usedAtUs = live.clock.nowUs();
    if (!running && reloadAtUs != Clock.NEVER) {
      running = true;
      rested = reloadAtUs <= usedAtUs;
      live.startThread(this::work);
    }
  }

  private void work() {
    Cancellation released = live.fetcher.cancellation();
    long retryUs = FIRST_RETRY_US;
    try {
      while (awaitTurn(released)) {
        long startUs = live.clock.nowUs();
        try {
          succeeded(source.reload(live.fetcher, latest()));
          retryUs = FIRST_RETRY_US;
        } catch (IOException | RuntimeException | Error e) {
          released.throwIfCancelled();
          failed(LoadException.from(e, uri), retryUs);
          retryUs = Math.min(2 * retryUs, LONGEST_RETRY_US);
        }
        live.announce();
        live.sleepUntil(startUs + MIN_INTERVAL_US, released);
      }
    } catch (InterruptedIOException e) {
      // The source has been released, and whoever was waiting has been cancelled too.
    }
  }

  /** Waits until a reload is due, and returns whether anybody wants it. */
  private boolean awaitTurn(Cancellation released) throws InterruptedIOException {
    long dueUs = dueUs();
    if (dueUs != Clock.NEVER) {
      live.await(() -> dueUs() < dueUs, dueUs, released);
    }
    synchronized (this) {
      running = reloadAtUs != Clock.NEVER && (pinned || live.clock.nowUs() - usedAtUs <= idleUs);
      expired = false;
      return running;
    }
  }

  private synchronized long dueUs() {
    return reloadAtUs;
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void succeeded(Version<T> version) {
    changedAtUs = version.value != value || rested ? live.clock.nowUs() : changedAtUs;
    value = version.value;
    reloadAtUs = expired ? live.clock.nowUs() : version.reloadAtUs;
    failure = null;
    rested = false;
    attempts++;
  }

  private synchronized void failed(LoadException cause, long retryUs) {
    failure = cause;
    reloadAtUs = live.clock.nowUs() + retryUs;
    attempts++;
  }
}

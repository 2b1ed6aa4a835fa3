package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Signal;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The requests for small things that are under way or have just ended. Whoever wants the same joins
 * the request, so one can be made ahead of its need and none is made twice. Any thread may use it.
 */
final class SharedFetches {
  /** After this long, an answer that may have changed is asked for again. */
  static final long FRESH_US = 2_000_000;

  private static final int MAX_KEPT = 32;

  /** Makes a request, which a cancellation ends. */
  interface Request {
    Fetcher.Document make(Cancellation cancellation) throws IOException;
  }

  /**
   * What tells one request from another.
   *
   * @param body empty unless it is posted
   */
  record Name(Resource resource, Fetcher.Purpose purpose, ByteBuffer body) {
    Name(Resource resource, Fetcher.Purpose purpose) {
      this(resource, purpose, ByteBuffer.allocate(0));
    }

    static Name ofLicense(URI server, byte[] body) {
      return new Name(Resource.of(server), Fetcher.Purpose.KEY, ByteBuffer.wrap(body));
    }
  }

  /** How a request ended: with neither, if whoever made it lost interest. */
  private record Outcome(
      Fetcher.@Nullable Document document, @Nullable LoadException failure, long staleAtUs) {}

  private static final class Fetch {
    volatile @Nullable Outcome outcome;
  }

  private final Clock clock;
  private final Executor threads;
  private final Signal ended;
  private final Map<Name, Fetch> fetches = new LinkedHashMap<>(MAX_KEPT, 0.75f, true);

  SharedFetches(Clock clock, Executor threads) {
    this.clock = clock;
    this.threads = threads;
    ended = new Signal(clock);
  }

  /** Starts a request unless it has been made, and returns whether its end is yet to come. */
  boolean start(Name name, Request request, Cancellation cancellation) {
    Fetch own = new Fetch();
    Fetch fetch = enter(name, own);
    if (fetch.equals(own)) {
      threads.execute(() -> run(name, own, request, cancellation));
      return true;
    }
    return fetch.outcome == null;
  }

  /** Returns the answer to a request, which is made on this thread unless it has been made. */
  Fetcher.Document get(Name name, Request request, Cancellation cancellation) throws IOException {
    while (true) {
      Fetch own = new Fetch();
      Fetch fetch = enter(name, own);
      if (fetch.equals(own)) {
        run(name, own, request, cancellation);
      }
      ended.await(() -> fetch.outcome != null, Clock.NEVER, cancellation);
      Outcome outcome = requireNonNull(fetch.outcome);
      boolean servesAgain =
          name.purpose == Fetcher.Purpose.INIT || name.purpose == Fetcher.Purpose.KEY;
      if (outcome.document == null || !servesAgain) {
        forget(name, fetch);
      }
      if (outcome.document != null) {
        return outcome.document;
      } else if (outcome.failure != null) {
        throw outcome.failure;
      }
    }
  }

  private synchronized Fetch enter(Name name, Fetch fresh) {
    long nowUs = clock.nowUs();
    fetches.values().removeIf(fetch -> fetch.outcome != null && fetch.outcome.staleAtUs <= nowUs);
    Fetch fetch = fetches.computeIfAbsent(name, unused -> fresh);
    if (fetches.size() > MAX_KEPT) {
      fetches.remove(fetches.keySet().iterator().next());
    }
    return fetch;
  }

  private synchronized void forget(Name name, Fetch fetch) {
    fetches.remove(name, fetch);
  }

  private void run(Name name, Fetch fetch, Request request, Cancellation cancellation) {
    try {
      Fetcher.Document document = request.make(cancellation);
      boolean lasts = name.purpose == Fetcher.Purpose.INIT;
      fetch.outcome = new Outcome(document, null, lasts ? Clock.NEVER : clock.nowUs() + FRESH_US);
    } catch (IOException | RuntimeException | Error e) {
      fetch.outcome =
          cancellation.isCancelled() || Thread.currentThread().isInterrupted()
              ? new Outcome(null, null, Long.MIN_VALUE)
              : new Outcome(
                  null, LoadException.from(e, name.resource.uri()), clock.nowUs() + FRESH_US);
    }
    ended.raise();
  }
}

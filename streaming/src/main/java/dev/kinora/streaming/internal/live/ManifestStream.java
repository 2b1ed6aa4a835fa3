package dev.kinora.streaming.internal.live;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.LiveEdge;
import dev.kinora.data.LoadException;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows a live manifest that is reloaded whole: its window, its edge and its segments. */
public final class ManifestStream implements LiveStream {
  private static final long STATE_EVERY_US = 1_000_000;
  private static final long ASSUMED_STEP_US = 2_000_000;

  /** What it takes to fetch a segment, and again to learn of one. */
  private static final long ROUND_TRIP_US = 500_000;

  /** A packager needs a moment to list what it has finished. */
  private static final long LISTING_DELAY_US = 100_000;

  private static final long MIN_POLL_US = 250_000;
  private static final long MAX_POLL_US = 2_000_000;
  private static final long MIN_STUCK_US = 6_000_000;
  private static final long DOUBT_EVERY_US = 1_000_000;

  /** What differs between protocols. */
  public interface Publisher {
    /** Loads the next version, or returns the previous one if the answer is older. */
    Edition reload(Fetcher fetcher, Edition previous) throws IOException;

    /** Returns the time of the player's clock at which time zero was the edge. It never blocks. */
    long originUs();

    /** Returns whether an event in a segment, at a time of the presentation, calls for a reload. */
    default boolean expires(EventMessage event, long timeUs) {
      return false;
    }
  }

  private final LiveContext live;
  private final URI uri;
  private final Publisher publisher;
  private @Nullable Reloader<Edition> reloader;

  // These belong to the playback thread.
  private @Nullable State state;
  private @Nullable Edition described;
  private long describedAtUs;
  private long longestStepUs;
  private boolean hasTrailed;
  private long doubtAgainUs = Long.MIN_VALUE;

  public ManifestStream(LiveContext live, URI uri, Publisher publisher) {
    this.live = live;
    this.uri = uri;
    this.publisher = publisher;
  }

  /** Starts to reload, and returns the presentation to play. */
  public Presentation start(Edition first) {
    reloader =
        new Reloader<>(
            live,
            uri,
            (fetcher, previous) -> scheduled(publisher.reload(fetcher, requireNonNull(previous))),
            scheduled(first),
            0);
    reloader.setPinned(true);
    return first.presentation().followedBy(this);
  }

  /** Returns the segments of a location, as the newest version has them at any time. */
  public LiveIndexSource source(Edition.Key key) {
    return new Source(key);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A version that is the same is the same object.
  public State state() throws IOException {
    Edition edition = edition();
    long nowUs = live.clock.nowUs();
    if (state == null
        || edition != described
        || (state.edge() != null && nowUs - describedAtUs >= STATE_EVERY_US)) {
      state = describe(edition, publisher.originUs(), nowUs);
      described = edition;
      describedAtUs = nowUs;
    }
    return state;
  }

  @Override
  public void noteEvent(EventMessage event, long timeUs) {
    if (publisher.expires(event, timeUs)) {
      reloader().expire();
    }
  }

  /** The stream may have ended or moved on, long before its manifest was due to be reloaded. */
  @Override
  public void noteMissingSegment() {
    long nowUs = live.clock.nowUs();
    if (nowUs >= doubtAgainUs && !edition().isComplete()) {
      doubtAgainUs = nowUs + DOUBT_EVERY_US;
      reloader().expire();
    }
  }

  @Override
  public boolean trustsLocalClock() {
    return live.serverClock.isUnchecked()
        && edition().leading().anyMatch(listing -> listing.growth() == Listing.Growth.FORESEEN);
  }

  private State describe(Edition edition, long originUs, long nowUs) {
    long edgeUs = nowUs - originUs;
    long endUs = edition.windowEndUs(edgeUs);
    // The offset to hold must not wander with the lengths of segments.
    long foundUs = edition.leading().mapToLong(each -> each.stepUs(edgeUs)).max().orElse(0);
    longestStepUs = Math.max(longestStepUs, Math.round(foundUs / 1e5) * 100_000);
    long stepUs = longestStepUs == 0 ? ASSUMED_STEP_US : longestStepUs;
    long earlyUs = edition.leading().mapToLong(Listing::earlyUs).min().orElse(0);
    hasTrailed |= edition.unfinished().anyMatch(edition.trailing());
    long leastUs =
        Math.max(0, stepUs - earlyUs)
            + (hasTrailed ? stepUs : 0)
            + (edition.unfinished().count() > 0 ? 2 : 1) * ROUND_TRIP_US;
    boolean ended = edition.hasEnded(edgeUs);
    LiveEdge edge = edition.latency().edge(originUs, stepUs, leastUs, edition.depthUs());
    long startUs = edition.startUs();
    if (edition.depthUs() != Times.UNSET) {
      // A segment outlasts the depth by its own length, which leaves time to fetch the first.
      long depthUs = Math.max(edition.depthUs(), edge.targetOffsetUs());
      startUs = Math.max(startUs, (ended ? endUs : Math.min(edgeUs, endUs + stepUs)) - depthUs);
    }
    return new State(
        edition.presentation(),
        Math.min(startUs, endUs),
        endUs,
        edition.epochOffsetUs(),
        ended ? null : edge,
        leastUs);
  }

  /** Reloads when the manifest asks, and also when it should list another segment. */
  private Reloader.Version<Edition> scheduled(Edition edition) {
    long nowUs = live.clock.nowUs();
    long edgeUs = edgeUs();
    Predicate<Listing> trails = edition.trailing();
    long waitUs =
        edition
            .unfinished()

            // One more look is enough for a listing that the others have left behind.
            .filter(
                listing ->
                    !trails.test(listing)
                        || edgeUs - listing.nextListedUs() < listing.stepUs(edgeUs) / 4)
            .mapToLong(
                listing -> {
                  long untilUs = listing.nextListedUs() - edgeUs;
                  long pollUs = Math.max(listing.stepUs(edgeUs) / 4, -untilUs / 4);
                  return untilUs > 0 ? untilUs + LISTING_DELAY_US : Math.min(pollUs, MAX_POLL_US);
                })
            .min()
            .orElse(Clock.NEVER);
    waitUs = edition.updateUs() == Times.UNSET ? waitUs : Math.min(waitUs, edition.updateUs());
    return new Reloader.Version<>(
        edition, waitUs == Clock.NEVER ? Clock.NEVER : nowUs + Math.max(waitUs, MIN_POLL_US));
  }

  private long edgeUs() {
    return live.clock.nowUs() - publisher.originUs();
  }

  private Reloader<Edition> reloader() {
    return requireNonNull(reloader);
  }

  private Edition edition() {
    return requireNonNull(reloader().latest());
  }

  private final class Source implements LiveIndexSource {
    private final Edition.Key key;

    Source(Edition.Key key) {
      this.key = key;
    }

    @Override
    public SegmentIndex load(Fetcher fetcher) throws LoadException {
      Edition edition = edition();
      return listing(edition).availableAt(edition.isComplete() ? Times.MAX_US : edgeUs());
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException {
      Edition edition = edition();
      Listing listing = listing(edition);
      long next = Math.max(known.endNumber(), listing.segments().firstNumber());
      if (edition.isComplete()) {
        return;
      } else if (next < listing.segments().endNumber()) {
        // This segment needs no manifest, so one that fails to load is no matter yet.
        long dueUs = publisher.originUs() + listing.dueUs(next);
        live.await(() -> edition() != edition, dueUs, fetcher.cancellation());
      } else if (listing.growth() != Listing.Growth.CLOSED) {
        reloader().awaitReload(edition, live.clock.nowUs() + MAX_POLL_US, fetcher.cancellation());
        checkIsMoving(listing(edition()), next);
      }
    }

    @Override
    public boolean failsWithOthers() {
      return edition().listings().containsKey(key);
    }

    private void checkIsMoving(Listing listing, long wanted) throws LoadException {
      if (listing.segments().firstNumber() > wanted) {
        throw new LoadException(
            ErrorCode.BEHIND_LIVE_WINDOW, uri, "the live window has moved past what comes next");
      }
      long lateUs = edgeUs() - listing.nextListedUs();
      if (listing.growth() == Listing.Growth.LISTED
          && listing.segments().endNumber() <= wanted
          && lateUs > Math.max(MIN_STUCK_US, 3 * listing.stepUs(Times.MAX_US))) {
        LoadException failure = reloader().failure();
        throw failure != null
            ? failure
            : new LoadException(
                ErrorCode.STUCK, uri, "the live manifest has stopped listing new segments");
      }
    }

    private Listing listing(Edition edition) throws LoadException {
      Listing listing = edition.listings().get(key);
      if (listing != null) {
        return listing;
      }
      throw edition.presentation().periods().stream().anyMatch(it -> it.id().equals(key.period()))
          ? new LoadException(ErrorCode.STUCK, uri, "the live manifest has dropped a rendition")
          : new LoadException(
              ErrorCode.BEHIND_LIVE_WINDOW, uri, "the period has left the live window");
    }
  }
}

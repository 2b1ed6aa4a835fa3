package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a loader does before any track is selected: it finds the tracks that only a segment can
 * tell, or requests the sound that is likely to go with them.
 */
final class FeedStart {
  private record Failure(Rendition.Location location, LoadException cause) {}

  private final PeriodScope scope;
  private final Session session;
  private final RenditionGroup group;
  private final EarlyDownloads downloads;
  private final @Nullable Rendition likely;
  private final Fetcher fetcher;
  private @Nullable Failure failure;

  FeedStart(
      PeriodScope scope,
      RenditionGroup group,
      EarlyDownloads downloads,
      @Nullable Rendition likely,
      Cancellation cancellation) {
    this.scope = scope;
    session = scope.session;
    this.group = group;
    this.downloads = downloads;
    this.likely = likely;
    fetcher = session.fetcher(cancellation);
  }

  /** Looks into the first segment of the first rendition that works. */
  FeedTracks discover() throws IOException {
    RenditionGroup.Mux mux = requireNonNull(group.mux());
    List<Rendition> renditions = group.renditions();
    List<LoadException> failures = new ArrayList<>();
    for (int i = 0; i < renditions.size(); i++) {
      int chosen = Math.floorMod(mux.first() - i, renditions.size());
      Rendition rendition = renditions.get(chosen);
      for (Rendition.Location location : session.failover.locations(rendition)) {
        try {
          Probe probe = firstMedia(rendition, location, !mux.ignoresAudio());
          failures.forEach(session::warnOfFailover);
          return FeedTracks.discovered(group, chosen, probe);
        } catch (LoadException e) {
          fetcher.cancellation().throwIfCancelled();
          downloads.dropAll();
          session.failover.failed(rendition, location);
          failures.add(e);
        }
      }
    }
    throw failures.get(0);
  }

  /** Requests what the likely rendition starts with, if there is one. */
  void anticipate() {
    if (likely != null) {
      Rendition.Location location = session.failover.locations(likely).get(0);
      try {
        requestJoin(likely, session.placedIndex(location, fetcher), joinUs(true), "a");
      } catch (IOException | RuntimeException | Error e) {
        failure = new Failure(location, LoadException.from(e, session.uri()));
      }
    }
  }

  /** Throws to the first job what it would otherwise wait through all the retries of again. */
  @SuppressWarnings("ReferenceEquality") // Comparing by value would compare whole indices.
  void throwIfFailed(Rendition.Location location) throws LoadException {
    Failure known = failure;
    failure = null;
    if (known != null && known.location == location && !fetcher.cancellation().isCancelled()) {
      throw known.cause;
    }
  }

  private Probe firstMedia(Rendition rendition, Rendition.Location location, boolean hasSound)
      throws IOException {
    SegmentIndex index = session.index(location, fetcher);
    while (index.firstNumber() == index.endNumber() && index.isGrowing()) {
      ((LiveIndexSource) location.index()).awaitMore(index, fetcher);
      index = session.index(location, fetcher);
    }
    index = new ShiftedIndex(index, session.driftUs());
    long fromUs = joinUs(hasSound);
    requestJoin(rendition, index, fromUs, "av");
    boolean joinsLate = session.isLive() && index.firstNumber() < index.endNumber();
    long searched = Long.MIN_VALUE;
    for (long number = joinsLate ? index.numberAt(fromUs) : index.firstNumber();
        number < index.endNumber();
        number++) {
      long sequence = TimeAnchors.sequenceOf(index.get(number));
      Probe probe =
          sequence == searched
              ? null
              : scope.anchors.anchor(
                  sequence, fromUs, session, rendition, index, downloads, fetcher.cancellation());
      if (probe != null) {
        return probe;
      }
      searched = sequence;
    }
    throw new LoadException(
        ErrorCode.PARSING, session.uri(), "no segment of it holds audio or video");
  }

  /** Returns the time from which the first job is likely to load. */
  private long joinUs(boolean hasSound) {
    return scope.joinUs() - (hasSound ? SampleStream.runUpUs(TrackType.AUDIO) : 0);
  }

  private void requestJoin(Rendition rendition, SegmentIndex index, long fromUs, String type) {
    if (index.firstNumber() < index.endNumber()) {
      long number = index.numberAt(fromUs);
      Stream.concat(
              Stream.of(index.enteredAt(number, fromUs)),
              Landing.after(index, number, Landing.endUs(session, scope.joinUs())).stream())
          .forEach(
              segment -> downloads.request(rendition, segment, Cmcd.fieldsForStart(type), fetcher));
    }
  }
}

package dev.kinora.streaming.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The segments of one feed that have been requested, and not yet played. Any thread may use it. */
final class EarlyDownloads {
  private static final int MAX_KEPT = Landing.MAX_SEGMENTS + 2;

  /** A segment, and a reader that stays at its start and so keeps its bytes. */
  private record Kept(Segment segment, EarlyDownload.Reader start) {}

  private final Session session;
  private final List<Kept> kept = new ArrayList<>();
  private boolean closed;

  EarlyDownloads(Session session) {
    this.session = session;
  }

  /** Requests a segment and all that it needs, side by side, unless that has been done. */
  synchronized void request(
      Rendition rendition, Segment segment, Map<String, Object> cmcdFields, Fetcher fetcher) {
    if (segment.resource() != null && !fetcher.cancellation().isCancelled()) {
      session.prefetchNeedsOf(rendition, segment, fetcher);
      keep(segment, cmcdFields);
    }
  }

  /** Returns a reader of a segment, which is requested unless it has been. */
  synchronized EarlyDownload.Reader read(
      Segment segment, Map<String, Object> cmcdFields, Cancellation cancellation)
      throws InterruptedIOException {
    if (closed || cancellation.isCancelled()) {
      throw new InterruptedIOException("cancelled");
    }
    return keep(segment, cmcdFields).start.another(cancellation);
  }

  synchronized boolean has(Segment segment) {
    return kept.stream().anyMatch(each -> isSame(each.segment, segment));
  }

  /** Lets a segment go. Its download ends once nobody is reading it. */
  void drop(Segment segment) {
    dropIf(other -> isSame(other, segment));
  }

  /** Lets a segment go that is being played, and those whose turn is thereby over. */
  void dropUpTo(Segment segment) {
    dropIf(
        other ->
            isSame(other, segment) || other.startUs() + other.durationUs() / 2 < segment.endUs());
  }

  void keepOnly(List<Segment> wanted) {
    dropIf(other -> wanted.stream().noneMatch(segment -> isSame(other, segment)));
  }

  void dropAll() {
    dropIf(any -> true);
  }

  /** Lets all go for good, since another feed may still come to look for an anchor. */
  synchronized void close() {
    closed = true;
    dropAll();
  }

  private synchronized void dropIf(Predicate<Segment> unwanted) {
    for (Iterator<Kept> all = kept.iterator(); all.hasNext(); ) {
      Kept each = all.next();
      if (unwanted.test(each.segment)) {
        all.remove();
        each.start.close();
      }
    }
  }

  private Kept keep(Segment segment, Map<String, Object> cmcdFields) {
    Kept known =
        kept.stream().filter(each -> isSame(each.segment, segment)).findFirst().orElse(null);
    if (known != null && !known.start.isStale(session.context.clock().nowUs())) {
      return known;
    }
    drop(segment);
    if (kept.size() == MAX_KEPT) {
      kept.remove(0).start.close();
    }
    Kept fresh = new Kept(segment, EarlyDownload.start(session, segment, cmcdFields));
    kept.add(fresh);
    return fresh;
  }

  private static boolean isSame(Segment one, Segment other) {

    return Objects.equals(one.resource(), other.resource());
  }
}

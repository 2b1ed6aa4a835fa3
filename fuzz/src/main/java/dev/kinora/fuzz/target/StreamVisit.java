package dev.kinora.fuzz.target;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Opens a stream, and asks of it what a player would: segments, URLs, thumbnails and later
 * versions. It also holds the answers to what the segment model promises.
 */
final class StreamVisit {
  private static final int MAX_LOCATIONS = 6;
  private static final int LIVE_ROUNDS = 3;

  /** A live stream is left after this long on the virtual clock. */
  private static final Duration LIVE_TIME = Duration.ofSeconds(20);

  private final OpenStream stream;

  private StreamVisit(OpenStream stream) {
    this.stream = stream;
  }

  /** Returns whether a failure is one that loading describes, and no mistake in a wrapper. */
  static boolean isDescribed(@Nullable Throwable failure) {
    if (failure instanceof UncheckedIOException) {
      return isDescribed(failure.getCause());
    }
    return failure instanceof LoadException known
        && known.errorCode != ErrorCode.INTERNAL
        && known.getMessage().chars().noneMatch(Character::isISOControl)
        && (!(known.getCause() instanceof LoadException) || isDescribed(known.getCause()));
  }

  static void run(Site site) throws Exception {
    VirtualClock clock = VirtualClock.manual();
    AtomicReference<@Nullable Throwable> hidden = new AtomicReference<>();
    try (OpenStream stream =
        OpenStream.open(
            MediaItem.fromUri(site.manifest),
            new OpenStream.Setup(site, clock, Limits.DEFAULT, false),
            warning -> {
              if (warning.getCause() != null && !isDescribed(warning.getCause())) {
                hidden.set(warning);
              }
            },
            new Cancellation())) {
      Presentation presentation = stream.presentation();
      if (presentation != null && presentation.live() == null) {
        new StreamVisit(stream).walk(presentation);
      } else if (presentation != null) {
        new StreamVisit(stream).follow(requireNonNull(presentation.live()), clock);
      }
    }
    if (hidden.get() != null) {
      throw new AssertionError("A warning hides a mistake", hidden.get());
    }
  }

  /** Waiting for news takes a thread of the clock's. */
  private void follow(LiveStream live, VirtualClock clock) throws Exception {
    FutureTask<Boolean> rounds =
        new FutureTask<>(
            () -> {
              walk(live.state().presentation());
              for (int round = 0; round < LIVE_ROUNDS; round++) {
                awaitNews(live.state().presentation());
                LiveStream.State state = live.state();
                check(state.windowStartUs() <= state.windowEndUs(), "the window is not reversed");
                walk(state.presentation());
              }
              return true;
            });
    clock.newThread("visit", rounds).start();
    try {
      if (clock.runUntil(rounds::isDone, LIVE_TIME)) {
        rounds.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  /** A wait for a segment that is far off is a wait for a reload, and brings out its failure. */
  private void awaitNews(Presentation presentation) throws IOException {
    for (Rendition.Location location : locations(presentation)) {
      if (location.index() instanceof LiveIndexSource source) {
        boolean isListedWhole = source.failsWithOthers();
        SegmentIndex index = stream.index(location);
        if (index.isGrowing()) {
          source.awaitMore(
              isListedWhole ? SegmentIndex.of(Long.MAX_VALUE, List.of()) : index, stream.fetcher());
          return;
        }
      }
    }
  }

  private void walk(Presentation presentation) throws IOException {
    check(!presentation.periods().isEmpty(), "there is a period");
    checkLength(presentation.durationUs());
    for (Presentation.Period period : presentation.periods()) {
      checkLength(period.durationUs());
      for (RenditionGroup group : period.groups()) {
        check(
            group.renditions().stream().allMatch(each -> each.format().type == group.type()),
            "a group has one type");
      }
      if (period.thumbnails() != null) {
        period.thumbnails().at(period.startUs() + 1_000_000);
      }
    }
    for (Rendition.Location location : locations(presentation)) {
      try {
        walk(stream.index(location));
      } catch (LoadException | UncheckedIOException e) {
        if (!isDescribed(e)) {
          throw e;
        }
      }
    }
  }

  private void walk(SegmentIndex index) throws IOException {
    long first = index.firstNumber();
    long last = index.endNumber() - 1;
    check(last - first >= -1, "an index does not end before it starts");
    if (last < first) {
      return;
    }
    for (long number : new TreeSet<>(List.of(first, first + (last - first) / 2, last))) {
      Segment segment = index.get(number);
      check(segment.durationUs() >= 0, "no segment is shorter than nothing");
      check(index.get(first).startUs() <= segment.startUs(), "segments are in order of time");
      check(segment.resource());
      if (segment.init() instanceof Segment.InitSegment init) {
        check(init.resource());
      }
      long found = index.numberAt(segment.startUs());
      check(found >= first && found <= last, "a time leads to a segment of the index");
      index.enteredAt(number, segment.endUs() - 1);
    }
    index.locate(index.get(last).startUs() / 2, stream.fetcher());
  }

  private static List<Rendition.Location> locations(Presentation presentation) {
    return presentation.periods().stream()
        .flatMap(period -> period.groups().stream())
        .flatMap(group -> group.renditions().stream())
        .flatMap(rendition -> rendition.locations().stream())
        .limit(MAX_LOCATIONS)
        .toList();
  }

  private static void check(@Nullable Resource resource) {
    if (resource != null) {
      check(
          String.valueOf(resource.uri().getScheme()).matches("(?i)https?|data"),
          "nothing local is named");
      check(
          resource.offset() >= 0 && resource.length() >= DataSpec.LENGTH_UNSET,
          "a range can be asked for");
    }
  }

  private static void checkLength(long durationUs) {
    check(durationUs == Times.UNSET || durationUs >= 0, "no duration is negative");
  }

  private static void check(boolean holds, String promise) {
    if (!holds) {
      AssertionError broken = new AssertionError("It is not so that " + promise);
      // Findings are told apart by where they were thrown.
      StackTraceElement[] trace = broken.getStackTrace();
      broken.setStackTrace(Arrays.copyOfRange(trace, 1, trace.length));
      throw broken;
    }
  }
}

package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks whatever an item's URI turns out to hold, several renditions at a time. */
public final class Check {
  /** Enough to decode one rendition while another waits for its server, and no burden to that. */
  private static final int THREADS =
      Math.max(4, Math.min(8, Runtime.getRuntime().availableProcessors()));

  /** How far short of its period's end the longest rendition may stop. */
  private static final long PERIOD_TOLERANCE_US = 1_000_000;

  /** How long a manifest or a segment of unknown length may take to come. */
  private static final Duration SEGMENT_PATIENCE = Duration.ofMinutes(5);

  /** What a thread of the pool is checking, and so what its warnings are about. */
  private static final ThreadLocal<@Nullable RenditionCheck> RUNNING = new ThreadLocal<>();

  private final Codecs codecs;
  private final Cancellation cancellation;
  private final DoubleConsumer progress;
  private final Findings general = new Findings();

  /** Warnings by the failure behind them, held back since a rendition may report the same. */
  private final Map<String, String> survived = new LinkedHashMap<>();

  private Check(Codecs codecs, Cancellation cancellation, DoubleConsumer progress) {
    this.codecs = codecs;
    this.cancellation = cancellation;
    this.progress = progress;
  }

  /**
   * Runs a check to its end.
   *
   * @param progress hears, on any thread, which share of the work is done
   * @throws InterruptedIOException if it is cancelled
   */
  public static Report run(
      MediaItem item,
      DataSource data,
      Codecs codecs,
      Cancellation cancellation,
      DoubleConsumer progress)
      throws InterruptedIOException {
    Check check = new Check(codecs, cancellation, progress);
    URI uri = item.localConfiguration.uri;
    Place whole = Place.of(uri);
    OpenStream.Setup setup =
        new OpenStream.Setup(
            new BoundedBodies(data, Clock.system(), BoundedBodies.USUAL_BYTES, SEGMENT_PATIENCE),
            Clock.system(),
            Limits.DEFAULT,
            false);
    try (OpenStream stream =
        OpenStream.open(item, setup, warning -> check.warn(whole, warning), cancellation)) {
      Presentation presentation = stream.presentation();
      return presentation == null
          ? FileCheck.run(stream.fileItem(), data, codecs, cancellation, progress)
          : check.run(stream, presentation);
    } catch (IOException e) {
      cancellation.throwIfCancelled();
      check.note(Kind.UNREADABLE, whole, LoadException.from(e, uri).getMessage());
      return new Report(null, false, check.noted(whole, List.of()), List.of());
    }
  }

  private Report run(OpenStream stream, Presentation first) throws IOException {
    Presentation presentation =
        first.live() == null ? first : first.live().state().presentation().followedBy(first.live());
    List<RenditionCheck> checks =
        Subject.allOf(presentation).stream()
            .map(subject -> new RenditionCheck(subject, codecs))
            .toList();
    runAll(checks, stream, presentation.uri());
    Map<String, List<RenditionCheck>> byPeriod =
        checks.stream().collect(Collectors.groupingBy(check -> check.subject.period().id()));
    for (Presentation.Period period : presentation.periods()) {
      List<RenditionCheck> timed =
          byPeriod.getOrDefault(period.id(), List.of()).stream()
              .filter(
                  check ->
                      check.subject.group().type() != TrackType.TEXT
                          && !check.subject.isTrickPlay())
              .toList();
      for (RenditionGroup group : Subject.groupsOf(period)) {
        checkAlignment(
            timed.stream().filter(check -> check.subject.group().id().equals(group.id())).toList());
      }
      if (presentation.live() == null) {
        checkLength(
            period.durationUs() != Times.UNSET || presentation.durationUs() == Times.UNSET
                ? period.durationUs()
                : presentation.durationUs() - period.startUs(),
            timed);
      }
    }
    return new Report(
        presentation.protocol(),
        presentation.live() != null,
        noted(Place.of(presentation.uri()), checks),
        checks.stream().map(Check::partOf).toList());
  }

  private void runAll(List<RenditionCheck> checks, OpenStream stream, URI uri) throws IOException {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            THREADS, body -> Clock.system().newThread("kinora-check", body));
    DoubleAdder done = new DoubleAdder();
    try {
      List<Future<?>> tasks = new ArrayList<>();
      for (RenditionCheck check : checks) {
        double[] counted = {0};
        DoubleConsumer share =
            now -> {
              done.add(now - counted[0]);
              counted[0] = now;
              progress.accept(done.sum() / checks.size());
            };
        tasks.add(
            pool.submit(
                () -> {
                  RUNNING.set(check);
                  check.run(stream, cancellation, share);
                  share.accept(1);
                  return check;
                }));
      }
      for (Future<?> task : tasks) {
        task.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw LoadException.from(requireNonNullElse(e.getCause(), e), uri);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Holds each rendition of a group against the first that has any media. */
  private static void checkAlignment(List<RenditionCheck> group) {
    RenditionCheck reference = null;
    for (RenditionCheck check : group) {
      Cuts cuts = check.cuts;
      if (cuts != null && reference != null) {
        cuts.compareWith(
            requireNonNull(reference.cuts),
            "rendition " + reference.subject.name(),
            check.findings);
      } else if (cuts != null && cuts.hasMedia()) {
        reference = check;
      }
    }
  }

  /** One track may end before another, but some track must fill the period. */
  private static void checkLength(long durationUs, List<RenditionCheck> checks) {
    RenditionCheck longest =
        checks.stream().max(Comparator.comparingLong(check -> check.reachUs)).orElse(null);
    if (longest == null
        || durationUs == Times.UNSET
        || checks.stream().anyMatch(check -> check.cuts == null)) {
      return;
    }
    long reachUs = Math.max(0, longest.reachUs);
    if (durationUs - reachUs > PERIOD_TOLERANCE_US) {
      longest.findings.add(
          Kind.DURATION_MISMATCH,
          longest.place.at(longest.subject.period().startUs() + reachUs),
          "the period is declared to last "
              + Figures.seconds(durationUs)
              + ", but its media ends at "
              + Figures.seconds(reachUs));
    }
  }

  private static Report.Part partOf(RenditionCheck check) {
    return new Report.Part(
        check.subject.name(),
        check.subject.rendition().format(),
        check.segments,
        check.bitrates.mean(),
        check.bitrates.peak(),
        check.findings.toList());
  }

  private void warn(Place whole, PlaybackException warning) {
    RenditionCheck running = RUNNING.get();
    if (running != null) {
      running.warn(warning.getMessage());
    } else if (warning.getCause() instanceof LoadException cause) {
      holdBack(cause, warning);
    } else {
      note(Kind.MANIFEST_ERROR, whole, warning.getMessage());
    }
  }

  /** The threads that reload a live manifest warn too. */
  private synchronized void note(Kind kind, Place place, String message) {
    general.add(kind, place, Figures.reason(message, place));
  }

  private synchronized void holdBack(LoadException cause, PlaybackException warning) {
    survived.putIfAbsent(cause.getMessage(), warning.getMessage());
  }

  private synchronized List<Finding> noted(Place whole, List<RenditionCheck> checks) {
    checks.forEach(check -> survived.remove(check.indexFailure));
    survived.values().forEach(message -> note(Kind.MANIFEST_ERROR, whole, message));
    return general.toList();
  }
}

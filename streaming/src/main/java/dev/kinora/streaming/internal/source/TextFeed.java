package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.text.CueProvider;
import dev.kinora.engine.internal.text.HeldCues;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.Sample;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A subtitle track with segments of its own. It loads around the time that is asked about, on a
 * thread and at a pace of its own, so neither a slow server nor a failing one holds playback up.
 */
final class TextFeed implements MediaPeriod, CueProvider.Fetching {
  private static final int MAX_WARNINGS = 10;

  /** A live segment that is not there is usually late, which is no news. */
  private static final int QUIET_TRIES = 3;

  private static final long RETRY_US = 1_000_000;

  private final PeriodScope scope;
  private final Session session;
  private final RenditionGroup group;
  private final TrackGroup tracks;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  /** By track. It outlasts a selection, so that nothing is fetched again for the next. */
  private final Map<Integer, FetchedText> texts = new HashMap<>();

  private volatile @Nullable Loader loader;

  TextFeed(PeriodScope scope, RenditionGroup group) {
    this.scope = scope;
    session = scope.session;
    this.group = group;
    tracks =
        new TrackGroup(group.id(), group.renditions().stream().map(Rendition::format).toList());
  }

  @Override
  public List<TrackGroup> trackGroups() {
    return List.of(tracks);
  }

  @Override
  public SampleStream select(TrackGroup trackGroup, List<Integer> trackIndices, long positionUs) {
    FetchedText fetched = texts.computeIfAbsent(trackIndices.get(0), track -> new FetchedText());
    fetched.forgetFailures();
    Loader selected = new Loader(group.renditions().get(trackIndices.get(0)), fetched);
    loader = selected;
    return selected;
  }

  @Override
  public Shown at(long timeUs) {
    Loader current = loader;
    return current == null ? new Shown(List.of(), timeUs, TimedCue.OPEN) : current.at(timeUs);
  }

  @Override
  public void readAll(Consumer<TimedCue> output) throws IOException {
    Loader current = requireNonNull(loader);
    CueIndex cues = new CueIndex();
    try (TextSegmentReader reader =
        new TextSegmentReader(scope, current.rendition, current.cancellation)) {
      SegmentIndex index = reader.index();
      for (long number = index.firstNumber(); number < index.endNumber(); number++) {
        reader.read(number, change -> change.applyTo(cues), () -> true);
        cues.removeEndedBefore(index.get(number).startUs() - SampleStream.runUpUs(TrackType.TEXT))
            .forEach(output);
      }
    }
    cues.removeEndedBefore(TimedCue.OPEN).forEach(output);
  }

  @Override
  public void seekTo(long positionUs) {
    Loader current = loader;
    if (current != null) {
      current.fetched.forgetFailures();
    }
  }

  /** Nobody asks about a period before its turn, by when a live one may have left the server. */
  @Override
  public void continueLoading(long positionUs) {
    Loader current = loader;
    if (current != null && session.isLive() && positionUs < 0) {
      current.moveTo(positionUs, Long.MAX_VALUE);
    }
  }

  @Override
  public long bufferedPositionUs() {
    return 0;
  }

  /** It has no say in where the period ends. */
  @Override
  public long endPositionUs() {
    return 0;
  }

  @Override
  public @Nullable IOException loadError() {
    return null;
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public void discardBefore(long timeUs, boolean memoryIsShort) {}

  @Override
  public void release() {
    Loader current = loader;
    if (current != null) {
      current.release();
    }
  }

  private void warn(LoadException failure) {
    if (warnings.size() < MAX_WARNINGS && warnings.add(failure.getMessage())) {
      session.context.warn(
          new PlaybackException(
              failure.errorCode,
              failure.getMessage() + "; playing without these subtitles",
              failure));
    }
  }

  /** One selection of the track. Its only sample stands for all its cues. */
  private final class Loader implements SampleStream {
    final Rendition rendition;
    final Cancellation cancellation = new Cancellation();
    final FetchedText fetched;

    private @Nullable Thread thread;
    private boolean delivered;
    private int indexFailures;

    Loader(Rendition rendition, FetchedText fetched) {
      this.fetched = fetched;
      this.rendition = rendition;
    }

    Shown at(long timeUs) {
      moveTo(timeUs, scope.windowStartUs());
      return fetched.at(timeUs);
    }

    void moveTo(long timeUs, long windowStartUs) {
      if ((fetched.moveTo(timeUs, windowStartUs) || thread == null)
          && !cancellation.isCancelled()) {
        if (thread == null) {
          thread = session.context.startThread("loader", this::work);
        } else {
          session.context.clock().unpark(thread);
        }
      }
    }

    @Override
    public ReadResult read(Sample target) {
      if (delivered) {
        return ReadResult.END;
      }
      delivered = true;
      CueProvider.fill(target, rendition.format(), TextFeed.this);
      return ReadResult.SAMPLE;
    }

    @Override
    public int skipToKeyframe(long timeUs) {
      return 0;
    }

    @Override
    public void moveToKeyframe(long timeUs) {
      delivered = false;
    }

    @Override
    public void release() {
      cancellation.cancel();
      if (thread != null) {
        thread.interrupt();
      }
    }

    private void work() {
      Clock clock = session.context.clock();
      try (TextSegmentReader reader = new TextSegmentReader(scope, rendition, cancellation)) {
        while (!cancellation.isCancelled()) {
          long pauseUs = loadNext(reader);
          if (pauseUs > 0) {
            clock.parkUntil(pauseUs == Clock.NEVER ? pauseUs : clock.nowUs() + pauseUs);
          }
        }
      }
    }

    /** Returns how long to wait before looking again, unless the position moves. */
    private long loadNext(TextSegmentReader reader) {
      SegmentIndex index;
      OptionalLong number;
      try {
        long positionUs = fetched.positionUs();
        index = reader.indexAround(positionUs);
        indexFailures = 0;
        if (Math.abs(fetched.positionUs() - positionUs) > FetchedText.LOOK_AHEAD_US) {
          // After a seek meanwhile, the index may only be guessing at the new position.
          return 0;
        }
        fetched.trimTo(scope.windowStartUs());
        number = fetched.next(index, session.context.clock().nowUs());
      } catch (IOException | RuntimeException | Error e) {
        fetched.rest();
        indexFailures = Math.min(indexFailures + 1, QUIET_TRIES);
        report(
            LoadException.from(e, session.uri()),
            !session.isLive() || indexFailures == QUIET_TRIES);
        // Only time brings a live playlist back.
        return session.isLive() ? RETRY_US * indexFailures : Clock.NEVER;
      }
      if (number.isPresent()) {
        load(reader, index, number.getAsLong());
        return 0;
      }
      return (index.isGrowing() && fetched.wantsMore()) || fetched.awaitsRetry()
          ? LiveRecovery.PAUSE_US
          : Clock.NEVER;
    }

    private void load(TextSegmentReader reader, SegmentIndex index, long number) {
      long endUs = index.get(number).endUs();
      try {
        boolean isWhole =
            reader.read(
                number,
                update -> {
                  if (fetched.add(update)) {
                    session.context.wake();
                  }
                },
                () ->
                    fetched
                        .next(index, session.context.clock().nowUs())
                        .equals(OptionalLong.of(number)));
        if (fetched.takeLoss()) {
          warn(new LoadException(ErrorCode.LIMIT, session.uri(), HeldCues.LOSS));
        }
        if (isWhole) {
          fetched.complete(number, endUs);
          session.context.wake();
        }
      } catch (IOException | RuntimeException | Error e) {
        if (cancellation.isCancelled()) {
          return;
        }
        LoadException failure = LoadException.from(e, session.uri());
        boolean mayCome =
            failure.errorCode == ErrorCode.IO
                || failure.errorCode == ErrorCode.HTTP_STATUS
                || failure.errorCode == ErrorCode.STUCK;
        if (session.isLive() && !mayCome) {
          // The same bytes would fail in the same way.
          fetched.complete(number, endUs);
          report(failure, true);
        } else if (session.isLive()) {
          report(failure, fetched.postpone(number, session.context.clock().nowUs()) >= QUIET_TRIES);
        } else {
          fetched.giveUp(number);
          report(failure, true);
        }
      }
    }

    private void report(LoadException failure, boolean isNews) {
      if (isNews && !cancellation.isCancelled()) {
        warn(failure);
      }
    }
  }
}

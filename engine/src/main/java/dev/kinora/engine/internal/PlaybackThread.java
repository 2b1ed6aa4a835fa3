package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.PlaybackException;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Clock;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The thread that owns all playback state. It sleeps until a deadline, a wake-up or a new intent.
 */
final class PlaybackThread {
  /** The player's side. */
  interface Host extends Reporter {
    /** Returns the newest intent. */
    Intent nextIntent();

    /** Calls the position listeners that are due, and returns when the next will be. */
    long tick(boolean playing, long nowUs);
  }

  private static final long COUNTERS_EVERY_US = 1_000_000;

  private final Clock clock;
  private final PlayerContext context;
  private final Host host;
  private final Playback playback;
  private final Thread thread;
  private final AtomicLong alarmUs = new AtomicLong(Clock.NEVER);
  private volatile boolean released;
  private volatile PlaybackCounters counters = PlaybackCounters.ZERO;

  private @Nullable Intent configured;
  private int stops;
  private Intent.@Nullable Start failed;
  private long countersDueUs = Clock.NEVER;

  PlaybackThread(EngineConfig config, PlayerContext context, PlayerThreads threads, Host host) {
    clock = config.clock();
    this.context = context;
    this.host = host;
    playback = new Playback(config, context, host);
    thread = threads.create("playback", this::work);
  }

  void start() {
    thread.start();
  }

  void wakeAt(long timeUs) {
    alarmUs.accumulateAndGet(timeUs, Math::min);
    if (!thread.equals(Thread.currentThread())) {
      clock.unpark(thread);
    }
  }

  PlaybackCounters counters() {
    return counters;
  }

  /** Returns the intent that the present round acts on. For the playback thread only. */
  Intent actingOn() {
    return requireNonNull(configured);
  }

  void release(long deadlineNs) {
    released = true;
    clock.unparkOutOfTurn(thread);
    PlayerThreads.join(thread, deadlineNs);
  }

  private void work() {
    while (!released) {
      alarmUs.set(Clock.NEVER);
      Intent intent = host.nextIntent();
      long dueUs = round(intent);
      playback.preload(intent);
      dueUs = Math.min(dueUs, host.tick(playback.isPlaying(), clock.nowUs()));
      updateCounters();
      // Code of the application's may have left the flag set, and parking would then never wait.
      Thread.interrupted();
      clock.parkUntil(Math.max(clock.nowUs(), Math.min(dueUs, alarmUs.get())));
    }
    playback.releasePreloads();
    stopPlayback();
    countersDueUs = clock.nowUs();
    updateCounters();
  }

  @SuppressWarnings("ReferenceEquality") // Each call makes a new intent.
  private long round(Intent intent) {
    try {
      boolean isNew = intent != configured;
      configured = intent;
      if (intent.stops() != stops) {
        stops = intent.stops();
        stopPlayback();
      }
      if (isNew) {
        playback.configure(intent);
      }
      return intent.start() == null || intent.start().equals(failed)
          ? Clock.NEVER
          : playback.round(intent);
    } catch (PlaybackException e) {
      fail(intent, e);
    } catch (RuntimeException | Error e) {
      fail(intent, playback.internalFailure(e));
    }
    return Clock.NEVER;
  }

  private void fail(Intent intent, PlaybackException error) {
    failed = intent.start();
    stopPlayback();
    updateCounters();
    host.report(
        intent,
        null,
        state ->
            state
                .buildUpon()
                .setPlaybackState(PlaybackState.IDLE)
                .setPlayerError(error)
                .setCurrentCues(CueGroup.EMPTY)
                .setIsLoading(false)
                .setPosition(
                    PlaybackPosition.of(
                        state.position.mediaItemIndex(), state.position.contentPositionUs()))
                .build());
  }

  private void stopPlayback() {
    try {
      playback.stop();
    } catch (RuntimeException | Error e) {
      context.warn(playback.internalFailure(e));
    }
  }

  private void updateCounters() {
    PlaybackCounters fresh = playback.counters(context.bytesLoaded());
    counters = fresh;
    long nowUs = clock.nowUs();
    boolean due = countersDueUs != Clock.NEVER && (nowUs >= countersDueUs || !playback.isPlaying());
    if (due) {
      context.notifyAnalytics((listener, time) -> listener.onCounters(time, fresh));
    }
    if (due || countersDueUs == Clock.NEVER) {
      countersDueUs = playback.isPlaying() ? nowUs + COUNTERS_EVERY_US : Clock.NEVER;
    }
  }
}

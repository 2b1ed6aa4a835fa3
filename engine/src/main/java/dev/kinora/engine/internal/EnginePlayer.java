package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.PlayerState;
import dev.kinora.SimpleBasePlayer;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.VideoSize;
import dev.kinora.analytics.AnalyticsListener;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.data.DataSource;
import dev.kinora.engine.render.DecoderAudioRenderer;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.render.RendererContext;
import dev.kinora.engine.source.SampleMemory;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Kinora's player: it turns calls into intents for the playback thread, and reports into state. */
public final class EnginePlayer extends SimpleBasePlayer implements KinoraPlayer {
  /**
   * How long release waits for a thread stuck in code that cannot be cancelled, such as a DNS
   * look-up.
   */
  private static final long RELEASE_TIMEOUT_NS = 2_000_000_000L;

  private final Clock clock;
  private final PlayerThreads threads;
  private final @Nullable ListenerThread listenerThread;
  private final SampleMemory memory = new SampleMemory();
  private final Context context = new Context();
  private final ReportingDataSource dataSource;
  private final AtomicReference<Intent> intent;
  private final PlaybackThread playback;

  private EnginePlayer(EngineConfig config, PlayerThreads threads, Executor listenerExecutor) {
    super(config.initialState(), listenerExecutor, config.clock());
    clock = config.clock();
    this.threads = threads;
    listenerThread = config.listenerExecutor() == null ? (ListenerThread) listenerExecutor : null;
    dataSource = new ReportingDataSource(config.dataSource(), context);
    intent = new AtomicReference<>(new Intent(config.initialState(), null, 0, null, null));
    for (Renderer renderer : config.renderers()) {
      renderer.attach(context);
      if (renderer instanceof DecoderAudioRenderer audio) {
        audio.setOutputLostListener(this::onOutputLost);
      }
    }
    playback =
        new PlaybackThread(
            config, context, threads, this::report, this::intent, dataSource::bytesLoaded);
  }

  public static KinoraPlayer create(EngineConfig config) {
    PlayerThreads threads = new PlayerThreads(config.clock());
    Executor executor = config.listenerExecutor();
    EnginePlayer player =
        new EnginePlayer(
            config,
            threads,
            executor != null ? executor : new ListenerThread(config.clock(), threads));
    player.playback.start();
    return player;
  }

  @Override
  public Clock getClock() {
    return clock;
  }

  @Override
  public void seekTo(Duration position) {
    seekToUs(Math.max(0, Math.min(TimeUnit.MICROSECONDS.convert(position), Times.MAX_US)));
  }

  @Override
  public void setVideoFrameMetadataListener(@Nullable VideoFrameMetadataListener listener) {
    submit(old -> old.withFrameListener(listener));
  }

  @Override
  public PlaybackCounters getCounters() {
    return playback.counters();
  }

  @Override
  protected void handleStart(PlayerState state, long positionUs) {
    submit(old -> old.started(state, positionUs));
  }

  @Override
  protected void handleStop(PlayerState state) {
    submit(old -> old.stopped(state));
  }

  @Override
  protected void handleChange(PlayerState previous, PlayerState state) {
    submit(old -> old.withState(state));
  }

  @Override
  protected void handleSetVideoOutput(@Nullable VideoOutput output) {
    submit(old -> old.withVideoOutput(output));
  }

  @Override
  protected void handleRelease() {
    long deadlineNs = System.nanoTime() + RELEASE_TIMEOUT_NS;
    playback.release(deadlineNs);
    threads.joinAll(deadlineNs);
    if (listenerThread != null) {
      listenerThread.close(System.nanoTime() + RELEASE_TIMEOUT_NS);
    }
  }

  private Intent intent() {
    return requireNonNull(intent.get());
  }

  private void submit(UnaryOperator<Intent> change) {
    intent.updateAndGet(change);
    playback.wake();
  }

  private boolean report(
      Intent basis, @Nullable DiscontinuityReason jump, UnaryOperator<PlayerState> change) {
    Intent.Start start = basis.start();
    return start != null
        && updateState(
            start.generation(),
            jump,
            state -> jump == null || basis.hasSameOrderAs(intent()) ? change.apply(state) : null);
  }

  private void onOutputLost(String reason) {
    context.warn(new PlaybackException(ErrorCode.OUTPUT, reason + "; playing on without sound"));
  }

  private final class Context implements SourceContext, RendererContext {
    @Override
    public Clock clock() {
      return clock;
    }

    @Override
    public Thread startThread(String role, Runnable body) {
      return threads.start(role, body);
    }

    @Override
    public void wake() {
      playback.wake();
    }

    @Override
    public void warn(PlaybackException warning) {
      notifyListeners(Event.WARNING, listener -> listener.onWarning(warning));
    }

    @Override
    public void notifyAnalytics(BiConsumer<AnalyticsListener, AnalyticsListener.EventTime> call) {
      AnalyticsListener.EventTime time = AnalyticsListener.EventTime.of(getState());
      notifyListeners(
          null,
          listener -> {
            if (listener instanceof AnalyticsListener analytics) {
              call.accept(analytics, time);
            }
          });
    }

    @Override
    public DataSource dataSource() {
      return dataSource;
    }

    @Override
    public SampleMemory memory() {
      return memory;
    }

    @Override
    public void videoSizeChanged(VideoSize size) {
      updateState(state -> state.buildUpon().setVideoSize(size).build());
    }

    @Override
    public void firstFrameRendered() {
      report(
          playback.actingOn(),
          null,
          state -> {
            notifyListeners(Event.RENDERED_FIRST_FRAME, Listener::onRenderedFirstFrame);
            return state;
          });
    }
  }
}

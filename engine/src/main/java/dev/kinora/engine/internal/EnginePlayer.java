package dev.kinora.engine.internal;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlayWhenReadyChangeReason;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackSuppressionReason;
import dev.kinora.PlayerState;
import dev.kinora.PositionListener;
import dev.kinora.PreloadItem;
import dev.kinora.ReplayGainMode;
import dev.kinora.RgbImage;
import dev.kinora.SimpleBasePlayer;
import dev.kinora.Size;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Kinora's player: it turns calls into intents for the playback thread, and reports into state. */
public final class EnginePlayer extends SimpleBasePlayer implements KinoraPlayer {
  /**
   * How long release waits for a thread stuck in code that cannot be cancelled, such as a DNS
   * look-up.
   */
  private static final long RELEASE_TIMEOUT_NS = 2_000_000_000L;

  private final EngineConfig config;
  private final PlayerThreads threads;
  private final @Nullable ListenerThread listenerThread;
  private final PlayerContext context;
  private final AtomicReference<Intent> intent;
  private final PlaybackThread playback;
  private final AudioFocus focus;
  private final Thumbnails thumbnails;
  private final List<PositionTicker> tickers = new CopyOnWriteArrayList<>();
  private volatile @Nullable DeviceVolumeLink deviceVolume;

  private EnginePlayer(EngineConfig config, PlayerThreads threads, Executor listenerExecutor) {
    super(config.initialState(), listenerExecutor, config.clock());
    this.config = config;
    this.threads = threads;
    listenerThread = config.listenerExecutor() == null ? (ListenerThread) listenerExecutor : null;
    Link link = new Link();
    context = new PlayerContext(config.clock(), threads, config.dataSource(), link);
    intent = new AtomicReference<>(new Intent(config.initialState(), null, 0, new Settings()));
    config.renderers().forEach(renderer -> renderer.attach(context));
    Controls.allOf(config.renderers(), SoundControls.class)
        .forEach(sound -> sound.setOutputLostListener(this::onOutputLost));
    playback = new PlaybackThread(config, context, threads, link);
    focus = new AudioFocus(context::wake);
    thumbnails = new Thumbnails(context, config.thumbnailers(), this::getState);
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
    if (config.deviceVolume() != null) {
      player.deviceVolume =
          new DeviceVolumeLink(config.deviceVolume(), player.context, player::onDeviceVolume);
    }
    return player;
  }

  @Override
  public Clock getClock() {
    return config.clock();
  }

  @Override
  public void seekTo(Duration position) {
    seekToUs(Math.max(0, Math.min(TimeUnit.MICROSECONDS.convert(position), Times.MAX_US)));
  }

  @Override
  public void stepFrames(int frames) {
    pause();
    set(settings -> settings.frameSteps += frames);
  }

  @Override
  public boolean skipAd() {
    PlaybackPosition position = getState().position;
    PlaybackPosition.InAd ad = position.ad();
    boolean skippable =
        ad != null && ad.skipOffsetUs() != TIME_UNSET && position.positionUs() >= ad.skipOffsetUs();
    if (skippable) {
      set(settings -> settings.adToSkip = ad);
    }
    return skippable;
  }

  @Override
  public CompletableFuture<@Nullable RgbImage> requestThumbnail(long positionMs, Size box) {
    return thumbnails.request(positionMs, box);
  }

  @Override
  public void setPauseAtEndOfMediaItems(boolean pause) {
    set(settings -> settings.pauseAtEndOfItems = pause);
  }

  @Override
  public boolean getPauseAtEndOfMediaItems() {
    return intent().settings().pauseAtEndOfItems;
  }

  @Override
  public void setSkipFailingMediaItems(boolean skip) {
    set(settings -> settings.skipFailingItems = skip);
  }

  @Override
  public boolean getSkipFailingMediaItems() {
    return intent().settings().skipFailingItems;
  }

  @Override
  public void setPreloadItems(List<PreloadItem> items) {
    Set<MediaItem> seen = new HashSet<>();
    List<PreloadItem> distinct = items.stream().filter(item -> seen.add(item.mediaItem())).toList();
    set(settings -> settings.preloadItems = distinct);
  }

  @Override
  public void setPreloadBudget(long maxBytes, long durationMs) {
    checkArgument(maxBytes >= 0, "The budget must not be negative", maxBytes);
    checkArgument(durationMs > 0, "The duration must be positive", durationMs);
    set(
        settings -> {
          settings.preloadBytes = maxBytes;
          settings.preloadDurationUs =
              Times.msToUs(Math.min(durationMs, Times.usToMs(Times.MAX_US)));
        });
  }

  @Override
  public void setCrossfadeDurationMs(long durationMs) {
    // The fading sound is held decoded, so its length must be bounded.
    checkArgument(
        durationMs >= 0 && durationMs <= 30_000,
        "A crossfade must last from 0 to 30000 ms",
        durationMs);
    set(settings -> settings.crossfadeUs = Times.msToUs(durationMs));
  }

  @Override
  public long getCrossfadeDurationMs() {
    return Times.usToMs(intent().settings().crossfadeUs);
  }

  @Override
  public void setReplayGain(ReplayGainMode mode, float preampDb) {
    checkArgument(Float.isFinite(preampDb), "The preamp must be a number", preampDb);
    set(
        settings -> {
          settings.replayGainMode = requireNonNull(mode);
          settings.replayGainPreampDb = preampDb;
        });
  }

  @Override
  public ReplayGainMode getReplayGainMode() {
    return intent().settings().replayGainMode;
  }

  @Override
  public void setSubtitleDelayMs(long delayMs) {
    long maxMs = Times.usToMs(Times.MAX_US);
    set(
        settings ->
            settings.subtitleDelayUs = Times.msToUs(Math.max(-maxMs, Math.min(delayMs, maxMs))));
  }

  @Override
  public long getSubtitleDelayMs() {
    return Times.usToMs(intent().settings().subtitleDelayUs);
  }

  @Override
  public void addPositionListener(long intervalMs, PositionListener listener) {
    checkArgument(intervalMs > 0, "The interval must be positive", intervalMs);
    removePositionListener(listener);
    PositionTicker ticker = new PositionTicker(listener, Times.msToUs(intervalMs));
    addListener(ticker);
    tickers.add(ticker);
    context.wake();
  }

  @Override
  public void removePositionListener(PositionListener listener) {
    List<PositionTicker> removed =
        tickers.stream().filter(ticker -> ticker.listener.equals(listener)).toList();
    tickers.removeAll(removed);
    removed.forEach(this::removeListener);
  }

  @Override
  public void setVideoFrameMetadataListener(@Nullable VideoFrameMetadataListener listener) {
    set(settings -> settings.frameListener = listener);
  }

  @Override
  public PlaybackCounters getCounters() {
    return playback.counters();
  }

  @Override
  protected void handleStart(PlayerState state, long positionUs) {
    submit(old -> old.started(state, positionUs));
    updateState(this::followFocus);
  }

  @Override
  protected void handleStop(PlayerState state) {
    submit(old -> old.stopped(state));
    updateState(this::followFocus);
  }

  @Override
  protected void handleChange(PlayerState previous, PlayerState state) {
    submit(old -> old.withState(state));
    updateState(this::followFocus);
    DeviceVolumeLink link = deviceVolume;
    if (link != null
        && (state.deviceVolume != previous.deviceVolume
            || state.isDeviceMuted != previous.isDeviceMuted)) {
      link.set(state.deviceVolume, state.isDeviceMuted);
    }
  }

  @Override
  protected void handleSetVideoOutput(@Nullable VideoOutput output) {
    set(settings -> settings.videoOutput = output);
  }

  @Override
  protected void handleRelease() {
    long deadlineNs = System.nanoTime() + RELEASE_TIMEOUT_NS;
    focus.abandon();
    thumbnails.release();
    DeviceVolumeLink link = deviceVolume;
    if (link != null) {
      link.close();
    }
    playback.release(deadlineNs);
    threads.joinAll(deadlineNs);
    if (listenerThread != null) {
      listenerThread.close(System.nanoTime() + RELEASE_TIMEOUT_NS);
    }
  }

  private Intent intent() {
    return requireNonNull(intent.get());
  }

  private void set(Consumer<Settings> change) {
    submit(old -> old.withSettings(change));
  }

  private void submit(UnaryOperator<Intent> change) {
    intent.updateAndGet(change);
    context.wake();
  }

  /** Returns a state as the audio focus allows it. Like {@link #paused}, it runs under the lock. */
  private PlayerState followFocus(PlayerState state) {
    AudioFocus.Grant grant = focus.update(state);
    boolean ducked = grant == AudioFocus.Grant.DUCKED;
    if (ducked != intent().settings().ducked) {
      set(settings -> settings.ducked = ducked);
    }
    PlaybackSuppressionReason reason =
        grant == AudioFocus.Grant.SUPPRESSED
            ? PlaybackSuppressionReason.TRANSIENT_AUDIO_FOCUS_LOSS
            : PlaybackSuppressionReason.NONE;
    PlayerState allowed =
        reason == state.playbackSuppressionReason
            ? state
            : passedOn(state.buildUpon().setPlaybackSuppressionReason(reason));
    return grant == AudioFocus.Grant.LOST
        ? paused(allowed, PlayWhenReadyChangeReason.AUDIO_FOCUS_LOSS)
        : allowed;
  }

  private PlayerState paused(PlayerState state, PlayWhenReadyChangeReason reason) {
    return state.playWhenReady
        ? followFocus(passedOn(state.buildUpon().setPlayWhenReady(false, reason)))
        : state;
  }

  /**
   * Builds a state that no call has made, and lets the playback thread know of it as of any other.
   */
  private PlayerState passedOn(PlayerState.Builder builder) {
    PlayerState state = builder.build();
    submit(old -> old.withState(state));
    return state;
  }

  private void onOutputLost(String reason) {
    boolean pauses = config.pauseOnOutputLost();
    context.warn(
        new PlaybackException(
            ErrorCode.OUTPUT, pauses ? reason : reason + "; playing on without sound"));
    if (pauses) {
      updateState(state -> paused(state, PlayWhenReadyChangeReason.OUTPUT_LOST));
    }
  }

  private void onDeviceVolume(int volume, boolean muted) {
    updateState(
        state -> {
          DeviceVolumeLink link = deviceVolume;
          boolean overtaken = link != null && link.hasPendingWish();
          return overtaken
              ? state
              : state.buildUpon().setDeviceVolume(volume).setIsDeviceMuted(muted).build();
        });
  }

  /** What the playback thread and the player's parts see of it. */
  private final class Link implements PlaybackThread.Host, PlayerContext.Host {
    @Override
    public Intent nextIntent() {
      if (focus.hasNews()) {
        updateState(EnginePlayer.this::followFocus);
      }
      return intent();
    }

    @Override
    public long tick(boolean playing, long nowUs) {
      thumbnails.followItem();
      long dueUs = Clock.NEVER;
      for (PositionTicker ticker : tickers) {
        if (ticker.takeTick(playing, nowUs)) {
          PlayerState state = getState();
          notifyListeners(
              null,
              listener -> {
                if (listener.equals(ticker)) {
                  ticker.listener.onPosition(state);
                }
              });
        }
        dueUs = Math.min(dueUs, ticker.dueUs());
      }
      return dueUs;
    }

    @Override
    public void report(
        Intent basis, @Nullable DiscontinuityReason jump, UnaryOperator<PlayerState> change) {
      updateState(generation(basis), jump, false, state -> withFocus(state, change.apply(state)));
    }

    @Override
    public boolean reportNewItem(
        Intent basis, DiscontinuityReason jump, UnaryOperator<PlayerState> change) {
      return updateState(
          generation(basis),
          jump,
          true,
          state -> basis.hasSameOrderAs(intent()) ? change.apply(state) : null);
    }

    @Override
    public void pause(Intent basis, PlayWhenReadyChangeReason reason) {
      report(basis, null, state -> paused(state, reason));
    }

    @Override
    public void wakeAt(long timeUs) {
      playback.wakeAt(timeUs);
    }

    @Override
    public PlayerState state() {
      return getState();
    }

    @Override
    public PlaybackCounters counters() {
      return getCounters();
    }

    @Override
    public void tell(@Nullable Event event, Consumer<Listener> call) {
      notifyListeners(event, call);
    }

    @Override
    public void tellIfCurrent(Event event, Consumer<Listener> call) {
      report(
          playback.actingOn(),
          null,
          state -> {
            notifyListeners(event, call);
            return state;
          });
    }

    @Override
    public void update(UnaryOperator<PlayerState> change) {
      updateState(change);
    }

    private PlayerState withFocus(PlayerState old, PlayerState state) {
      return state.playbackState == old.playbackState ? state : followFocus(state);
    }

    private static long generation(Intent basis) {
      return basis.start() == null ? -1 : basis.start().generation();
    }
  }
}

package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Player} made from a state value and a few handlers.
 *
 * <p>This class keeps the state, applies each call to it at once, checks indices and available
 * commands, and tells the listeners. A subclass hears of each call through a handler, starts the
 * real work elsewhere, and reports the outcome through {@link #updateState}.
 *
 * <p>Handlers run on the caller's thread, one at a time and under the player's lock. They must not
 * block, but they may report.
 */
public abstract class SimpleBasePlayer implements Player {
  /** A report this far behind the position already given out is taken as jitter, and waited out. */
  private static final long JITTER_US = 250_000;

  private final ReentrantLock lock = new ReentrantLock();
  private final Clock clock;
  private final ListenerQueue listeners;
  private final SplittableRandom shuffleKeys;
  private volatile Anchor anchor;
  private volatile boolean released;
  private boolean atDefaultPosition = true;
  private @Nullable VideoOutput videoOutput;

  /** The last state set, and the position below which readers must not be taken back. */
  private record Anchor(PlayerState state, long floorUs) {}

  /**
   * Creates a player.
   *
   * @param listenerExecutor runs the listeners
   * @param clock moves the position on between reports
   */
  protected SimpleBasePlayer(PlayerState initialState, Executor listenerExecutor, Clock clock) {
    this.clock = clock;
    listeners = new ListenerQueue(listenerExecutor);
    // Seeded from the clock, so that a run on the virtual one shuffles the same way each time.
    shuffleKeys = new SplittableRandom(clock.currentTimeMillis() * 1_000_003 + clock.nowUs());
    anchor =
        new Anchor(
            initialState.buildUpon().setPosition(initialState.position, clock.nowUs()).build(), 0);
  }

  /**
   * Starts from a state's position, giving up whatever was under way. It follows {@code prepare},
   * and a seek or a change of the current item while not idle. Reports about the work that it
   * starts quote the state's {@link PlayerState#generation}.
   *
   * @param positionUs in the current item's window, or {@link #TIME_UNSET} for its default position
   */
  protected abstract void handleStart(PlayerState state, long positionUs);

  /** Frees what playback holds. The state is idle, or ended because nothing is left to play. */
  protected abstract void handleStop(PlayerState state);

  /**
   * Follows every other call that changed the state: play, pause, a setting, a playlist edit, or a
   * seek while idle.
   */
  protected abstract void handleChange(PlayerState previous, PlayerState state);

  /** Takes a new video output, or none. */
  protected void handleSetVideoOutput(@Nullable VideoOutput output) {}

  /** Frees everything for good. It runs once, after the last handler and outside the lock. */
  protected void handleRelease() {}

  /** Changes the state in a way that no later call can make stale, such as the video size. */
  protected final void updateState(UnaryOperator<PlayerState> change) {
    locked(() -> report(getState(), null, false, change));
  }

  /**
   * Reports on the work of a generation, unless a newer call has overtaken it.
   *
   * @param change is given the present state, which may hold newer settings and playlist edits; it
   *     returns null to withdraw the report
   * @return whether the report was taken
   */
  protected final boolean updateState(
      long generation, Function<PlayerState, @Nullable PlayerState> change) {
    return updateState(generation, null, false, change);
  }

  /**
   * Like {@link #updateState(long, Function)}, for a position that jumps.
   *
   * @param jump why it does, or null if it does not
   * @param restartsItem whether the current item begins anew even if it is the same one, as in a
   *     loop
   */
  protected final boolean updateState(
      long generation,
      @Nullable DiscontinuityReason jump,
      boolean restartsItem,
      Function<PlayerState, @Nullable PlayerState> change) {
    AtomicBoolean taken = new AtomicBoolean();
    locked(
        () -> {
          PlayerState old = getState();
          taken.set(old.generation == generation && report(old, jump, restartsItem, change));
        });
    return taken.get();
  }

  /**
   * Tells the listeners of something that is no part of the state, in order with the changes.
   *
   * @param event what {@code onEvents} then reports, or null to leave it out
   */
  protected final void notifyListeners(@Nullable Event event, Consumer<Listener> call) {
    lock.lock();
    try {
      listeners.post(new EventBatch(getState()).add(event, call).calls(this));
    } finally {
      unlock();
    }
  }

  /** Seeks in the current item, to the microsecond. */
  protected final void seekToUs(long positionUs) {
    seek(Command.SEEK_IN_CURRENT_MEDIA_ITEM, state -> Navigation.inCurrent(state, positionUs));
  }

  @Override
  public final PlayerState getState() {
    Anchor current = anchor;
    return current.state().at(clock.nowUs(), current.floorUs());
  }

  @Override
  public final long getCurrentLiveOffset() {
    PlayerState state = getState();
    ItemTimeline item = state.currentItemTimeline();
    if (!item.isLive) {
      return TIME_UNSET;
    }
    long itemTimeUs = item.windowStartUs + state.position.contentPositionUs();
    if (item.liveEdge != null) {
      return Times.usToMs(item.liveEdge.itemTimeAt(state.realtimeUs) - itemTimeUs);
    }
    return item.epochOffsetUs == TIME_UNSET
        ? TIME_UNSET
        : clock.currentTimeMillis() - Times.usToMs(item.epochOffsetUs + itemTimeUs);
  }

  @Override
  public final void addListener(Listener listener) {
    locked(() -> listeners.add(requireNonNull(listener)));
  }

  @Override
  public final void removeListener(Listener listener) {
    listeners.remove(listener);
  }

  @Override
  public final void prepare() {
    call(Command.PREPARE, Moves::prepare);
  }

  @Override
  public final void stop() {
    call(Command.STOP, Moves::stop);
  }

  @Override
  public final void release() {
    lock.lock();
    try {
      if (released) {
        return;
      }
      replaceVideoOutput(null);
      PlayerState idle = Moves.halted(getState(), PlaybackState.IDLE);
      anchor = new Anchor(idle.buildUpon().setSupportedCommands(Set.of()).build(), Long.MIN_VALUE);
      released = true;
    } finally {
      unlock();
    }
    handleRelease();
  }

  @Override
  public final void setPlayWhenReady(boolean playWhenReady) {
    set(
        Command.PLAY_PAUSE,
        state -> state.setPlayWhenReady(playWhenReady, PlayWhenReadyChangeReason.USER_REQUEST));
  }

  @Override
  public final void setMediaItems(List<MediaItem> items, boolean resetPosition) {
    edit(
        items,
        (state, added) ->
            resetPosition
                ? PlaylistEdits.set(state, added, INDEX_UNSET, TIME_UNSET)
                : PlaylistEdits.setKeepingPosition(state, added, atDefaultPosition));
  }

  @Override
  public final void setMediaItems(List<MediaItem> items, int startIndex, long startPositionMs) {
    checkArgument(
        startIndex >= INDEX_UNSET && (startIndex < items.size() || items.isEmpty()),
        "The start index must be that of an item",
        startIndex);
    edit(
        items,
        (state, added) ->
            PlaylistEdits.set(state, added, startIndex, Times.msToUs(startPositionMs)));
  }

  @Override
  public final void addMediaItems(int index, List<MediaItem> items) {
    checkRange(index, index);
    edit(
        items,
        (state, added) -> {
          int place = Math.min(index, state.timeline.getWindowCount());
          return replace(state, place, place, added);
        });
  }

  @Override
  public final void moveMediaItems(int fromIndex, int toIndex, int newIndex) {
    checkRange(fromIndex, toIndex);
    checkRange(newIndex, newIndex);
    call(
        Command.CHANGE_MEDIA_ITEMS,
        state -> PlaylistEdits.move(state, fromIndex, toIndex, newIndex));
  }

  @Override
  public final void replaceMediaItems(int fromIndex, int toIndex, List<MediaItem> items) {
    checkRange(fromIndex, toIndex);
    edit(items, (state, added) -> replace(state, fromIndex, toIndex, added));
  }

  @Override
  public final void setRepeatMode(RepeatMode repeatMode) {
    set(Command.SET_REPEAT_MODE, state -> state.setRepeatMode(requireNonNull(repeatMode)));
  }

  @Override
  public final void setShuffleModeEnabled(boolean enabled) {
    call(Command.SET_SHUFFLE_MODE, state -> PlaylistEdits.shuffle(state, enabled));
  }

  @Override
  public final void seekTo(long positionMs) {
    seekToUs(Times.msToUs(positionMs));
  }

  @Override
  public final void seekTo(int mediaItemIndex, long positionMs) {
    checkRange(mediaItemIndex, mediaItemIndex);
    seek(
        Command.SEEK_TO_MEDIA_ITEM,
        state -> new Navigation.Target(mediaItemIndex, Times.msToUs(positionMs)));
  }

  @Override
  public final void seekToDefaultPosition() {
    seek(Command.SEEK_TO_DEFAULT_POSITION, state -> Navigation.inCurrent(state, TIME_UNSET));
  }

  @Override
  public final void seekBack() {
    seek(Command.SEEK_BACK, state -> Navigation.by(state, -state.seekBackIncrementMs));
  }

  @Override
  public final void seekForward() {
    seek(Command.SEEK_FORWARD, state -> Navigation.by(state, state.seekForwardIncrementMs));
  }

  @Override
  public final void seekToPrevious() {
    seek(Command.SEEK_TO_PREVIOUS, Navigation::previous);
  }

  @Override
  public final void seekToNext() {
    seek(Command.SEEK_TO_NEXT, Navigation::next);
  }

  @Override
  public final void seekToPreviousMediaItem() {
    seek(Command.SEEK_TO_PREVIOUS_MEDIA_ITEM, Navigation::previousItem);
  }

  @Override
  public final void seekToNextMediaItem() {
    seek(Command.SEEK_TO_NEXT_MEDIA_ITEM, Navigation::nextItem);
  }

  @Override
  public final void setTrackSelectionParameters(TrackSelectionParameters parameters) {
    set(
        Command.SET_TRACK_SELECTION_PARAMETERS,
        state -> state.setTrackSelectionParameters(requireNonNull(parameters)));
  }

  @Override
  public final void setPlaylistMetadata(MediaMetadata metadata) {
    set(
        Command.SET_PLAYLIST_METADATA,
        state -> state.setPlaylistMetadata(requireNonNull(metadata)));
  }

  @Override
  public final void setVolume(float volume) {
    checkArgument(!Float.isNaN(volume), "The volume must be a number", volume);
    set(Command.SET_VOLUME, state -> state.setVolume(Math.max(0, Math.min(volume, 1))));
  }

  @Override
  public final void setPlaybackParameters(PlaybackParameters parameters) {
    set(
        Command.SET_SPEED_AND_PITCH,
        state -> state.setPlaybackParameters(requireNonNull(parameters)));
  }

  @Override
  public final void setSkipSilenceEnabled(boolean enabled) {
    set(Command.SET_SKIP_SILENCE, state -> state.setSkipSilenceEnabled(enabled));
  }

  @Override
  public final void setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus) {
    set(
        Command.SET_AUDIO_ATTRIBUTES,
        state -> state.setAudioAttributes(requireNonNull(attributes), handleAudioFocus));
  }

  @Override
  public final void setDeviceVolume(int volume) {
    call(Command.SET_DEVICE_VOLUME, state -> withDeviceVolume(state, volume));
  }

  @Override
  public final void increaseDeviceVolume() {
    call(
        Command.ADJUST_DEVICE_VOLUME,
        state -> withDeviceVolume(state, state.deviceVolume + state.deviceInfo.step()));
  }

  @Override
  public final void decreaseDeviceVolume() {
    call(
        Command.ADJUST_DEVICE_VOLUME,
        state -> withDeviceVolume(state, state.deviceVolume - state.deviceInfo.step()));
  }

  @Override
  public final void setDeviceMuted(boolean muted) {
    set(Command.ADJUST_DEVICE_VOLUME, state -> state.setIsDeviceMuted(muted));
  }

  @Override
  public final void setVideoOutput(@Nullable VideoOutput output) {
    locked(
        () -> {
          if (isCommandAvailable(Command.SET_VIDEO_OUTPUT)
              && !Objects.equals(output, videoOutput)) {
            replaceVideoOutput(output);
            handleSetVideoOutput(output);
          }
        });
  }

  @Override
  public final void clearVideoOutput(VideoOutput output) {
    locked(() -> setVideoOutput(output.equals(videoOutput) ? null : videoOutput));
  }

  private void replaceVideoOutput(@Nullable VideoOutput output) {
    if (videoOutput != null) {
      videoOutput.setSizeListener(null);
      setSurfaceSize(videoOutput, Size.UNKNOWN);
    }
    videoOutput = output;
    if (output != null) {
      output.setSizeListener(size -> setSurfaceSize(output, size));
    }
  }

  private void setSurfaceSize(VideoOutput source, Size size) {
    call(
        Command.SET_VIDEO_OUTPUT,
        state ->
            Change.to(
                source.equals(videoOutput)
                    ? state.buildUpon().setSurfaceSize(size).build()
                    : state));
  }

  private Change replace(PlayerState state, int from, int to, Timeline added) {
    if (state.timeline.isEmpty()) {
      return from > 0
          ? Change.to(state)
          : PlaylistEdits.setKeepingPosition(state, added, atDefaultPosition);
    }
    return PlaylistEdits.replace(state, from, to, added);
  }

  private void edit(List<MediaItem> items, BiFunction<PlayerState, Timeline, Change> effect) {
    call(Command.CHANGE_MEDIA_ITEMS, state -> effect.apply(state, Timeline.of(items, shuffleKeys)));
  }

  private void seek(Command command, Function<PlayerState, Navigation.Target> target) {
    call(command, state -> Moves.seek(state, target.apply(state)));
  }

  private void set(Command command, UnaryOperator<PlayerState.Builder> setter) {
    call(command, state -> Change.to(setter.apply(state.buildUpon()).build()));
  }

  private void call(Command command, Function<PlayerState, Change> effect) {
    locked(
        () -> {
          PlayerState old = getState();
          if (old.supportedCommands.contains(command) && Navigation.allows(old, command)) {
            Change change = effect.apply(old);
            if (!change.state().equals(old)) {
              commit(old, change);
              handle(old, change);
            }
          }
        });
  }

  private void handle(PlayerState old, Change change) {
    PlayerState state = change.state();
    if (change.jump() != null || !Objects.equals(old.currentUid(), state.currentUid())) {
      atDefaultPosition = change.toDefaultPosition();
    }
    boolean staysIdle =
        old.playbackState == PlaybackState.IDLE && state.playbackState == PlaybackState.IDLE;
    boolean overtakes = state.generation != old.generation && !staysIdle;
    if (overtakes && state.playbackState == PlaybackState.BUFFERING) {
      handleStart(state, atDefaultPosition ? TIME_UNSET : state.position.contentPositionUs());
    } else if (overtakes) {
      handleStop(state);
    } else {
      handleChange(old, state);
    }
  }

  private boolean report(
      PlayerState old,
      @Nullable DiscontinuityReason jump,
      boolean restartsItem,
      Function<PlayerState, @Nullable PlayerState> change) {
    PlayerState state = change.apply(old);
    if (state == null || (state.equals(old) && jump == null)) {
      return state != null;
    }
    if (state.playbackState == PlaybackState.READY
        || state.position.positionUs() != old.position.positionUs()) {
      atDefaultPosition = false;
    }
    commit(old, new Change(state, jump, restartsItem, false));
    return true;
  }

  private void commit(PlayerState old, Change change) {
    PlayerState state = change.state();
    long slidUs =
        state.position.ad() != null
            ? 0
            : state.currentItemTimeline().windowStartUs - old.currentItemTimeline().windowStartUs;
    long givenOutUs = old.position.positionUs() - slidUs;
    boolean continuous =
        change.jump() == null
            && state.playbackState != PlaybackState.ENDED
            && Objects.equals(state.currentUid(), old.currentUid())
            && (state.position.ad() == null) == (old.position.ad() == null)
            && (slidUs == 0 || old.currentItemTimeline().isDynamic)
            && givenOutUs - state.position.positionUs() < JITTER_US;
    anchor = new Anchor(state, continuous ? givenOutUs : Long.MIN_VALUE);
    listeners.post(EventBatch.between(old, change).calls(this));
  }

  private void locked(Runnable action) {
    lock.lock();
    try {
      if (!released) {
        action.run();
      }
    } finally {
      unlock();
    }
  }

  private void unlock() {
    lock.unlock();
    if (!lock.isHeldByCurrentThread()) {
      listeners.flush();
    }
  }

  private static Change withDeviceVolume(PlayerState state, int volume) {
    int clamped =
        Math.max(state.deviceInfo.minVolume, Math.min(volume, state.deviceInfo.maxVolume));
    return Change.to(state.buildUpon().setDeviceVolume(clamped).build());
  }

  private static void checkRange(int from, int to) {
    checkArgument(from >= 0, "An index must not be negative", from);
    checkArgument(to >= from, "A range must not end before its start of " + from, to);
  }
}

package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a {@link Player}'s getters say, at one instant. It is immutable, so values read
 * from one state always agree with each other. Each field means what the getter of its name does.
 */
public final class PlayerState {
  /** The commands that the player can ever carry out; see {@link #getAvailableCommands}. */
  public final Set<Command> supportedCommands;

  /** See {@link Player#getPlaybackState}. */
  public final PlaybackState playbackState;

  /** See {@link Player#getPlayWhenReady}. */
  public final boolean playWhenReady;

  /** Why {@link #playWhenReady} last changed. */
  public final PlayWhenReadyChangeReason playWhenReadyChangeReason;

  /** See {@link Player#getPlaybackSuppressionReason}. */
  public final PlaybackSuppressionReason playbackSuppressionReason;

  /** See {@link Player#getPlayerError}. */
  public final @Nullable PlaybackException playerError;

  /** See {@link Player#isLoading}. */
  public final boolean isLoading;

  /** See {@link Player#getCurrentTimeline}. */
  public final Timeline timeline;

  /** The item, the position and the buffer, as of {@link #realtimeUs}. */
  public final PlaybackPosition position;

  /** See {@link Player#getRepeatMode}. */
  public final RepeatMode repeatMode;

  /** See {@link Player#getShuffleModeEnabled}. */
  public final boolean shuffleModeEnabled;

  /** See {@link Player#getSeekBackIncrement}. */
  public final long seekBackIncrementMs;

  /** See {@link Player#getSeekForwardIncrement}. */
  public final long seekForwardIncrementMs;

  /** See {@link Player#getMaxSeekToPreviousPosition}. */
  public final long maxSeekToPreviousPositionMs;

  /** See {@link Player#getCurrentTracks}. */
  public final Tracks currentTracks;

  /** See {@link Player#getTrackSelectionParameters}. */
  public final TrackSelectionParameters trackSelectionParameters;

  /** What the current item's media says about itself; see {@link #getMediaMetadata}. */
  public final MediaMetadata streamMetadata;

  /** See {@link Player#getPlaylistMetadata}. */
  public final MediaMetadata playlistMetadata;

  /** See {@link Player#getVolume}. */
  public final float volume;

  /** See {@link Player#getPlaybackParameters}. */
  public final PlaybackParameters playbackParameters;

  /** See {@link Player#getSkipSilenceEnabled}. */
  public final boolean skipSilenceEnabled;

  /** See {@link Player#getVideoSize}. */
  public final VideoSize videoSize;

  /** See {@link Player#getSurfaceSize}. */
  public final Size surfaceSize;

  /** See {@link Player#getAudioAttributes}. */
  public final AudioAttributes audioAttributes;

  /** Whether the player shares the audio focus; see {@link Player#setAudioAttributes}. */
  public final boolean handleAudioFocus;

  /** See {@link Player#getDeviceInfo}. */
  public final DeviceInfo deviceInfo;

  /** See {@link Player#getDeviceVolume}. */
  public final int deviceVolume;

  /** See {@link Player#isDeviceMuted}. */
  public final boolean isDeviceMuted;

  /** See {@link Player#getCurrentCues}. */
  public final CueGroup currentCues;

  /** The clock's time at which {@link #position} was true, in microseconds. */
  public final long realtimeUs;

  /**
   * Counts the calls that overtake whatever the player was doing: prepare, stop, a seek, and the
   * removal of the current item.
   */
  public final long generation;

  private PlayerState(Builder builder) {
    supportedCommands = builder.supportedCommands;
    playbackState = builder.playbackState;
    playWhenReady = builder.playWhenReady;
    playWhenReadyChangeReason = builder.playWhenReadyChangeReason;
    playbackSuppressionReason = builder.playbackSuppressionReason;
    playerError = builder.playerError;
    isLoading = builder.isLoading;
    timeline = builder.timeline;
    position = builder.position;
    repeatMode = builder.repeatMode;
    shuffleModeEnabled = builder.shuffleModeEnabled;
    seekBackIncrementMs = builder.seekBackIncrementMs;
    seekForwardIncrementMs = builder.seekForwardIncrementMs;
    maxSeekToPreviousPositionMs = builder.maxSeekToPreviousPositionMs;
    currentTracks = builder.currentTracks;
    trackSelectionParameters = builder.trackSelectionParameters;
    streamMetadata = builder.streamMetadata;
    playlistMetadata = builder.playlistMetadata;
    volume = builder.volume;
    playbackParameters = builder.playbackParameters;
    skipSilenceEnabled = builder.skipSilenceEnabled;
    videoSize = builder.videoSize;
    surfaceSize = builder.surfaceSize;
    audioAttributes = builder.audioAttributes;
    handleAudioFocus = builder.handleAudioFocus;
    deviceInfo = builder.deviceInfo;
    deviceVolume = builder.deviceVolume;
    isDeviceMuted = builder.isDeviceMuted;
    currentCues = builder.currentCues;
    realtimeUs = builder.realtimeUs;
    generation = builder.generation;
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder(this);
  }

  /** See {@link Player#isPlaying}. */
  public boolean isPlaying() {
    return playbackState == PlaybackState.READY
        && playWhenReady
        && playbackSuppressionReason == PlaybackSuppressionReason.NONE;
  }

  /** Returns the current item's window, or null if the playlist is empty. */
  public Timeline.@Nullable Window getCurrentWindow() {
    return timeline.isEmpty() ? null : timeline.getWindow(position.mediaItemIndex());
  }

  /** See {@link Player#getCurrentMediaItem}. */
  public @Nullable MediaItem getCurrentMediaItem() {
    return timeline.isEmpty() ? null : timeline.entry(position.mediaItemIndex()).item();
  }

  /** See {@link Player#getCurrentPeriodIndex}. */
  public int getCurrentPeriodIndex() {
    Timeline.Window window = getCurrentWindow();
    if (window == null) {
      return 0;
    }
    ItemTimeline item = window.itemTimeline;
    return window.firstPeriodIndex
        + item.periodIndexAt(item.windowStartUs + position.contentPositionUs());
  }

  /** See {@link Player#getCurrentPosition}. */
  public long getCurrentPosition() {
    return Times.usToMs(position.positionUs());
  }

  /** See {@link Player#getDuration}. */
  public long getDuration() {
    return Times.usToMs(durationUs());
  }

  /** Returns the item's own metadata laid over {@link #streamMetadata}. */
  public MediaMetadata getMediaMetadata() {
    MediaItem item = getCurrentMediaItem();
    return item == null
        ? MediaMetadata.EMPTY
        : streamMetadata.buildUpon().populate(item.mediaMetadata).build();
  }

  /** Returns the {@link #supportedCommands} that make sense in this state. */
  public Set<Command> getAvailableCommands() {
    Set<Command> available = EnumSet.noneOf(Command.class);
    for (Command command : supportedCommands) {
      if (Navigation.allows(this, command)) {
        available.add(command);
      }
    }
    return Collections.unmodifiableSet(available);
  }

  /** Returns what is known about the current item; the placeholder if the playlist is empty. */
  ItemTimeline currentItemTimeline() {
    return timeline.isEmpty()
        ? ItemTimeline.PLACEHOLDER
        : timeline.entry(position.mediaItemIndex()).timeline();
  }

  @Nullable Object currentUid() {
    return timeline.isEmpty() ? null : timeline.entry(position.mediaItemIndex()).uid();
  }

  long durationUs() {
    PlaybackPosition.InAd ad = position.ad();
    return ad != null ? ad.durationUs() : currentItemTimeline().durationUs;
  }

  /** Returns this state at a later time, with the position moved on but not below a floor. */
  PlayerState at(long nowUs, long floorUs) {
    long playedUs =
        isPlaying() ? Math.round((nowUs - realtimeUs) * (double) playbackParameters.speed) : 0;
    long positionUs = Math.max(floorUs, position.positionUs() + playedUs);
    long durationUs = durationUs();
    if (durationUs != Times.UNSET && !currentItemTimeline().isDynamic) {
      positionUs = Math.min(positionUs, durationUs);
    }
    return buildUpon().setPosition(position.movedTo(positionUs), nowUs).build();
  }

  /** Builds a {@link PlayerState}, starting from an idle player that supports every command. */
  public static final class Builder {
    private Set<Command> supportedCommands =
        Collections.unmodifiableSet(EnumSet.allOf(Command.class));
    private PlaybackState playbackState = PlaybackState.IDLE;
    private boolean playWhenReady;
    private PlayWhenReadyChangeReason playWhenReadyChangeReason =
        PlayWhenReadyChangeReason.USER_REQUEST;
    private PlaybackSuppressionReason playbackSuppressionReason = PlaybackSuppressionReason.NONE;
    private @Nullable PlaybackException playerError;
    private boolean isLoading;
    private Timeline timeline = Timeline.EMPTY;
    private PlaybackPosition position = PlaybackPosition.of(0, 0);
    private RepeatMode repeatMode = RepeatMode.OFF;
    private boolean shuffleModeEnabled;
    private long seekBackIncrementMs = 5_000;
    private long seekForwardIncrementMs = 15_000;
    private long maxSeekToPreviousPositionMs = 3_000;
    private Tracks currentTracks = Tracks.EMPTY;
    private TrackSelectionParameters trackSelectionParameters = TrackSelectionParameters.DEFAULT;
    private MediaMetadata streamMetadata = MediaMetadata.EMPTY;
    private MediaMetadata playlistMetadata = MediaMetadata.EMPTY;
    private float volume = 1;
    private PlaybackParameters playbackParameters = PlaybackParameters.DEFAULT;
    private boolean skipSilenceEnabled;
    private VideoSize videoSize = VideoSize.UNKNOWN;
    private Size surfaceSize = Size.UNKNOWN;
    private AudioAttributes audioAttributes = AudioAttributes.DEFAULT;
    private boolean handleAudioFocus;
    private DeviceInfo deviceInfo = DeviceInfo.UNKNOWN;
    private int deviceVolume;
    private boolean isDeviceMuted;
    private CueGroup currentCues = CueGroup.EMPTY;
    private long realtimeUs;
    private long generation;

    /** Starts from the defaults. */
    public Builder() {}

    private Builder(PlayerState state) {
      supportedCommands = state.supportedCommands;
      playbackState = state.playbackState;
      playWhenReady = state.playWhenReady;
      playWhenReadyChangeReason = state.playWhenReadyChangeReason;
      playbackSuppressionReason = state.playbackSuppressionReason;
      playerError = state.playerError;
      isLoading = state.isLoading;
      timeline = state.timeline;
      position = state.position;
      repeatMode = state.repeatMode;
      shuffleModeEnabled = state.shuffleModeEnabled;
      seekBackIncrementMs = state.seekBackIncrementMs;
      seekForwardIncrementMs = state.seekForwardIncrementMs;
      maxSeekToPreviousPositionMs = state.maxSeekToPreviousPositionMs;
      currentTracks = state.currentTracks;
      trackSelectionParameters = state.trackSelectionParameters;
      streamMetadata = state.streamMetadata;
      playlistMetadata = state.playlistMetadata;
      volume = state.volume;
      playbackParameters = state.playbackParameters;
      skipSilenceEnabled = state.skipSilenceEnabled;
      videoSize = state.videoSize;
      surfaceSize = state.surfaceSize;
      audioAttributes = state.audioAttributes;
      handleAudioFocus = state.handleAudioFocus;
      deviceInfo = state.deviceInfo;
      deviceVolume = state.deviceVolume;
      isDeviceMuted = state.isDeviceMuted;
      currentCues = state.currentCues;
      realtimeUs = state.realtimeUs;
      generation = state.generation;
    }

    /** Sets the commands that the player can ever carry out. */
    public Builder setSupportedCommands(Set<Command> commands) {
      supportedCommands = Collections.unmodifiableSet(new TreeSet<>(commands));
      return this;
    }

    /** Sets {@link PlayerState#playWhenReady}. */
    public Builder setPlayWhenReady(boolean playWhenReady, PlayWhenReadyChangeReason reason) {
      this.playWhenReady = playWhenReady;
      playWhenReadyChangeReason = reason;
      return this;
    }

    /** Sets the position as of the state's own time. */
    public Builder setPosition(PlaybackPosition position) {
      this.position = position;
      return this;
    }

    /**
     * Sets the position as of a time on the player's clock. It moves on from there while playing.
     */
    public Builder setPosition(PlaybackPosition position, long realtimeUs) {
      this.realtimeUs = realtimeUs;
      return setPosition(position);
    }

    /** Sets what the current item's media says about itself, in its tags and timed metadata. */
    public Builder setStreamMetadata(MediaMetadata streamMetadata) {
      this.streamMetadata = streamMetadata;
      return this;
    }

    /** Sets {@link PlayerState#playbackState}. */
    public Builder setPlaybackState(PlaybackState playbackState) {
      this.playbackState = playbackState;
      return this;
    }

    /** Sets {@link PlayerState#playbackSuppressionReason}. */
    public Builder setPlaybackSuppressionReason(
        PlaybackSuppressionReason playbackSuppressionReason) {
      this.playbackSuppressionReason = playbackSuppressionReason;
      return this;
    }

    /** Sets {@link PlayerState#playerError}. */
    public Builder setPlayerError(@Nullable PlaybackException playerError) {
      this.playerError = playerError;
      return this;
    }

    /** Sets {@link PlayerState#isLoading}. */
    public Builder setIsLoading(boolean isLoading) {
      this.isLoading = isLoading;
      return this;
    }

    /** Sets {@link PlayerState#timeline}. */
    public Builder setTimeline(Timeline timeline) {
      this.timeline = timeline;
      return this;
    }

    /** Sets {@link PlayerState#repeatMode}. */
    public Builder setRepeatMode(RepeatMode repeatMode) {
      this.repeatMode = repeatMode;
      return this;
    }

    /** Sets {@link PlayerState#shuffleModeEnabled}. */
    public Builder setShuffleModeEnabled(boolean shuffleModeEnabled) {
      this.shuffleModeEnabled = shuffleModeEnabled;
      return this;
    }

    /** Sets {@link PlayerState#seekBackIncrementMs}. */
    public Builder setSeekBackIncrementMs(long seekBackIncrementMs) {
      this.seekBackIncrementMs = seekBackIncrementMs;
      return this;
    }

    /** Sets {@link PlayerState#seekForwardIncrementMs}. */
    public Builder setSeekForwardIncrementMs(long seekForwardIncrementMs) {
      this.seekForwardIncrementMs = seekForwardIncrementMs;
      return this;
    }

    /** Sets {@link PlayerState#maxSeekToPreviousPositionMs}. */
    public Builder setMaxSeekToPreviousPositionMs(long maxSeekToPreviousPositionMs) {
      this.maxSeekToPreviousPositionMs = maxSeekToPreviousPositionMs;
      return this;
    }

    /** Sets {@link PlayerState#currentTracks}. */
    public Builder setCurrentTracks(Tracks currentTracks) {
      this.currentTracks = currentTracks;
      return this;
    }

    /** Sets {@link PlayerState#trackSelectionParameters}. */
    public Builder setTrackSelectionParameters(TrackSelectionParameters trackSelectionParameters) {
      this.trackSelectionParameters = trackSelectionParameters;
      return this;
    }

    /** Sets {@link PlayerState#playlistMetadata}. */
    public Builder setPlaylistMetadata(MediaMetadata playlistMetadata) {
      this.playlistMetadata = playlistMetadata;
      return this;
    }

    /** Sets {@link PlayerState#volume}. */
    public Builder setVolume(float volume) {
      this.volume = volume;
      return this;
    }

    /** Sets {@link PlayerState#playbackParameters}. */
    public Builder setPlaybackParameters(PlaybackParameters playbackParameters) {
      this.playbackParameters = playbackParameters;
      return this;
    }

    /** Sets {@link PlayerState#skipSilenceEnabled}. */
    public Builder setSkipSilenceEnabled(boolean skipSilenceEnabled) {
      this.skipSilenceEnabled = skipSilenceEnabled;
      return this;
    }

    /** Sets {@link PlayerState#videoSize}. */
    public Builder setVideoSize(VideoSize videoSize) {
      this.videoSize = videoSize;
      return this;
    }

    /** Sets {@link PlayerState#surfaceSize}. */
    public Builder setSurfaceSize(Size surfaceSize) {
      this.surfaceSize = surfaceSize;
      return this;
    }

    /** Sets {@link PlayerState#audioAttributes}. */
    public Builder setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus) {
      audioAttributes = attributes;
      this.handleAudioFocus = handleAudioFocus;
      return this;
    }

    /** Sets {@link PlayerState#deviceInfo}. */
    public Builder setDeviceInfo(DeviceInfo deviceInfo) {
      this.deviceInfo = deviceInfo;
      return this;
    }

    /** Sets {@link PlayerState#deviceVolume}. */
    public Builder setDeviceVolume(int deviceVolume) {
      this.deviceVolume = deviceVolume;
      return this;
    }

    /** Sets {@link PlayerState#isDeviceMuted}. */
    public Builder setIsDeviceMuted(boolean isDeviceMuted) {
      this.isDeviceMuted = isDeviceMuted;
      return this;
    }

    /** Sets {@link PlayerState#currentCues}. */
    public Builder setCurrentCues(CueGroup currentCues) {
      this.currentCues = currentCues;
      return this;
    }

    Builder nextGeneration() {
      generation++;
      return this;
    }

    /**
     * Builds the state.
     *
     * @throws IllegalArgumentException if the position's item is not in the timeline, or the state
     *     has an error and is not idle
     */
    public PlayerState build() {
      int index = position.mediaItemIndex();
      checkArgument(
          index >= 0 && (timeline.isEmpty() || index < timeline.getWindowCount()),
          "The current item must be in the timeline",
          index);
      checkArgument(
          playerError == null || playbackState == PlaybackState.IDLE,
          "A state with an error must be idle",
          playbackState);
      return new PlayerState(this);
    }
  }
}

package dev.kinora;

import dev.kinora.metadata.Metadata;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plays a playlist of media items.
 *
 * <p>Any thread may call any method, a listener included, and only {@link #release} waits for
 * anything. The getters show a call's effect as soon as it returns, though the work happens later.
 * Each getter reads the newest state, so take {@link #getState} once for values that must agree.
 *
 * <p>Times are in milliseconds. An index past the end of the playlist is clamped where it ends a
 * range or places an item, and the call is ignored where it starts a range; a negative index throws
 * {@link IllegalArgumentException}. A call whose {@link Command} is unavailable is ignored.
 */
public interface Player extends AutoCloseable {
  /** A time or a duration that is not known. */
  long TIME_UNSET = Times.UNSET;

  /** An index that does not exist. */
  int INDEX_UNSET = -1;

  /** Returns everything that the getters say, as one immutable value. */
  PlayerState getState();

  /** Adds a listener, which hears of the changes from now on. Adding it again does nothing. */
  void addListener(Listener listener);

  /** Removes a listener. It gets no call that has not begun. */
  void removeListener(Listener listener);

  // Life

  /** Leaves the idle state and starts loading. After an error it retries from the same position. */
  void prepare();

  /** Plays as soon as the player is ready. */
  default void play() {
    setPlayWhenReady(true);
  }

  default void pause() {
    setPlayWhenReady(false);
  }

  /** Frees resources and becomes idle. The playlist, the position and any error stay. */
  void stop();

  /**
   * Frees everything for good. Later calls are ignored, and the getters describe an idle player.
   */
  void release();

  /** The same as {@link #release}. */
  @Override
  default void close() {
    release();
  }

  void setPlayWhenReady(boolean playWhenReady);

  default boolean getPlayWhenReady() {
    return getState().playWhenReady;
  }

  default PlaybackState getPlaybackState() {
    return getState().playbackState;
  }

  /** Returns whether the position is advancing: ready, told to play, and not suppressed. */
  default boolean isPlaying() {
    return getState().isPlaying();
  }

  default boolean isLoading() {
    return getState().isLoading;
  }

  default PlaybackSuppressionReason getPlaybackSuppressionReason() {
    return getState().playbackSuppressionReason;
  }

  /** Returns the error that made the player idle, until the next {@link #prepare}. */
  default @Nullable PlaybackException getPlayerError() {
    return getState().playerError;
  }

  // Playlist

  default void setMediaItem(MediaItem item) {
    setMediaItems(List.of(item));
  }

  default void setMediaItem(MediaItem item, boolean resetPosition) {
    setMediaItems(List.of(item), resetPosition);
  }

  default void setMediaItem(MediaItem item, long startPositionMs) {
    setMediaItems(List.of(item), 0, startPositionMs);
  }

  /** Replaces the playlist, and moves to the default position of the item that plays first. */
  default void setMediaItems(List<MediaItem> items) {
    setMediaItems(items, true);
  }

  /**
   * Replaces the playlist. Without a reset, the index and the position stay if the index exists.
   */
  void setMediaItems(List<MediaItem> items, boolean resetPosition);

  /**
   * Replaces the playlist and moves to a position in it.
   *
   * @param startIndex an item, or {@link #INDEX_UNSET} for the default position of the first
   * @param startPositionMs a position, or {@link #TIME_UNSET} for the default one
   * @throws IllegalArgumentException if there is no item at the index
   */
  void setMediaItems(List<MediaItem> items, int startIndex, long startPositionMs);

  default void addMediaItem(MediaItem item) {
    addMediaItems(List.of(item));
  }

  default void addMediaItem(int index, MediaItem item) {
    addMediaItems(index, List.of(item));
  }

  default void addMediaItems(List<MediaItem> items) {
    addMediaItems(Integer.MAX_VALUE, items);
  }

  void addMediaItems(int index, List<MediaItem> items);

  default void moveMediaItem(int currentIndex, int newIndex) {
    moveMediaItems(currentIndex, after(currentIndex), newIndex);
  }

  /** Moves the items from one index up to another, so that the first ends up at the new index. */
  void moveMediaItems(int fromIndex, int toIndex, int newIndex);

  default void replaceMediaItem(int index, MediaItem item) {
    replaceMediaItems(index, after(index), List.of(item));
  }

  /**
   * Replaces the items from one index up to another. An item that differs from the one in its place
   * only in identifier, tag or metadata is updated without disturbing playback.
   */
  void replaceMediaItems(int fromIndex, int toIndex, List<MediaItem> items);

  default void removeMediaItem(int index) {
    removeMediaItems(index, after(index));
  }

  /**
   * Removes the items from one index up to another. If the current one is among them, playback goes
   * on with the next that is left, or ends.
   */
  default void removeMediaItems(int fromIndex, int toIndex) {
    replaceMediaItems(fromIndex, toIndex, List.of());
  }

  default void clearMediaItems() {
    removeMediaItems(0, Integer.MAX_VALUE);
  }

  default int getMediaItemCount() {
    return getState().timeline.getWindowCount();
  }

  default MediaItem getMediaItemAt(int index) {
    return getState().timeline.getWindow(index).mediaItem;
  }

  default @Nullable MediaItem getCurrentMediaItem() {
    return getState().getCurrentMediaItem();
  }

  default int getCurrentMediaItemIndex() {
    return getState().position.mediaItemIndex();
  }

  /** Returns where {@link #seekToNextMediaItem} leads, or {@link #INDEX_UNSET}. */
  default int getNextMediaItemIndex() {
    return Navigation.nextIndex(getState());
  }

  /** Returns where {@link #seekToPreviousMediaItem} leads, or {@link #INDEX_UNSET}. */
  default int getPreviousMediaItemIndex() {
    return Navigation.previousIndex(getState());
  }

  default boolean hasNextMediaItem() {
    return Navigation.hasNext(getState());
  }

  default boolean hasPreviousMediaItem() {
    return Navigation.hasPrevious(getState());
  }

  void setRepeatMode(RepeatMode repeatMode);

  default RepeatMode getRepeatMode() {
    return getState().repeatMode;
  }

  /** Changes the play order and not the indices. All other items follow the current one. */
  void setShuffleModeEnabled(boolean enabled);

  default boolean getShuffleModeEnabled() {
    return getState().shuffleModeEnabled;
  }

  // Seeking

  /** Seeks in the current item, exactly. A position outside it becomes its start or its end. */
  void seekTo(long positionMs);

  /** Seeks to a position in an item, or to its default position for {@link #TIME_UNSET}. */
  void seekTo(int mediaItemIndex, long positionMs);

  /** Seeks to the current item's start, or to the live edge of a live one. */
  void seekToDefaultPosition();

  default void seekToDefaultPosition(int mediaItemIndex) {
    seekTo(mediaItemIndex, TIME_UNSET);
  }

  void seekBack();

  void seekForward();

  /**
   * Seeks to the previous item within the first {@link #getMaxSeekToPreviousPosition} of this one,
   * and to the start of this one after that.
   */
  void seekToPrevious();

  /** Seeks to the next item, or to the live edge if this one is last and live. */
  void seekToNext();

  void seekToPreviousMediaItem();

  void seekToNextMediaItem();

  default long getSeekBackIncrement() {
    return getState().seekBackIncrementMs;
  }

  default long getSeekForwardIncrement() {
    return getState().seekForwardIncrementMs;
  }

  default long getMaxSeekToPreviousPosition() {
    return getState().maxSeekToPreviousPositionMs;
  }

  // Position

  /** Returns the position in the current item, or in the ad that is playing. */
  default long getCurrentPosition() {
    return getState().getCurrentPosition();
  }

  /** Returns the length of the current item or ad, or {@link #TIME_UNSET}. */
  default long getDuration() {
    return getState().getDuration();
  }

  /** Returns the position up to which the current item or ad is loaded. */
  default long getBufferedPosition() {
    return Times.usToMs(getState().position.bufferedPositionUs());
  }

  /** Returns the buffered position as a percentage of the duration; 0 if that is not known. */
  default int getBufferedPercentage() {
    PlayerState state = getState();
    long durationUs = state.durationUs();
    if (durationUs == TIME_UNSET) {
      return 0;
    }
    long bufferedUs = state.position.bufferedPositionUs();
    return bufferedUs >= durationUs ? 100 : (int) Math.max(0, 100.0 * bufferedUs / durationUs);
  }

  /** Returns how much is loaded ahead of the position, counting later ads and items. */
  default long getTotalBufferedDuration() {
    return Times.usToMs(getState().position.totalBufferedUs());
  }

  default Timeline getCurrentTimeline() {
    return getState().timeline;
  }

  default int getCurrentPeriodIndex() {
    return getState().getCurrentPeriodIndex();
  }

  /** Returns the current item's manifest, whose class depends on its source, or null. */
  default @Nullable Object getCurrentManifest() {
    return getState().currentItemTimeline().manifest;
  }

  default boolean isCurrentMediaItemDynamic() {
    return getState().currentItemTimeline().isDynamic;
  }

  default boolean isCurrentMediaItemLive() {
    return getState().currentItemTimeline().isLive;
  }

  /** Returns whether the item is known to be seekable; false until it is prepared. */
  default boolean isCurrentMediaItemSeekable() {
    return getState().currentItemTimeline().isSeekable;
  }

  /** Returns how far the position is behind real time in a live item, or {@link #TIME_UNSET}. */
  long getCurrentLiveOffset();

  // Ads

  default boolean isPlayingAd() {
    return getState().position.ad() != null;
  }

  /** Returns the index of the break whose ad is playing, or {@link #INDEX_UNSET}. */
  default int getCurrentAdGroupIndex() {
    PlaybackPosition.InAd ad = getState().position.ad();
    return ad == null ? INDEX_UNSET : ad.groupIndex();
  }

  /** Returns the index of the playing ad in its break, or {@link #INDEX_UNSET}. */
  default int getCurrentAdIndexInAdGroup() {
    PlaybackPosition.InAd ad = getState().position.ad();
    return ad == null ? INDEX_UNSET : ad.indexInGroup();
  }

  /** Returns the position in the item's content; during an ad, where the content will resume. */
  default long getContentPosition() {
    return Times.usToMs(getState().position.contentPositionUs());
  }

  default long getContentDuration() {
    return Times.usToMs(getState().currentItemTimeline().durationUs);
  }

  /** Returns the position up to which the item's content is loaded, also during an ad. */
  default long getContentBufferedPosition() {
    PlaybackPosition position = getState().position;
    return Times.usToMs(
        position.ad() == null
            ? position.bufferedPositionUs()
            : position.ad().contentBufferedPositionUs());
  }

  // Tracks and metadata

  default Tracks getCurrentTracks() {
    return getState().currentTracks;
  }

  void setTrackSelectionParameters(TrackSelectionParameters parameters);

  default TrackSelectionParameters getTrackSelectionParameters() {
    return getState().trackSelectionParameters;
  }

  /** Returns the subtitles that are due now. */
  default CueGroup getCurrentCues() {
    return getState().currentCues;
  }

  /** Returns the item's own metadata, filled in from the media's tags and timed metadata. */
  default MediaMetadata getMediaMetadata() {
    return getState().getMediaMetadata();
  }

  void setPlaylistMetadata(MediaMetadata metadata);

  default MediaMetadata getPlaylistMetadata() {
    return getState().playlistMetadata;
  }

  // Sound

  /** Sets this player's own gain, from 0 to 1. A value outside that range is clamped. */
  void setVolume(float volume);

  default float getVolume() {
    return getState().volume;
  }

  void setPlaybackParameters(PlaybackParameters parameters);

  default PlaybackParameters getPlaybackParameters() {
    return getState().playbackParameters;
  }

  /** Sets the speed and keeps the pitch. */
  default void setPlaybackSpeed(float speed) {
    setPlaybackParameters(getPlaybackParameters().withSpeed(speed));
  }

  void setSkipSilenceEnabled(boolean enabled);

  default boolean getSkipSilenceEnabled() {
    return getState().skipSilenceEnabled;
  }

  /**
   * Says what the sound is for, and whether to share the audio focus with the JVM's other players.
   * A player that does claims the focus while it is told to play; see {@link
   * AudioAttributes.Usage}.
   */
  void setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus);

  default AudioAttributes getAudioAttributes() {
    return getState().audioAttributes;
  }

  default DeviceInfo getDeviceInfo() {
    return getState().deviceInfo;
  }

  /** Returns the system's volume, in the range that {@link #getDeviceInfo} gives. */
  default int getDeviceVolume() {
    return getState().deviceVolume;
  }

  /** Sets the system's volume, which affects other programs too. It is clamped to its range. */
  void setDeviceVolume(int volume);

  /** Raises the system's volume by a twentieth of its range. */
  void increaseDeviceVolume();

  void decreaseDeviceVolume();

  default boolean isDeviceMuted() {
    return getState().isDeviceMuted;
  }

  void setDeviceMuted(boolean muted);

  // Picture

  /** Sends the pictures to an output, in place of any other; null sends them nowhere. */
  void setVideoOutput(@Nullable VideoOutput output);

  default void clearVideoOutput() {
    setVideoOutput(null);
  }

  /** Takes the output away if it is the present one. */
  void clearVideoOutput(VideoOutput output);

  /** Returns the size of the upright picture, or {@link VideoSize#UNKNOWN}. */
  default VideoSize getVideoSize() {
    return getState().videoSize;
  }

  /** Returns the size of the video output in device pixels, or {@link Size#UNKNOWN}. */
  default Size getSurfaceSize() {
    return getState().surfaceSize;
  }

  // Commands

  default Set<Command> getAvailableCommands() {
    return getState().getAvailableCommands();
  }

  default boolean isCommandAvailable(Command command) {
    return getAvailableCommands().contains(command);
  }

  /** Returns whether the player may be offered to the desktop's media controls. */
  default boolean canAdvertiseSession() {
    return true;
  }

  private static int after(int index) {
    return index == Integer.MAX_VALUE ? index : index + 1;
  }

  /**
   * Hears of a player's changes. Calls come in order, never nested, on the player's listener
   * executor, and changes that happen together end with one {@link #onEvents}. The player may have
   * moved on by the time of a call. A listener that throws is logged and harms no other.
   */
  interface Listener {
    /** Follows the calls for changes that happened together. */
    default void onEvents(Player player, Events events) {}

    default void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {}

    /** The current item is another, or began again; null if the playlist became empty. */
    default void onMediaItemTransition(
        @Nullable MediaItem mediaItem, MediaItemTransitionReason reason) {}

    default void onTracksChanged(Tracks tracks) {}

    default void onIsLoadingChanged(boolean isLoading) {}

    default void onPlaybackStateChanged(PlaybackState playbackState) {}

    default void onPlayWhenReadyChanged(boolean playWhenReady, PlayWhenReadyChangeReason reason) {}

    default void onPlaybackSuppressionReasonChanged(PlaybackSuppressionReason reason) {}

    default void onIsPlayingChanged(boolean isPlaying) {}

    default void onRepeatModeChanged(RepeatMode repeatMode) {}

    default void onShuffleModeEnabledChanged(boolean shuffleModeEnabled) {}

    /** Playback has failed, and the player is idle. */
    default void onPlayerError(PlaybackException error) {}

    /** An error has come, or has been cleared by {@link Player#prepare}. */
    default void onPlayerErrorChanged(@Nullable PlaybackException error) {}

    /** Playback goes on without something, such as a track that cannot be decoded. */
    default void onWarning(PlaybackException warning) {}

    default void onPositionDiscontinuity(
        PositionInfo oldPosition, PositionInfo newPosition, DiscontinuityReason reason) {}

    default void onPlaybackParametersChanged(PlaybackParameters playbackParameters) {}

    default void onAvailableCommandsChanged(Set<Command> availableCommands) {}

    default void onMediaMetadataChanged(MediaMetadata mediaMetadata) {}

    default void onPlaylistMetadataChanged(MediaMetadata mediaMetadata) {}

    default void onSeekBackIncrementChanged(long seekBackIncrementMs) {}

    default void onSeekForwardIncrementChanged(long seekForwardIncrementMs) {}

    default void onMaxSeekToPreviousPositionChanged(long maxSeekToPreviousPositionMs) {}

    default void onTrackSelectionParametersChanged(TrackSelectionParameters parameters) {}

    default void onAudioAttributesChanged(AudioAttributes audioAttributes) {}

    default void onVolumeChanged(float volume) {}

    default void onDeviceInfoChanged(DeviceInfo deviceInfo) {}

    default void onDeviceVolumeChanged(int volume, boolean muted) {}

    default void onSkipSilenceEnabledChanged(boolean skipSilenceEnabled) {}

    default void onVideoSizeChanged(VideoSize videoSize) {}

    default void onSurfaceSizeChanged(int width, int height) {}

    /** The first frame since a start, a seek, a new item or a new output has been shown. */
    default void onRenderedFirstFrame() {}

    default void onCues(CueGroup cueGroup) {}

    /** Playback has reached timed metadata, such as an ID3 tag or a radio station's title. */
    default void onMetadata(Metadata metadata) {}
  }

  /** A kind of change; each has the {@link Listener} method of the same name. */
  enum Event {
    TIMELINE_CHANGED,
    MEDIA_ITEM_TRANSITION,
    TRACKS_CHANGED,
    IS_LOADING_CHANGED,
    PLAYBACK_STATE_CHANGED,
    PLAY_WHEN_READY_CHANGED,
    PLAYBACK_SUPPRESSION_REASON_CHANGED,
    IS_PLAYING_CHANGED,
    REPEAT_MODE_CHANGED,
    SHUFFLE_MODE_ENABLED_CHANGED,
    /** An error came or was cleared. */
    PLAYER_ERROR,
    WARNING,
    POSITION_DISCONTINUITY,
    PLAYBACK_PARAMETERS_CHANGED,
    AVAILABLE_COMMANDS_CHANGED,
    MEDIA_METADATA_CHANGED,
    PLAYLIST_METADATA_CHANGED,
    SEEK_BACK_INCREMENT_CHANGED,
    SEEK_FORWARD_INCREMENT_CHANGED,
    MAX_SEEK_TO_PREVIOUS_POSITION_CHANGED,
    TRACK_SELECTION_PARAMETERS_CHANGED,
    AUDIO_ATTRIBUTES_CHANGED,
    VOLUME_CHANGED,
    DEVICE_INFO_CHANGED,
    DEVICE_VOLUME_CHANGED,
    SKIP_SILENCE_ENABLED_CHANGED,
    VIDEO_SIZE_CHANGED,
    SURFACE_SIZE_CHANGED,
    RENDERED_FIRST_FRAME,
    CUES,
    METADATA
  }

  /** Changes that happened together, and the state that they led to. */
  final class Events {
    private final Set<Event> events;
    private final PlayerState state;

    Events(Set<Event> events, PlayerState state) {
      this.events = Collections.unmodifiableSet(events);
      this.state = state;
    }

    public boolean contains(Event event) {
      return events.contains(event);
    }

    public boolean containsAny(Event... candidates) {
      return Arrays.stream(candidates).anyMatch(events::contains);
    }

    public int size() {
      return events.size();
    }

    public Set<Event> asSet() {
      return events;
    }

    /** Returns the player's state just after these changes, however far it has moved on since. */
    public PlayerState getState() {
      return state;
    }

    @Override
    public String toString() {
      return events.toString();
    }
  }

  /** One side of a jump in position. */
  final class PositionInfo {
    /** The {@link Timeline.Window#uid}, or null if the playlist is empty. */
    public final @Nullable Object windowUid;

    /** The item's index in the playlist as it was on this side of the jump. */
    public final int mediaItemIndex;

    public final @Nullable MediaItem mediaItem;
    public final int periodIndex;

    /** The position in the ad if there is one, else in the item. */
    public final long positionMs;

    public final long contentPositionMs;

    /** The index of the ad break, or {@link #INDEX_UNSET}. */
    public final int adGroupIndex;

    /** The index of the ad in its break, or {@link #INDEX_UNSET}. */
    public final int adIndexInAdGroup;

    PositionInfo(PlayerState state) {
      PlaybackPosition.InAd ad = state.position.ad();
      windowUid = state.currentUid();
      mediaItemIndex = state.position.mediaItemIndex();
      mediaItem = state.getCurrentMediaItem();
      periodIndex = state.getCurrentPeriodIndex();
      positionMs = state.getCurrentPosition();
      contentPositionMs = Times.usToMs(state.position.contentPositionUs());
      adGroupIndex = ad == null ? INDEX_UNSET : ad.groupIndex();
      adIndexInAdGroup = ad == null ? INDEX_UNSET : ad.indexInGroup();
    }

    @Override
    public String toString() {
      String ad = adGroupIndex == INDEX_UNSET ? "" : " ad " + adGroupIndex + "." + adIndexInAdGroup;
      return "item " + mediaItemIndex + ad + " at " + positionMs + " ms";
    }
  }
}

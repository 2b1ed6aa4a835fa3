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

  /** Stops the position, and goes on loading until the buffer is full. */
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

  /** Sets whether to play whenever the player is ready; false at first. */
  void setPlayWhenReady(boolean playWhenReady);

  /** Returns whether the player is told to play. It may be unable to; see {@link #isPlaying}. */
  default boolean getPlayWhenReady() {
    return getState().playWhenReady;
  }

  /** Returns how far the player has come with its playlist. */
  default PlaybackState getPlaybackState() {
    return getState().playbackState;
  }

  /** Returns whether the position is advancing: ready, told to play, and not suppressed. */
  default boolean isPlaying() {
    return getState().isPlaying();
  }

  /** Returns whether media is being loaded now. */
  default boolean isLoading() {
    return getState().isLoading;
  }

  /** Returns what holds playback back although the player is told to play. */
  default PlaybackSuppressionReason getPlaybackSuppressionReason() {
    return getState().playbackSuppressionReason;
  }

  /** Returns the error that made the player idle, until the next {@link #prepare}. */
  default @Nullable PlaybackException getPlayerError() {
    return getState().playerError;
  }

  // Playlist

  /** Replaces the playlist by one item, and moves to its default position. */
  default void setMediaItem(MediaItem item) {
    setMediaItems(List.of(item));
  }

  /** Replaces the playlist by one item; see {@link #setMediaItems(List, boolean)}. */
  default void setMediaItem(MediaItem item, boolean resetPosition) {
    setMediaItems(List.of(item), resetPosition);
  }

  /** Replaces the playlist by one item, and moves to a position in it. */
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

  /** Adds an item at the end. */
  default void addMediaItem(MediaItem item) {
    addMediaItems(List.of(item));
  }

  /** Inserts an item, which then has the index. */
  default void addMediaItem(int index, MediaItem item) {
    addMediaItems(index, List.of(item));
  }

  /** Adds items at the end. */
  default void addMediaItems(List<MediaItem> items) {
    addMediaItems(Integer.MAX_VALUE, items);
  }

  /** Inserts items, the first of which then has the index. */
  void addMediaItems(int index, List<MediaItem> items);

  /** Moves an item to another index, without disturbing playback. */
  default void moveMediaItem(int currentIndex, int newIndex) {
    moveMediaItems(currentIndex, after(currentIndex), newIndex);
  }

  /** Moves the items from one index up to another, so that the first ends up at the new index. */
  void moveMediaItems(int fromIndex, int toIndex, int newIndex);

  /** Replaces one item; see {@link #replaceMediaItems}. */
  default void replaceMediaItem(int index, MediaItem item) {
    replaceMediaItems(index, after(index), List.of(item));
  }

  /**
   * Replaces the items from one index up to another. An item that differs from the one in its place
   * only in identifier, tag, metadata or subtitle files is updated without disturbing playback.
   */
  void replaceMediaItems(int fromIndex, int toIndex, List<MediaItem> items);

  /** Removes one item; see {@link #removeMediaItems}. */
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

  /** Empties the playlist. A prepared player then ends. */
  default void clearMediaItems() {
    removeMediaItems(0, Integer.MAX_VALUE);
  }

  /** Returns the length of the playlist. */
  default int getMediaItemCount() {
    return getState().timeline.getWindowCount();
  }

  /**
   * Returns the item at an index.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  default MediaItem getMediaItemAt(int index) {
    return getState().timeline.getWindow(index).mediaItem;
  }

  /** Returns the item that the position is in, or null if the playlist is empty. */
  default @Nullable MediaItem getCurrentMediaItem() {
    return getState().getCurrentMediaItem();
  }

  /** Returns the index of the current item; 0 if the playlist is empty. */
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

  /** Returns whether {@link #seekToNextMediaItem} leads anywhere. */
  default boolean hasNextMediaItem() {
    return Navigation.hasNext(getState());
  }

  /** Returns whether {@link #seekToPreviousMediaItem} leads anywhere. */
  default boolean hasPreviousMediaItem() {
    return Navigation.hasPrevious(getState());
  }

  /** Sets what follows the end of an item; {@link RepeatMode#OFF} at first. */
  void setRepeatMode(RepeatMode repeatMode);

  /** Returns what follows the end of an item. */
  default RepeatMode getRepeatMode() {
    return getState().repeatMode;
  }

  /** Changes the play order and not the indices. All other items follow the current one. */
  void setShuffleModeEnabled(boolean enabled);

  /** Returns whether the items play in a random order. */
  default boolean getShuffleModeEnabled() {
    return getState().shuffleModeEnabled;
  }

  // Seeking

  /** Seeks in the current item, exactly. A position outside it becomes its start or its end. */
  void seekTo(long positionMs);

  /** Seeks to a position in an item, or to its default position for {@link #TIME_UNSET}. */
  void seekTo(int mediaItemIndex, long positionMs);

  /** Seeks to the current item's start, or in a live one to its target offset behind the edge. */
  void seekToDefaultPosition();

  /** Seeks to an item's start, or in a live one to its target offset behind the edge. */
  default void seekToDefaultPosition(int mediaItemIndex) {
    seekTo(mediaItemIndex, TIME_UNSET);
  }

  /** Seeks back in the current item by {@link #getSeekBackIncrement}. */
  void seekBack();

  /**
   * Seeks forward in the current item by {@link #getSeekForwardIncrement}; in a live one, no
   * further than its default position.
   */
  void seekForward();

  /**
   * Seeks to the previous item within the first {@link #getMaxSeekToPreviousPosition} of this one,
   * and to the start of this one after that.
   */
  void seekToPrevious();

  /** Seeks to the next item, or to this one's default position if it is last and live. */
  void seekToNext();

  /** Seeks to the default position of the item before this one in the play order, if any. */
  void seekToPreviousMediaItem();

  /** Seeks to the default position of the item after this one in the play order, if any. */
  void seekToNextMediaItem();

  /** Returns how far {@link #seekBack} goes. */
  default long getSeekBackIncrement() {
    return getState().seekBackIncrementMs;
  }

  /** Returns how far {@link #seekForward} goes. */
  default long getSeekForwardIncrement() {
    return getState().seekForwardIncrementMs;
  }

  /** Returns the last position from which {@link #seekToPrevious} leaves the item. */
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

  /** Returns the playlist, with what is known about the time of each item. */
  default Timeline getCurrentTimeline() {
    return getState().timeline;
  }

  /** Returns the index, in the whole timeline, of the period that the position is in. */
  default int getCurrentPeriodIndex() {
    return getState().getCurrentPeriodIndex();
  }

  /** Returns the current item's manifest, whose class depends on its source, or null. */
  default @Nullable Object getCurrentManifest() {
    return getState().currentItemTimeline().manifest;
  }

  /** Returns whether the item's window may still move or grow. */
  default boolean isCurrentMediaItemDynamic() {
    return getState().currentItemTimeline().isDynamic;
  }

  /** Returns whether the item is known to be live; false until it is prepared. */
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

  /** Returns whether the position is in an ad. */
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

  /** Returns the length of the item's content, also during an ad, or {@link #TIME_UNSET}. */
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

  /** Returns the tracks of what is playing; empty until they are known. */
  default Tracks getCurrentTracks() {
    return getState().currentTracks;
  }

  /** Sets the wishes about tracks, for this item and all that follow. */
  void setTrackSelectionParameters(TrackSelectionParameters parameters);

  /**
   * Returns the wishes about tracks; change them with {@link TrackSelectionParameters#buildUpon}.
   */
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

  /** Describes the whole playlist. The player only keeps this, for those who display it. */
  void setPlaylistMetadata(MediaMetadata metadata);

  /** Returns the description of the whole playlist. */
  default MediaMetadata getPlaylistMetadata() {
    return getState().playlistMetadata;
  }

  // Sound

  /** Sets this player's own gain, from 0 to 1. A value outside that range is clamped. */
  void setVolume(float volume);

  /** Returns this player's own gain, from 0 to 1. */
  default float getVolume() {
    return getState().volume;
  }

  /** Sets the speed and the pitch. */
  void setPlaybackParameters(PlaybackParameters parameters);

  /** Returns the speed and the pitch as they were set, without a live stream's catching up. */
  default PlaybackParameters getPlaybackParameters() {
    return getState().playbackParameters;
  }

  /** Sets the speed and keeps the pitch. */
  default void setPlaybackSpeed(float speed) {
    setPlaybackParameters(getPlaybackParameters().withSpeed(speed));
  }

  /** Sets whether silences are shortened; false at first. */
  void setSkipSilenceEnabled(boolean enabled);

  /** Returns whether silences are shortened. */
  default boolean getSkipSilenceEnabled() {
    return getState().skipSilenceEnabled;
  }

  /**
   * Says what the sound is for, and whether to share the audio focus with the JVM's other players.
   * A player that does claims the focus while it is told to play; see {@link
   * AudioAttributes.Usage}.
   */
  void setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus);

  /** Returns what the sound is for. */
  default AudioAttributes getAudioAttributes() {
    return getState().audioAttributes;
  }

  /** Returns the sound device and the range of its volume. */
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

  /** Lowers the system's volume by a twentieth of its range. */
  void decreaseDeviceVolume();

  /** Returns whether the system's sound is muted. */
  default boolean isDeviceMuted() {
    return getState().isDeviceMuted;
  }

  /** Mutes or unmutes the system's sound, and leaves its volume as it is. */
  void setDeviceMuted(boolean muted);

  // Picture

  /** Sends the pictures to an output, in place of any other; null sends them nowhere. */
  void setVideoOutput(@Nullable VideoOutput output);

  /** Takes the output away, whichever it is. */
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

  /** Returns the groups of calls that would take effect now. */
  default Set<Command> getAvailableCommands() {
    return getState().getAvailableCommands();
  }

  /** Returns whether the calls of a group would take effect now. */
  default boolean isCommandAvailable(Command command) {
    return getAvailableCommands().contains(command);
  }

  /**
   * Returns whether the player may be offered to the desktop's media controls; true unless it is
   * overridden. The library itself offers it to none.
   */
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

    /** The playlist has changed, or more is known about an item in it. */
    default void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {}

    /** The current item is another, or began again; null if the playlist became empty. */
    default void onMediaItemTransition(
        @Nullable MediaItem mediaItem, MediaItemTransitionReason reason) {}

    /** Other tracks are present or selected. */
    default void onTracksChanged(Tracks tracks) {}

    /** Loading has started or stopped. */
    default void onIsLoadingChanged(boolean isLoading) {}

    /** The player is in another {@link PlaybackState}. */
    default void onPlaybackStateChanged(PlaybackState playbackState) {}

    /** The player has been told to play or to pause. */
    default void onPlayWhenReadyChanged(boolean playWhenReady, PlayWhenReadyChangeReason reason) {}

    /** Playback is held back for another reason, or no longer. */
    default void onPlaybackSuppressionReasonChanged(PlaybackSuppressionReason reason) {}

    /** The position has started or stopped advancing. */
    default void onIsPlayingChanged(boolean isPlaying) {}

    /** Something else will follow the end of an item. */
    default void onRepeatModeChanged(RepeatMode repeatMode) {}

    /** Shuffling has been turned on or off. */
    default void onShuffleModeEnabledChanged(boolean shuffleModeEnabled) {}

    /** Playback has failed, and the player is idle. */
    default void onPlayerError(PlaybackException error) {}

    /** An error has come, or has been cleared by {@link Player#prepare}. */
    default void onPlayerErrorChanged(@Nullable PlaybackException error) {}

    /** Playback goes on without something, such as a track that cannot be decoded. */
    default void onWarning(PlaybackException warning) {}

    /** The position has jumped, within an item or to another. */
    default void onPositionDiscontinuity(
        PositionInfo oldPosition, PositionInfo newPosition, DiscontinuityReason reason) {}

    /** The speed or the pitch is another. */
    default void onPlaybackParametersChanged(PlaybackParameters playbackParameters) {}

    /** Other calls are available; this is the time to enable and disable buttons. */
    default void onAvailableCommandsChanged(Set<Command> availableCommands) {}

    /** {@link Player#getMediaMetadata} has a new value. */
    default void onMediaMetadataChanged(MediaMetadata mediaMetadata) {}

    /** {@link Player#getPlaylistMetadata} has a new value. */
    default void onPlaylistMetadataChanged(MediaMetadata mediaMetadata) {}

    /** {@link Player#seekBack} goes another distance. */
    default void onSeekBackIncrementChanged(long seekBackIncrementMs) {}

    /** {@link Player#seekForward} goes another distance. */
    default void onSeekForwardIncrementChanged(long seekForwardIncrementMs) {}

    /** {@link Player#getMaxSeekToPreviousPosition} has a new value. */
    default void onMaxSeekToPreviousPositionChanged(long maxSeekToPreviousPositionMs) {}

    /** The wishes about tracks are others. Their effect comes with {@link #onTracksChanged}. */
    default void onTrackSelectionParametersChanged(TrackSelectionParameters parameters) {}

    /** The sound has another purpose. */
    default void onAudioAttributesChanged(AudioAttributes audioAttributes) {}

    /** The player's own gain is another. */
    default void onVolumeChanged(float volume) {}

    /** The sound device, or the range of its volume, is another. */
    default void onDeviceInfoChanged(DeviceInfo deviceInfo) {}

    /** The system's volume or its muting has changed, by this player or by another program. */
    default void onDeviceVolumeChanged(int volume, boolean muted) {}

    /** The shortening of silences has been turned on or off. */
    default void onSkipSilenceEnabledChanged(boolean skipSilenceEnabled) {}

    /** The picture has another size or pixel shape, or there is none any more. */
    default void onVideoSizeChanged(VideoSize videoSize) {}

    /** The video output has another size in device pixels; -1 if it has none. */
    default void onSurfaceSizeChanged(int width, int height) {}

    /** The first frame since a start, a seek, a new item or a new output has been shown. */
    default void onRenderedFirstFrame() {}

    /** Other subtitles are due, in place of all before; an empty group clears them. */
    default void onCues(CueGroup cueGroup) {}

    /** Playback has reached timed metadata, such as an ID3 tag or a radio station's title. */
    default void onMetadata(Metadata metadata) {}
  }

  /** A kind of change; each has the {@link Listener} method of the same name. */
  enum Event {
    /** {@link Listener#onTimelineChanged}. */
    TIMELINE_CHANGED,
    /** {@link Listener#onMediaItemTransition}. */
    MEDIA_ITEM_TRANSITION,
    /** {@link Listener#onTracksChanged}. */
    TRACKS_CHANGED,
    /** {@link Listener#onIsLoadingChanged}. */
    IS_LOADING_CHANGED,
    /** {@link Listener#onPlaybackStateChanged}. */
    PLAYBACK_STATE_CHANGED,
    /** {@link Listener#onPlayWhenReadyChanged}. */
    PLAY_WHEN_READY_CHANGED,
    /** {@link Listener#onPlaybackSuppressionReasonChanged}. */
    PLAYBACK_SUPPRESSION_REASON_CHANGED,
    /** {@link Listener#onIsPlayingChanged}. */
    IS_PLAYING_CHANGED,
    /** {@link Listener#onRepeatModeChanged}. */
    REPEAT_MODE_CHANGED,
    /** {@link Listener#onShuffleModeEnabledChanged}. */
    SHUFFLE_MODE_ENABLED_CHANGED,
    /** An error came or was cleared. */
    PLAYER_ERROR,
    /** {@link Listener#onWarning}. */
    WARNING,
    /** {@link Listener#onPositionDiscontinuity}. */
    POSITION_DISCONTINUITY,
    /** {@link Listener#onPlaybackParametersChanged}. */
    PLAYBACK_PARAMETERS_CHANGED,
    /** {@link Listener#onAvailableCommandsChanged}. */
    AVAILABLE_COMMANDS_CHANGED,
    /** {@link Listener#onMediaMetadataChanged}. */
    MEDIA_METADATA_CHANGED,
    /** {@link Listener#onPlaylistMetadataChanged}. */
    PLAYLIST_METADATA_CHANGED,
    /** {@link Listener#onSeekBackIncrementChanged}. */
    SEEK_BACK_INCREMENT_CHANGED,
    /** {@link Listener#onSeekForwardIncrementChanged}. */
    SEEK_FORWARD_INCREMENT_CHANGED,
    /** {@link Listener#onMaxSeekToPreviousPositionChanged}. */
    MAX_SEEK_TO_PREVIOUS_POSITION_CHANGED,
    /** {@link Listener#onTrackSelectionParametersChanged}. */
    TRACK_SELECTION_PARAMETERS_CHANGED,
    /** {@link Listener#onAudioAttributesChanged}. */
    AUDIO_ATTRIBUTES_CHANGED,
    /** {@link Listener#onVolumeChanged}. */
    VOLUME_CHANGED,
    /** {@link Listener#onDeviceInfoChanged}. */
    DEVICE_INFO_CHANGED,
    /** {@link Listener#onDeviceVolumeChanged}. */
    DEVICE_VOLUME_CHANGED,
    /** {@link Listener#onSkipSilenceEnabledChanged}. */
    SKIP_SILENCE_ENABLED_CHANGED,
    /** {@link Listener#onVideoSizeChanged}. */
    VIDEO_SIZE_CHANGED,
    /** {@link Listener#onSurfaceSizeChanged}. */
    SURFACE_SIZE_CHANGED,
    /** {@link Listener#onRenderedFirstFrame}. */
    RENDERED_FIRST_FRAME,
    /** {@link Listener#onCues}. */
    CUES,
    /** {@link Listener#onMetadata}. */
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

    /** Returns whether an event is among these. */
    public boolean contains(Event event) {
      return events.contains(event);
    }

    /** Returns whether any of the candidates is. */
    public boolean containsAny(Event... candidates) {
      return Arrays.stream(candidates).anyMatch(events::contains);
    }

    /** Returns the number of kinds of change. */
    public int size() {
      return events.size();
    }

    /** Returns the events as a set that cannot be changed. */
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

    /** The item, or null if the playlist is empty. */
    public final @Nullable MediaItem mediaItem;

    /** The period's index in the timeline as it was on this side of the jump. */
    public final int periodIndex;

    /** The position in the ad if there is one, else in the item. */
    public final long positionMs;

    /** The position in the item; during an ad, where the content will resume. */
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

package dev.kinora;

import dev.kinora.text.CueGroup;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Passes every call on to another player, so that a subclass can change or hide a few.
 *
 * <p>Each method is forwarded on its own: overriding {@link #setPlayWhenReady} does not catch
 * {@link #play}. Listeners hear of the other player's changes, except that {@code onEvents} names
 * this one.
 */
public class ForwardingPlayer implements Player {
  private final Player player;

  /** Creates one that passes calls on to a player. */
  public ForwardingPlayer(Player player) {
    this.player = player;
  }

  /** Returns the player to which calls go. */
  public final Player getWrappedPlayer() {
    return player;
  }

  @Override
  public void addListener(Listener listener) {
    player.addListener(new RelayedListener(listener, this));
  }

  @Override
  public void removeListener(Listener listener) {
    player.removeListener(new RelayedListener(listener, this));
  }

  @Override
  public PlayerState getState() {
    return player.getState();
  }

  @Override
  public void prepare() {
    player.prepare();
  }

  @Override
  public void play() {
    player.play();
  }

  @Override
  public void pause() {
    player.pause();
  }

  @Override
  public void stop() {
    player.stop();
  }

  @Override
  public void release() {
    player.release();
  }

  @Override
  public void setPlayWhenReady(boolean playWhenReady) {
    player.setPlayWhenReady(playWhenReady);
  }

  @Override
  public boolean getPlayWhenReady() {
    return player.getPlayWhenReady();
  }

  @Override
  public PlaybackState getPlaybackState() {
    return player.getPlaybackState();
  }

  @Override
  public boolean isPlaying() {
    return player.isPlaying();
  }

  @Override
  public boolean isLoading() {
    return player.isLoading();
  }

  @Override
  public PlaybackSuppressionReason getPlaybackSuppressionReason() {
    return player.getPlaybackSuppressionReason();
  }

  @Override
  public @Nullable PlaybackException getPlayerError() {
    return player.getPlayerError();
  }

  @Override
  public void setMediaItem(MediaItem item) {
    player.setMediaItem(item);
  }

  @Override
  public void setMediaItem(MediaItem item, boolean resetPosition) {
    player.setMediaItem(item, resetPosition);
  }

  @Override
  public void setMediaItem(MediaItem item, long startPositionMs) {
    player.setMediaItem(item, startPositionMs);
  }

  @Override
  public void setMediaItems(List<MediaItem> items) {
    player.setMediaItems(items);
  }

  @Override
  public void setMediaItems(List<MediaItem> items, boolean resetPosition) {
    player.setMediaItems(items, resetPosition);
  }

  @Override
  public void setMediaItems(List<MediaItem> items, int startIndex, long startPositionMs) {
    player.setMediaItems(items, startIndex, startPositionMs);
  }

  @Override
  public void addMediaItem(MediaItem item) {
    player.addMediaItem(item);
  }

  @Override
  public void addMediaItem(int index, MediaItem item) {
    player.addMediaItem(index, item);
  }

  @Override
  public void addMediaItems(List<MediaItem> items) {
    player.addMediaItems(items);
  }

  @Override
  public void addMediaItems(int index, List<MediaItem> items) {
    player.addMediaItems(index, items);
  }

  @Override
  public void moveMediaItem(int currentIndex, int newIndex) {
    player.moveMediaItem(currentIndex, newIndex);
  }

  @Override
  public void moveMediaItems(int fromIndex, int toIndex, int newIndex) {
    player.moveMediaItems(fromIndex, toIndex, newIndex);
  }

  @Override
  public void replaceMediaItem(int index, MediaItem item) {
    player.replaceMediaItem(index, item);
  }

  @Override
  public void replaceMediaItems(int fromIndex, int toIndex, List<MediaItem> items) {
    player.replaceMediaItems(fromIndex, toIndex, items);
  }

  @Override
  public void removeMediaItem(int index) {
    player.removeMediaItem(index);
  }

  @Override
  public void removeMediaItems(int fromIndex, int toIndex) {
    player.removeMediaItems(fromIndex, toIndex);
  }

  @Override
  public void clearMediaItems() {
    player.clearMediaItems();
  }

  @Override
  public int getMediaItemCount() {
    return player.getMediaItemCount();
  }

  @Override
  public MediaItem getMediaItemAt(int index) {
    return player.getMediaItemAt(index);
  }

  @Override
  public @Nullable MediaItem getCurrentMediaItem() {
    return player.getCurrentMediaItem();
  }

  @Override
  public int getCurrentMediaItemIndex() {
    return player.getCurrentMediaItemIndex();
  }

  @Override
  public int getNextMediaItemIndex() {
    return player.getNextMediaItemIndex();
  }

  @Override
  public int getPreviousMediaItemIndex() {
    return player.getPreviousMediaItemIndex();
  }

  @Override
  public boolean hasNextMediaItem() {
    return player.hasNextMediaItem();
  }

  @Override
  public boolean hasPreviousMediaItem() {
    return player.hasPreviousMediaItem();
  }

  @Override
  public void setRepeatMode(RepeatMode repeatMode) {
    player.setRepeatMode(repeatMode);
  }

  @Override
  public RepeatMode getRepeatMode() {
    return player.getRepeatMode();
  }

  @Override
  public void setShuffleModeEnabled(boolean enabled) {
    player.setShuffleModeEnabled(enabled);
  }

  @Override
  public boolean getShuffleModeEnabled() {
    return player.getShuffleModeEnabled();
  }

  @Override
  public void seekTo(long positionMs) {
    player.seekTo(positionMs);
  }

  @Override
  public void seekTo(int mediaItemIndex, long positionMs) {
    player.seekTo(mediaItemIndex, positionMs);
  }

  @Override
  public void seekToDefaultPosition() {
    player.seekToDefaultPosition();
  }

  @Override
  public void seekToDefaultPosition(int mediaItemIndex) {
    player.seekToDefaultPosition(mediaItemIndex);
  }

  @Override
  public void seekBack() {
    player.seekBack();
  }

  @Override
  public void seekForward() {
    player.seekForward();
  }

  @Override
  public void seekToPrevious() {
    player.seekToPrevious();
  }

  @Override
  public void seekToNext() {
    player.seekToNext();
  }

  @Override
  public void seekToPreviousMediaItem() {
    player.seekToPreviousMediaItem();
  }

  @Override
  public void seekToNextMediaItem() {
    player.seekToNextMediaItem();
  }

  @Override
  public long getSeekBackIncrement() {
    return player.getSeekBackIncrement();
  }

  @Override
  public long getSeekForwardIncrement() {
    return player.getSeekForwardIncrement();
  }

  @Override
  public long getMaxSeekToPreviousPosition() {
    return player.getMaxSeekToPreviousPosition();
  }

  @Override
  public long getCurrentPosition() {
    return player.getCurrentPosition();
  }

  @Override
  public long getDuration() {
    return player.getDuration();
  }

  @Override
  public long getBufferedPosition() {
    return player.getBufferedPosition();
  }

  @Override
  public int getBufferedPercentage() {
    return player.getBufferedPercentage();
  }

  @Override
  public long getTotalBufferedDuration() {
    return player.getTotalBufferedDuration();
  }

  @Override
  public Timeline getCurrentTimeline() {
    return player.getCurrentTimeline();
  }

  @Override
  public int getCurrentPeriodIndex() {
    return player.getCurrentPeriodIndex();
  }

  @Override
  public @Nullable Object getCurrentManifest() {
    return player.getCurrentManifest();
  }

  @Override
  public boolean isCurrentMediaItemDynamic() {
    return player.isCurrentMediaItemDynamic();
  }

  @Override
  public boolean isCurrentMediaItemLive() {
    return player.isCurrentMediaItemLive();
  }

  @Override
  public boolean isCurrentMediaItemSeekable() {
    return player.isCurrentMediaItemSeekable();
  }

  @Override
  public long getCurrentLiveOffset() {
    return player.getCurrentLiveOffset();
  }

  @Override
  public boolean isPlayingAd() {
    return player.isPlayingAd();
  }

  @Override
  public int getCurrentAdGroupIndex() {
    return player.getCurrentAdGroupIndex();
  }

  @Override
  public int getCurrentAdIndexInAdGroup() {
    return player.getCurrentAdIndexInAdGroup();
  }

  @Override
  public long getContentPosition() {
    return player.getContentPosition();
  }

  @Override
  public long getContentDuration() {
    return player.getContentDuration();
  }

  @Override
  public long getContentBufferedPosition() {
    return player.getContentBufferedPosition();
  }

  @Override
  public Tracks getCurrentTracks() {
    return player.getCurrentTracks();
  }

  @Override
  public void setTrackSelectionParameters(TrackSelectionParameters parameters) {
    player.setTrackSelectionParameters(parameters);
  }

  @Override
  public TrackSelectionParameters getTrackSelectionParameters() {
    return player.getTrackSelectionParameters();
  }

  @Override
  public CueGroup getCurrentCues() {
    return player.getCurrentCues();
  }

  @Override
  public MediaMetadata getMediaMetadata() {
    return player.getMediaMetadata();
  }

  @Override
  public void setPlaylistMetadata(MediaMetadata metadata) {
    player.setPlaylistMetadata(metadata);
  }

  @Override
  public MediaMetadata getPlaylistMetadata() {
    return player.getPlaylistMetadata();
  }

  @Override
  public void setVolume(float volume) {
    player.setVolume(volume);
  }

  @Override
  public float getVolume() {
    return player.getVolume();
  }

  @Override
  public void setPlaybackParameters(PlaybackParameters parameters) {
    player.setPlaybackParameters(parameters);
  }

  @Override
  public PlaybackParameters getPlaybackParameters() {
    return player.getPlaybackParameters();
  }

  @Override
  public void setPlaybackSpeed(float speed) {
    player.setPlaybackSpeed(speed);
  }

  @Override
  public void setSkipSilenceEnabled(boolean enabled) {
    player.setSkipSilenceEnabled(enabled);
  }

  @Override
  public boolean getSkipSilenceEnabled() {
    return player.getSkipSilenceEnabled();
  }

  @Override
  public void setAudioAttributes(AudioAttributes attributes, boolean handleAudioFocus) {
    player.setAudioAttributes(attributes, handleAudioFocus);
  }

  @Override
  public AudioAttributes getAudioAttributes() {
    return player.getAudioAttributes();
  }

  @Override
  public DeviceInfo getDeviceInfo() {
    return player.getDeviceInfo();
  }

  @Override
  public int getDeviceVolume() {
    return player.getDeviceVolume();
  }

  @Override
  public void setDeviceVolume(int volume) {
    player.setDeviceVolume(volume);
  }

  @Override
  public void increaseDeviceVolume() {
    player.increaseDeviceVolume();
  }

  @Override
  public void decreaseDeviceVolume() {
    player.decreaseDeviceVolume();
  }

  @Override
  public boolean isDeviceMuted() {
    return player.isDeviceMuted();
  }

  @Override
  public void setDeviceMuted(boolean muted) {
    player.setDeviceMuted(muted);
  }

  @Override
  public void setVideoOutput(@Nullable VideoOutput output) {
    player.setVideoOutput(output);
  }

  @Override
  public void clearVideoOutput() {
    player.clearVideoOutput();
  }

  @Override
  public void clearVideoOutput(VideoOutput output) {
    player.clearVideoOutput(output);
  }

  @Override
  public VideoSize getVideoSize() {
    return player.getVideoSize();
  }

  @Override
  public Size getSurfaceSize() {
    return player.getSurfaceSize();
  }

  @Override
  public Set<Command> getAvailableCommands() {
    return player.getAvailableCommands();
  }

  @Override
  public boolean isCommandAvailable(Command command) {
    return player.isCommandAvailable(command);
  }

  @Override
  public boolean canAdvertiseSession() {
    return player.canAdvertiseSession();
  }
}

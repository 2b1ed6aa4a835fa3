package dev.kinora;

import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** The effect on a state of the calls that start, stop or move playback. */
final class Moves {
  private Moves() {}

  static Change prepare(PlayerState state) {
    if (state.playbackState != PlaybackState.IDLE) {
      return Change.to(state);
    }
    return Change.to(
        state
            .buildUpon()
            .nextGeneration()
            .setPlayerError(null)
            .setPlaybackState(
                state.timeline.isEmpty() ? PlaybackState.ENDED : PlaybackState.BUFFERING)
            .build());
  }

  static Change stop(PlayerState state) {
    return Change.to(
        state.playbackState == PlaybackState.IDLE ? state : halted(state, PlaybackState.IDLE));
  }

  static Change seek(PlayerState state, Navigation.Target target) {
    Timeline timeline = state.timeline;
    if (!timeline.isEmpty() && target.index() >= timeline.getWindowCount()) {
      return Change.to(state);
    }
    ItemTimeline item = state.currentItemTimeline();
    boolean sameItem = target.index() == state.position.mediaItemIndex();
    if (sameItem && target.positionUs() > 0 && !item.isSeekable && !item.isPlaceholder()) {
      return Change.to(state);
    }
    Change moved = moveTo(state, timeline, target, DiscontinuityReason.SEEK);
    long positionUs = moved.state().position.positionUs();
    PlaybackPosition old = state.position;
    if (!sameItem || positionUs < old.positionUs() || positionUs > old.bufferedPositionUs()) {
      return moved;
    }
    PlayerState keepingBuffer =
        moved.state().buildUpon().setPosition(old.movedTo(positionUs)).build();
    return new Change(keepingBuffer, moved.jump(), moved.restartsItem(), moved.toDefaultPosition());
  }

  /** Returns the state with a timeline and a position in it that playback has yet to reach. */
  static Change moveTo(
      PlayerState state,
      Timeline timeline,
      Navigation.Target target,
      @Nullable DiscontinuityReason jump) {
    ItemTimeline item =
        timeline.isEmpty() ? ItemTimeline.PLACEHOLDER : timeline.entry(target.index()).timeline();
    boolean toDefault =
        target.positionUs() == Times.UNSET || !(item.isSeekable || item.isPlaceholder());
    long positionUs =
        toDefault
            ? item.defaultItemTimeAt(state.realtimeUs) - item.windowStartUs
            : Math.max(0, target.positionUs());
    if (item.durationUs != Times.UNSET) {
      positionUs = Math.min(positionUs, item.durationUs);
    }
    PlayerState.Builder builder =
        state
            .buildUpon()
            .nextGeneration()
            .setTimeline(timeline)
            .setPosition(PlaybackPosition.of(target.index(), positionUs));
    if (timeline.isEmpty() || !timeline.entry(target.index()).uid().equals(state.currentUid())) {
      builder
          .setCurrentTracks(Tracks.EMPTY)
          .setStreamMetadata(MediaMetadata.EMPTY)
          .setCurrentCues(CueGroup.EMPTY);
    }
    if (state.playbackState != PlaybackState.IDLE) {
      builder.setPlaybackState(timeline.isEmpty() ? PlaybackState.ENDED : PlaybackState.BUFFERING);
    }
    if (timeline.isEmpty()) {
      builder.setIsLoading(false).setVideoSize(VideoSize.UNKNOWN);
    }
    return new Change(builder.build(), jump, target.wraps(), toDefault);
  }

  /** Returns the state with nothing loading or loaded. */
  static PlayerState halted(PlayerState state, PlaybackState playbackState) {
    return state
        .buildUpon()
        .nextGeneration()
        .setPlaybackState(playbackState)
        .setIsLoading(false)
        .setCurrentCues(CueGroup.EMPTY)
        .setPosition(
            PlaybackPosition.of(
                state.position.mediaItemIndex(), state.position.contentPositionUs()))
        .build();
  }
}

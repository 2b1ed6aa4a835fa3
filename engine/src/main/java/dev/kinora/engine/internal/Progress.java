package dev.kinora.engine.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.Tracks;
import java.util.function.UnaryOperator;

/**
 * Where playback is, in the form of a change to the player's state. It is applied at once, on the
 * playback thread, to a state that may hold a newer playlist than the one it was worked out from.
 *
 * @param timeUs the position on the renderers' timeline
 * @param realtimeUs when that position was read
 */
record Progress(
    PeriodQueue queue,
    QueuedPeriod period,
    long timeUs,
    long realtimeUs,
    PlaybackState playbackState,
    boolean loading)
    implements UnaryOperator<PlayerState> {

  @Override
  public PlayerState apply(PlayerState state) {
    Timeline timeline = state.timeline;
    for (OpenItem item : queue.items()) {
      int index = timeline.getIndexOfWindow(item.uid, item.index);
      ItemTimeline known = item.timeline();
      if (index != Player.INDEX_UNSET && known != null) {
        timeline = timeline.withItemTimeline(index, known);
      }
    }
    PlayerState.Builder builder =
        state
            .buildUpon()
            .setTimeline(timeline)
            .setPlaybackState(playbackState)
            .setIsLoading(loading);
    int index = timeline.getIndexOfWindow(period.item.uid, period.item.index);
    if (period.span() != null) {
      builder.setPosition(position(index), realtimeUs);
    } else if (!period.hasBegun()) {
      builder.setPosition(PlaybackPosition.of(index, 0), realtimeUs);
    }
    if (period.isPrepared()) {
      builder
          .setCurrentTracks(period.tracks().tracks())
          .setStreamMetadata(period.media().metadata());
    } else if (!period.hasBegun()) {
      builder.setCurrentTracks(Tracks.EMPTY).setStreamMetadata(MediaMetadata.EMPTY);
    }
    return builder.build();
  }

  private PlaybackPosition position(int index) {
    QueuedPeriod lastOfItem = period;
    for (QueuedPeriod next = queue.after(period);
        next != null && !next.startsItem && next.isPrepared();
        next = queue.after(next)) {
      lastOfItem = next;
    }
    long positionUs = period.toPositionUs(timeUs);
    return new PlaybackPosition(
        index,
        positionUs,
        Math.max(positionUs, lastOfItem.toPositionUs(lastOfItem.bufferedUs())),
        Math.max(0, queue.loading().bufferedUs() - timeUs),
        null);
  }
}

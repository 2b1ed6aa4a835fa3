package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.AdBreak;
import dev.kinora.ItemTimeline;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackPosition;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.Tracks;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where playback is, in the form of a change to the player's state. It is applied at once, on the
 * playback thread, to a state that may hold a newer playlist than the one it was worked out from.
 *
 * @param timeUs the position on the renderers' timeline
 * @param realtimeUs when that position was read
 * @param cues null if they are not known yet
 */
record Progress(
    PeriodQueue queue,
    QueuedPeriod period,
    long timeUs,
    long realtimeUs,
    PlaybackState playbackState,
    boolean loading,
    @Nullable CueGroup cues)
    implements UnaryOperator<PlayerState> {

  @Override
  public PlayerState apply(PlayerState state) {
    Timeline timeline = state.timeline;
    for (OpenItem item : queue.items().all()) {
      int index =
          item.index == Player.INDEX_UNSET
              ? item.index
              : timeline.getIndexOfWindow(item.uid, item.index);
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
    boolean newItem =
        index != state.position.mediaItemIndex()
            || (!period.hasBegun() && period.step.startsItem());
    if (period.isAdLeft()) {
      builder.setPosition(
          PlaybackPosition.of(index, requireNonNull(inAd()).contentPositionUs()), realtimeUs);
    } else if (period.span() != null) {
      builder.setPosition(position(index), realtimeUs);
    } else if (newItem || period.step.ad() != null) {
      builder.setPosition(new PlaybackPosition(index, 0, 0, 0, inAd()), realtimeUs);
    }
    CueGroup due = newItem || playbackState == PlaybackState.ENDED ? CueGroup.EMPTY : cues;
    if (due != null && !due.cues.equals(state.currentCues.cues)) {
      builder.setCurrentCues(due);
    }
    if (newItem) {
      builder.setCurrentTracks(Tracks.EMPTY).setStreamMetadata(MediaMetadata.EMPTY);
    }
    if (period.isPrepared()) {
      builder.setCurrentTracks(period.tracks().tracks());
      if (period.step.ad() == null) {
        builder.setStreamMetadata(period.metadata());
      }
    }
    return builder.build();
  }

  private PlaybackPosition position(int index) {
    long positionUs = period.toPositionUs(timeUs);
    return new PlaybackPosition(
        index,
        positionUs,
        Math.max(positionUs, bufferedPositionUs(period.source)),
        Math.max(0, queue.loading().bufferedUs() - timeUs),
        inAd());
  }

  /** Returns how far the content or an ad is loaded in this pass through the item. */
  private long bufferedPositionUs(OpenItem source) {
    long bufferedUs = 0;
    QueuedPeriod next = period;
    do {
      if (next.isPrepared() && next.source.equals(source)) {
        bufferedUs = next.toPositionUs(next.bufferedUs());
      }
      next = queue.after(next);
    } while (next != null && !next.step.startsItem());
    return bufferedUs;
  }

  private PlaybackPosition.@Nullable InAd inAd() {
    Step.AdTurn turn = period.step.ad();
    if (turn == null) {
      return null;
    }
    ItemTimeline content = requireNonNull(period.item.timeline());
    ItemTimeline own = period.source.timeline();
    AdBreak adBreak = period.item.adBreak(turn.breakId());
    long resumeUs = turn.resumeUs() == Times.UNSET ? content.defaultItemTimeUs() : turn.resumeUs();
    if (content.durationUs != Times.UNSET || resumeUs == AdBreak.POST_ROLL_US) {
      resumeUs = Math.min(resumeUs, content.windowStartUs + Math.max(0, content.durationUs));
    }
    long contentPositionUs = resumeUs - content.windowStartUs;
    boolean listed = adBreak != null && turn.index() < adBreak.ads().size();
    return new PlaybackPosition.InAd(
        Math.max(0, adBreak == null ? 0 : content.adBreaks.indexOf(adBreak)),
        turn.index(),
        own == null ? Times.UNSET : own.durationUs,
        listed
            ? Times.msToUs(requireNonNull(adBreak).ads().get(turn.index()).skipOffsetMs())
            : Times.UNSET,
        contentPositionUs,
        Math.max(contentPositionUs, bufferedPositionUs(period.item)));
  }
}

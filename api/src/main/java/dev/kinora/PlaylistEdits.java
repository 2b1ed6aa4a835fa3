package dev.kinora;

import dev.kinora.time.Times;

/** The effect on a state of the calls that edit the playlist. Indices are not negative here. */
final class PlaylistEdits {
  private PlaylistEdits() {}

  /** Replaces the playlist. An index of {@link Player#INDEX_UNSET} means the first to play. */
  static Change set(PlayerState state, Timeline items, int index, long positionUs) {
    if (items.isEmpty() && state.timeline.isEmpty()) {
      return Change.to(state);
    }
    Navigation.Target target =
        index == Player.INDEX_UNSET || index >= items.getWindowCount()
            ? new Navigation.Target(
                Math.max(0, items.getFirstWindowIndex(state.shuffleModeEnabled)), Times.UNSET)
            : new Navigation.Target(index, positionUs);
    Timeline timeline =
        state.shuffleModeEnabled && !items.isEmpty() ? items.shuffledFrom(target.index()) : items;
    return Moves.moveTo(
        state, timeline, target, state.timeline.isEmpty() ? null : DiscontinuityReason.REMOVE);
  }

  /** Replaces the playlist and keeps the index and the position, where they have been chosen. */
  static Change setKeepingPosition(PlayerState state, Timeline items, boolean atDefaultPosition) {
    boolean untouched =
        state.timeline.isEmpty() && atDefaultPosition && state.position.mediaItemIndex() == 0;
    return set(
        state,
        items,
        untouched ? Player.INDEX_UNSET : state.position.mediaItemIndex(),
        atDefaultPosition ? Times.UNSET : state.position.contentPositionUs());
  }

  static Change move(PlayerState state, int from, int requestedTo, int requestedIndex) {
    Timeline timeline = state.timeline;
    int to = Math.min(requestedTo, timeline.getWindowCount());
    int count = to - from;
    int newIndex = Math.min(requestedIndex, timeline.getWindowCount() - count);
    if (count <= 0 || newIndex == from) {
      return Change.to(state);
    }
    Timeline moved =
        timeline
            .splice(from, to, Timeline.EMPTY)
            .splice(newIndex, newIndex, timeline.slice(from, to));
    int current = state.position.mediaItemIndex();
    if (current >= from && current < to) {
      return keepingCurrent(state, moved, newIndex + current - from);
    }
    int withoutRange = current >= to ? current - count : current;
    return keepingCurrent(
        state, moved, withoutRange >= newIndex ? withoutRange + count : withoutRange);
  }

  /** Replaces a range of a playlist that is not empty; adding and removing are cases of this. */
  static Change replace(PlayerState state, int from, int requestedTo, Timeline items) {
    Timeline timeline = state.timeline;
    int to = Math.min(requestedTo, timeline.getWindowCount());
    if (from > to || (from == to && items.isEmpty())) {
      return Change.to(state);
    }
    Timeline inserted = carryOver(timeline, from, to, items);
    Timeline edited = timeline.splice(from, to, inserted);
    int growth = inserted.getWindowCount() - (to - from);
    int current = state.position.mediaItemIndex();
    if (current < from || current >= to) {
      return keepingCurrent(state, edited, current < from ? current : current + growth);
    }
    if (current - from < inserted.getWindowCount()
        && inserted.entry(current - from).uid().equals(state.currentUid())) {
      return keepingCurrent(state, edited, current);
    }
    int successor = inserted.isEmpty() ? successor(state, from, to) : from;
    if (successor != Player.INDEX_UNSET) {
      return Moves.moveTo(
          state, edited, new Navigation.Target(successor, Times.UNSET), DiscontinuityReason.REMOVE);
    }
    int first = Math.max(0, edited.getFirstWindowIndex(state.shuffleModeEnabled));
    PlayerState rewound =
        Moves.moveTo(state, edited, new Navigation.Target(first, Times.UNSET), null).state();
    PlaybackState ended =
        state.playbackState == PlaybackState.IDLE ? PlaybackState.IDLE : PlaybackState.ENDED;
    return new Change(Moves.halted(rewound, ended), DiscontinuityReason.REMOVE, false, true);
  }

  /**
   * Turns shuffling on or off. The current item opens the shuffled order, so all others follow it.
   */
  static Change shuffle(PlayerState state, boolean enabled) {
    PlayerState.Builder builder = state.buildUpon().setShuffleModeEnabled(enabled);
    if (enabled && !state.shuffleModeEnabled && !state.timeline.isEmpty()) {
      builder.setTimeline(state.timeline.shuffledFrom(state.position.mediaItemIndex()));
    }
    return Change.to(builder.build());
  }

  /**
   * Gives each new item the shuffled place of the one that it replaces, and its whole identity if
   * both play the same.
   */
  private static Timeline carryOver(Timeline timeline, int from, int to, Timeline items) {
    Timeline result = items;
    for (int i = 0; i < Math.min(to - from, items.getWindowCount()); i++) {
      PlaylistEntry old = timeline.entry(from + i);
      PlaylistEntry fresh = items.entry(i);
      result =
          result.with(
              i,
              old.item().playsSameAs(fresh.item())
                  ? old.withItem(fresh.item())
                  : fresh.withShuffleKey(old.shuffleKey()));
    }
    return result;
  }

  /** Returns the index, after a removal, of the next item in play order that survives it. */
  private static int successor(PlayerState state, int from, int to) {
    RepeatMode repeat = state.repeatMode == RepeatMode.ALL ? RepeatMode.ALL : RepeatMode.OFF;
    int index = state.position.mediaItemIndex();
    for (int steps = 0; steps < to - from; steps++) {
      index = state.timeline.getNextWindowIndex(index, repeat, state.shuffleModeEnabled);
      if (index < from || index >= to) {
        return index >= to ? index - (to - from) : index;
      }
    }
    return Player.INDEX_UNSET;
  }

  private static Change keepingCurrent(PlayerState state, Timeline timeline, int index) {
    return Change.to(
        state.buildUpon().setTimeline(timeline).setPosition(state.position.atIndex(index)).build());
  }
}

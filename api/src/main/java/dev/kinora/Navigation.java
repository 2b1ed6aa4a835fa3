package dev.kinora;

import dev.kinora.time.Times;

/** Which moves a state allows, and where each of the relative ones leads. */
final class Navigation {
  private Navigation() {}

  /**
   * The destination of a seek.
   *
   * @param positionUs in the item's window, or {@link Times#UNSET} for its default position
   * @param wraps whether the move went round the playlist, which starts even the same item anew
   */
  record Target(int index, long positionUs, boolean wraps) {
    Target(int index, long positionUs) {
      this(index, positionUs, false);
    }
  }

  static boolean allows(PlayerState state, Command command) {
    ItemTimeline item = state.currentItemTimeline();
    boolean inContent = state.position.ad() == null;
    // Nobody knows yet whether a placeholder is seekable, and a seek must not be lost meanwhile.
    boolean seekable = item.isSeekable || item.isPlaceholder();
    return switch (command) {
      case SEEK_TO_DEFAULT_POSITION, SEEK_TO_MEDIA_ITEM -> inContent;
      case SEEK_IN_CURRENT_MEDIA_ITEM -> inContent && seekable;
      case SEEK_BACK, SEEK_FORWARD -> inContent && seekable && !state.timeline.isEmpty();
      case SEEK_TO_PREVIOUS_MEDIA_ITEM -> inContent && hasPrevious(state);
      case SEEK_TO_NEXT_MEDIA_ITEM -> inContent && hasNext(state);
      case SEEK_TO_PREVIOUS ->
          inContent && !state.timeline.isEmpty() && (hasPrevious(state) || canRestart(item));
      case SEEK_TO_NEXT -> inContent && (hasNext(state) || (item.isLive && item.isDynamic));
      case SET_DEVICE_VOLUME, ADJUST_DEVICE_VOLUME ->
          state.deviceInfo.maxVolume > state.deviceInfo.minVolume;
      default -> true;
    };
  }

  static boolean hasNext(PlayerState state) {
    return !state.timeline.isEmpty()
        && (state.repeatMode == RepeatMode.ALL
            || !state.timeline.isLast(state.position.mediaItemIndex(), state.shuffleModeEnabled));
  }

  static boolean hasPrevious(PlayerState state) {
    return !state.timeline.isEmpty()
        && (state.repeatMode == RepeatMode.ALL
            || !state.timeline.isFirst(state.position.mediaItemIndex(), state.shuffleModeEnabled));
  }

  static int nextIndex(PlayerState state) {
    return hasNext(state)
        ? state.timeline.getNextWindowIndex(
            state.position.mediaItemIndex(), RepeatMode.ALL, state.shuffleModeEnabled)
        : Player.INDEX_UNSET;
  }

  static int previousIndex(PlayerState state) {
    return hasPrevious(state)
        ? state.timeline.getPreviousWindowIndex(
            state.position.mediaItemIndex(), RepeatMode.ALL, state.shuffleModeEnabled)
        : Player.INDEX_UNSET;
  }

  static Target inCurrent(PlayerState state, long positionUs) {
    return new Target(state.position.mediaItemIndex(), positionUs);
  }

  static Target by(PlayerState state, long offsetMs) {
    ItemTimeline item = state.currentItemTimeline();
    long positionUs = state.position.positionUs() + Times.msToUs(offsetMs);
    // Playback would stall at a live window's very end, so skipping ahead stops short of it.
    boolean reachesLive =
        offsetMs > 0
            && item.isLive
            && item.isDynamic
            && item.windowStartUs + positionUs >= item.defaultItemTimeAt(state.realtimeUs);
    return inCurrent(state, reachesLive ? Times.UNSET : positionUs);
  }

  static Target nextItem(PlayerState state) {
    return new Target(nextIndex(state), Times.UNSET, true);
  }

  static Target previousItem(PlayerState state) {
    return new Target(previousIndex(state), Times.UNSET, true);
  }

  static Target next(PlayerState state) {
    return hasNext(state) ? nextItem(state) : inCurrent(state, Times.UNSET);
  }

  static Target previous(PlayerState state) {
    boolean nearStart = state.getCurrentPosition() <= state.maxSeekToPreviousPositionMs;
    return hasPrevious(state) && (nearStart || !canRestart(state.currentItemTimeline()))
        ? previousItem(state)
        : inCurrent(state, 0);
  }

  private static boolean canRestart(ItemTimeline item) {
    return item.isSeekable || !item.isLive;
  }
}

package dev.kinora.app.internal.window;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.view.internal.words.Title;
import javax.swing.AbstractListModel;

/** A player's playlist as a list's model. It copies nothing, and names a row only when asked. */
final class PlaylistModel extends AbstractListModel<String> {
  private final Player player;
  private PlayerState state;

  PlaylistModel(Player player) {
    this.player = player;
    state = player.getState();
  }

  @Override
  public int getSize() {
    return state.timeline.getWindowCount();
  }

  @Override
  public String getElementAt(int index) {
    MediaItem item = state.timeline.getWindow(index).mediaItem;
    return Theme.plain(
        Title.of(index == current() ? state.getMediaMetadata() : item.mediaMetadata, item));
  }

  int current() {
    return state.position.mediaItemIndex();
  }

  void refresh() {
    int before = getSize();
    state = player.getState();
    if (getSize() > before) {
      fireIntervalAdded(this, before, getSize() - 1);
    } else if (getSize() < before) {
      fireIntervalRemoved(this, getSize(), before - 1);
    }
    if (getSize() > 0) {
      fireContentsChanged(this, 0, getSize() - 1);
    }
  }

  /** Plays an item, also after another has failed. */
  void play(int index) {
    player.seekToDefaultPosition(index);
    player.prepare();
    player.play();
    refresh();
  }

  /** An item that has failed takes its error with it. */
  void remove(int from, int to) {
    int current = player.getCurrentMediaItemIndex();
    player.removeMediaItems(from, to);
    if (player.getPlayerError() != null && from <= current && current < to) {
      player.prepare();
    }
    refresh();
  }

  /** Moves rows as near to a place as they can go, and returns where the first one now is. */
  int move(int from, int to, int wanted) {
    int place = Math.max(0, Math.min(getSize() - (to - from), wanted));
    player.moveMediaItems(from, to, place);
    refresh();
    return place;
  }
}

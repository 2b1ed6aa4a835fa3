package dev.kinora;

/**
 * An item at its place in a playlist.
 *
 * @param uid the same through moves and updates, and different for each time an item is added
 * @param shuffleKey different for each entry; the shuffled order is that of rising keys, so no edit
 *     has to maintain it
 */
record PlaylistEntry(Object uid, MediaItem item, long shuffleKey, ItemTimeline timeline) {
  PlaylistEntry withItem(MediaItem item) {
    return new PlaylistEntry(uid, item, shuffleKey, timeline);
  }

  PlaylistEntry withShuffleKey(long shuffleKey) {
    return new PlaylistEntry(uid, item, shuffleKey, timeline);
  }

  PlaylistEntry withTimeline(ItemTimeline timeline) {
    return new PlaylistEntry(uid, item, shuffleKey, timeline);
  }
}

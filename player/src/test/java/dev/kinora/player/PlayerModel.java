package dev.kinora.player;

import static dev.kinora.Player.INDEX_UNSET;
import static dev.kinora.Player.TIME_UNSET;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.RepeatMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;

/**
 * What a player must do with seekable media that loads in no time, written with plain lists.
 *
 * <p>Two things are the player's to choose, and the model is told of them: where new items fall in
 * the shuffled order, and which items it has looked into and so knows the length of.
 */
final class PlayerModel {
  /** An item at its place in the playlist. */
  static final class Entry {
    MediaItem item;
    boolean lengthIsKnown;

    Entry(MediaItem item) {
      this.item = item;
    }
  }

  final List<Entry> entries = new ArrayList<>();

  /** The jumps and item transitions that listeners must have heard of. */
  final List<String> story = new ArrayList<>();

  List<Entry> shuffled = new ArrayList<>();
  PlaybackState state = PlaybackState.IDLE;
  RepeatMode repeat = RepeatMode.OFF;
  boolean shuffle;
  boolean playWhenReady;
  float speed = 1;
  int index;
  long positionUs;

  /** Whether the current item must open the shuffled order, as it does when that is made anew. */
  boolean reshuffled;

  private final ToLongFunction<MediaItem> lengthsMs;
  private final IntSupplier firstShuffled;
  private boolean positionIsChosen;
  private long nowUs;

  PlayerModel(ToLongFunction<MediaItem> lengthsMs, IntSupplier firstShuffled) {
    this.lengthsMs = lengthsMs;
    this.firstShuffled = firstShuffled;
  }

  Entry current() {
    return entries.isEmpty() ? null : entries.get(index);
  }

  long lengthUs(Entry entry) {
    return lengthsMs.applyAsLong(entry.item) * 1000;
  }

  /** Returns the index of the item some places on in the play order. */
  int neighbour(int places) {
    List<Entry> order = shuffle ? shuffled : entries;
    int place = order.indexOf(current()) + places;
    if (order.isEmpty() || (repeat != RepeatMode.ALL && (place < 0 || place >= order.size()))) {
      return INDEX_UNSET;
    }
    return entries.indexOf(order.get(Math.floorMod(place, order.size())));
  }

  void prepare() {
    if (state == PlaybackState.IDLE) {
      state = entries.isEmpty() ? PlaybackState.ENDED : PlaybackState.BUFFERING;
    }
  }

  void setShuffle(boolean enabled) {
    reshuffled = enabled && !shuffle;
    shuffle = enabled;
  }

  void set(List<MediaItem> items, int startIndex, long startMs) {
    if (items.isEmpty() && entries.isEmpty()) {
      return;
    }
    String from = entries.isEmpty() ? null : place();
    entries.clear();
    items.forEach(item -> entries.add(new Entry(item)));
    boolean exists = startIndex >= 0 && startIndex < items.size();
    reshuffled = shuffle;
    int first = shuffle && !items.isEmpty() ? firstShuffled.getAsInt() : 0;
    goTo(exists ? startIndex : first, exists ? startMs : TIME_UNSET);
    tell(from, "REMOVE", "PLAYLIST_CHANGED");
  }

  void setKeepingPosition(List<MediaItem> items) {
    boolean untouched = entries.isEmpty() && index == 0 && !positionIsChosen;
    boolean keeps = positionIsChosen && index < items.size();
    long keptUs = positionUs;
    set(items, untouched ? INDEX_UNSET : index, keeps ? keptUs / 1000 : TIME_UNSET);
    positionUs = keeps ? keptUs : positionUs;
  }

  void add(int at, List<MediaItem> items) {
    int place = Math.min(at, entries.size());
    replace(place, place, items);
  }

  void move(int from, int to, int newIndex) {
    if (from < entries.size()) {
      Entry playing = current();
      List<Entry> range = entries.subList(from, Math.min(to, entries.size()));
      List<Entry> moved = List.copyOf(range);
      range.clear();
      entries.addAll(Math.min(newIndex, entries.size()), moved);
      index = entries.indexOf(playing);
    }
  }

  void replace(int from, int to, List<MediaItem> items) {
    if (from > entries.size()) {
      return;
    }
    if (entries.isEmpty()) {
      setKeepingPosition(items);
      return;
    }
    String before = place();
    Entry playing = current();
    List<Entry> following = new ArrayList<>();
    for (int i = 1; i < entries.size() && neighbour(i) != INDEX_UNSET; i++) {
      following.add(entries.get(neighbour(i)));
    }
    List<Entry> range = entries.subList(from, Math.min(to, entries.size()));
    List<Entry> added = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      MediaItem item = items.get(i);
      boolean same = i < range.size() && range.get(i).item.mediaId.equals(item.mediaId);
      added.add(same ? range.get(i) : new Entry(item));
      added.get(i).item = item;
    }
    range.clear();
    entries.addAll(from, added);
    shuffled.retainAll(entries);
    following.retainAll(entries);
    if (entries.contains(playing)) {
      index = entries.indexOf(playing);
      return;
    }
    if (!added.isEmpty()) {
      goTo(from, TIME_UNSET);
    } else if (!following.isEmpty()) {
      goTo(entries.indexOf(following.get(0)), TIME_UNSET);
    } else {
      goTo(shuffle && !entries.isEmpty() ? entries.indexOf(shuffled.get(0)) : 0, TIME_UNSET);
      state = state == PlaybackState.IDLE ? state : PlaybackState.ENDED;
    }
    tell(before, "REMOVE", "PLAYLIST_CHANGED");
  }

  void seek(int toIndex, long toMs) {
    if (entries.isEmpty() || toIndex < entries.size()) {
      String from = place();
      Entry playing = current();
      goTo(toIndex, toMs);
      tell(from, "SEEK", current() == playing ? null : "SEEK");
    }
  }

  void seekBy(long offsetMs) {
    if (!entries.isEmpty()) {
      String from = place();
      goToUs(index, positionUs + offsetMs * 1000);
      positionIsChosen = true;
      tell(from, "SEEK", null);
    }
  }

  void seekToNeighbour(int places) {
    if (neighbour(places) != INDEX_UNSET) {
      String from = place();
      goTo(neighbour(places), TIME_UNSET);
      tell(from, "SEEK", "SEEK");
    }
  }

  void seekToPrevious() {
    if (neighbour(-1) != INDEX_UNSET && positionUs / 1000 <= 3_000) {
      seekToNeighbour(-1);
    } else if (!entries.isEmpty()) {
      seek(index, 0);
    }
  }

  /** Lets the player's threads do all their work up to a time. */
  void runUntil(long timeUs) {
    long leftUs = (long) ((timeUs - nowUs) * (double) speed);
    nowUs = timeUs;
    if (state == PlaybackState.BUFFERING) {
      if (positionUs > lengthUs(current())) {
        String from = place();
        positionUs = lengthUs(current());
        tell(from, "SEEK_ADJUSTMENT", null);
      }
      state = PlaybackState.READY;
      positionIsChosen = true;
    }
    while (state == PlaybackState.READY) {
      long playedUs = playWhenReady ? Math.min(leftUs, lengthUs(current()) - positionUs) : 0;
      positionUs += playedUs;
      leftUs -= playedUs;
      int next = repeat == RepeatMode.ONE ? index : neighbour(1);
      if (positionUs < lengthUs(current()) || (next != INDEX_UNSET && !playWhenReady)) {
        return;
      } else if (next == INDEX_UNSET) {
        state = PlaybackState.ENDED;
      } else {
        String from = place();
        String reason = next == index ? "REPEAT" : "AUTO";
        index = next;
        positionUs = 0;
        tell(from, "AUTO_TRANSITION", reason);
      }
    }
  }

  private void goTo(int toIndex, long toMs) {
    goToUs(toIndex, toMs == TIME_UNSET ? 0 : toMs * 1000);
    positionIsChosen = toMs != TIME_UNSET;
  }

  private void goToUs(int toIndex, long toUs) {
    index = toIndex;
    boolean bounded = current() != null && current().lengthIsKnown;
    positionUs = Math.max(0, bounded ? Math.min(toUs, lengthUs(current())) : toUs);
    if (state != PlaybackState.IDLE) {
      state = entries.isEmpty() ? PlaybackState.ENDED : PlaybackState.BUFFERING;
    }
  }

  private String place() {
    return name() + "@" + positionUs / 1000;
  }

  private String name() {
    return current() == null ? null : current().item.mediaId;
  }

  private void tell(String from, String jump, String transition) {
    if (from != null) {
      story.add(jump + " " + from + " to " + place());
    }
    if (transition != null) {
      story.add("item " + name() + " " + transition);
    }
  }
}

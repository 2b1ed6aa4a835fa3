package dev.kinora;

import static java.util.Objects.requireNonNull;

import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An immutable view of the playlist: a {@link Window} for each media item, and one or more {@link
 * Period}s in each window. Looking up an index takes logarithmic time.
 */
public final class Timeline {
  /** That of an empty playlist. */
  public static final Timeline EMPTY = new Timeline(null);

  private final @Nullable EntryTree entries;

  /** Shared by the timelines that differ only in what is known about their items. */
  private final Object playlistId;

  /** Made when first needed. A race only makes it twice. */
  private @Nullable ShuffledOrder shuffledOrder;

  private Timeline(@Nullable EntryTree entries) {
    this(entries, new Object(), null);
  }

  private Timeline(
      @Nullable EntryTree entries, Object playlistId, @Nullable ShuffledOrder shuffledOrder) {
    this.entries = entries;
    this.playlistId = playlistId;
    this.shuffledOrder = shuffledOrder;
  }

  /** Returns a timeline of items that are not prepared, for a player that owns its playlist. */
  public static Timeline of(List<MediaItem> items) {
    return of(items, new SplittableRandom());
  }

  static Timeline of(List<MediaItem> items, SplittableRandom random) {
    List<PlaylistEntry> made = new ArrayList<>(items.size());
    for (MediaItem item : items) {
      // The generator repeats no value within 2^64 draws. Dropping a bit leaves room below the
      // keys.
      made.add(
          new PlaylistEntry(
              new Object(),
              requireNonNull(item),
              random.nextLong() >> 1,
              ItemTimeline.PLACEHOLDER));
    }
    return new Timeline(EntryTree.of(made));
  }

  /** Returns whether there is no window. */
  public boolean isEmpty() {
    return entries == null;
  }

  /** Returns the number of media items. */
  public int getWindowCount() {
    return EntryTree.size(entries);
  }

  /** Returns the number of periods in all windows. An item that is not prepared has one. */
  public int getPeriodCount() {
    return EntryTree.periodCount(entries);
  }

  /** Returns the window of the media item at an index. */
  public Window getWindow(int windowIndex) {
    return new Window(entry(windowIndex), requireNonNull(entries).periodsBefore(windowIndex));
  }

  /** Returns a period, by its index in the whole timeline. */
  public Period getPeriod(int periodIndex) {
    Objects.checkIndex(periodIndex, getPeriodCount());
    int windowIndex = requireNonNull(entries).indexOfPeriod(periodIndex);
    Window window = getWindow(windowIndex);
    return new Period(windowIndex, window, periodIndex - window.firstPeriodIndex);
  }

  /**
   * Returns the index of the window with a {@link Window#uid}, or {@link Player#INDEX_UNSET}.
   *
   * @param likelyIndex where to look first; anywhere else takes a pass over the playlist
   */
  public int getIndexOfWindow(Object uid, int likelyIndex) {
    if (entries == null) {
      return Player.INDEX_UNSET;
    }
    boolean there =
        likelyIndex >= 0 && likelyIndex < entries.size && entry(likelyIndex).uid().equals(uid);
    return there ? likelyIndex : entries.find(entry -> entry.uid().equals(uid));
  }

  /** Returns the window that plays first, or {@link Player#INDEX_UNSET} if there is none. */
  public int getFirstWindowIndex(boolean shuffled) {
    return isEmpty() ? Player.INDEX_UNSET : indexAt(0, shuffled);
  }

  /** Returns the window that plays last, or {@link Player#INDEX_UNSET} if there is none. */
  public int getLastWindowIndex(boolean shuffled) {
    return isEmpty() ? Player.INDEX_UNSET : indexAt(getWindowCount() - 1, shuffled);
  }

  /** Returns the window that plays after the given one, or {@link Player#INDEX_UNSET}. */
  public int getNextWindowIndex(int windowIndex, RepeatMode repeatMode, boolean shuffled) {
    return neighbour(windowIndex, 1, repeatMode, shuffled);
  }

  /** Returns the window that plays before the given one, or {@link Player#INDEX_UNSET}. */
  public int getPreviousWindowIndex(int windowIndex, RepeatMode repeatMode, boolean shuffled) {
    return neighbour(windowIndex, -1, repeatMode, shuffled);
  }

  /** Returns this timeline with what has become known about one item; itself if that is nothing. */
  public Timeline withItemTimeline(int windowIndex, ItemTimeline itemTimeline) {
    PlaylistEntry entry = entry(windowIndex);
    return entry.timeline().equals(itemTimeline)
        ? this
        : new Timeline(
            requireNonNull(entries).with(windowIndex, entry.withTimeline(itemTimeline)),
            playlistId,
            shuffledOrder);
  }

  /** Returns whether only {@link #withItemTimeline} lies between the two. */
  boolean hasSamePlaylistAs(Timeline other) {
    return playlistId.equals(other.playlistId);
  }

  PlaylistEntry entry(int index) {
    Objects.checkIndex(index, getWindowCount());
    return requireNonNull(entries).get(index);
  }

  Timeline with(int index, PlaylistEntry entry) {
    boolean sameOrder = entry(index).shuffleKey() == entry.shuffleKey();
    return new Timeline(
        requireNonNull(entries).with(index, entry), new Object(), sameOrder ? shuffledOrder : null);
  }

  Timeline slice(int from, int to) {
    return new Timeline(EntryTree.slice(entries, from, to));
  }

  /** Returns this timeline with the windows from one index up to another replaced. */
  Timeline splice(int from, int to, Timeline inserted) {
    EntryTree head = EntryTree.join(EntryTree.slice(entries, 0, from), inserted.entries);
    return new Timeline(EntryTree.join(head, EntryTree.slice(entries, to, getWindowCount())));
  }

  /** Returns this timeline with one window at the front of the shuffled order. */
  Timeline shuffledFrom(int index) {
    return isFirst(index, true)
        ? this
        : with(index, entry(index).withShuffleKey(requireNonNull(entries).minKey - 1));
  }

  /** Answers without the shuffled order, which every edit would otherwise have to work out anew. */
  boolean isFirst(int index, boolean shuffled) {
    return shuffled ? entry(index).shuffleKey() == requireNonNull(entries).minKey : index == 0;
  }

  boolean isLast(int index, boolean shuffled) {
    return shuffled
        ? entry(index).shuffleKey() == requireNonNull(entries).maxKey
        : index == getWindowCount() - 1;
  }

  private int neighbour(int index, int step, RepeatMode repeatMode, boolean shuffled) {
    int count = getWindowCount();
    Objects.checkIndex(index, count);
    if (repeatMode == RepeatMode.ONE) {
      return index;
    }
    int place = (shuffled ? shuffledOrder().placeOf(index) : index) + step;
    boolean offTheEnd = (place < 0 || place == count) && repeatMode == RepeatMode.OFF;
    return offTheEnd ? Player.INDEX_UNSET : indexAt(Math.floorMod(place, count), shuffled);
  }

  private int indexAt(int place, boolean shuffled) {
    return shuffled ? shuffledOrder().indexAt(place) : place;
  }

  private ShuffledOrder shuffledOrder() {
    ShuffledOrder order = shuffledOrder;
    if (order == null) {
      order = new ShuffledOrder(requireNonNull(entries));
      shuffledOrder = order;
    }
    return order;
  }

  /** A media item and the part of it that can be played. Positions count from its start. */
  public static final class Window {
    /** Identifies this place in the playlist through every edit. Compare it with {@code equals}. */
    public final Object uid;

    /** The item as it stands in the playlist. */
    public final MediaItem mediaItem;

    /** Everything that the source has said about the item's time. */
    public final ItemTimeline itemTimeline;

    /** See {@link ItemTimeline#manifest}. */
    public final @Nullable Object manifest;

    /** Whether the item is not prepared yet, so that nothing is known of its time. */
    public final boolean isPlaceholder;

    /** Whether playback can start anywhere in the window. */
    public final boolean isSeekable;

    /** Whether the window may still move or grow. */
    public final boolean isDynamic;

    /** The length, or {@link Player#TIME_UNSET}. */
    public final long durationUs;

    /** Where playback starts unless told otherwise. */
    public final long defaultPositionUs;

    /** The window's start in milliseconds since the Unix epoch, or {@link Player#TIME_UNSET}. */
    public final long windowStartTimeMs;

    /** The index, in the whole timeline, of the window's first period. */
    public final int firstPeriodIndex;

    /** The index of its last period. */
    public final int lastPeriodIndex;

    private Window(PlaylistEntry entry, int firstPeriodIndex) {
      uid = entry.uid();
      mediaItem = entry.item();
      itemTimeline = entry.timeline();
      manifest = itemTimeline.manifest;
      isPlaceholder = itemTimeline.isPlaceholder();
      isSeekable = itemTimeline.isSeekable;
      isDynamic = itemTimeline.isDynamic;
      durationUs = itemTimeline.durationUs;
      defaultPositionUs = itemTimeline.defaultPositionUs;
      windowStartTimeMs =
          itemTimeline.epochOffsetUs == Times.UNSET
              ? Times.UNSET
              : Times.usToMs(itemTimeline.epochOffsetUs + itemTimeline.windowStartUs);
      this.firstPeriodIndex = firstPeriodIndex;
      lastPeriodIndex = firstPeriodIndex + itemTimeline.periods.size() - 1;
    }

    /** Returns the ad breaks in order, with their states and with times from the window's start. */
    public List<AdBreak> getAdBreaks() {
      return itemTimeline.adBreaks.stream()
          .map(adBreak -> adBreak.shiftedBy(-itemTimeline.windowStartUs))
          .toList();
    }

    /** Returns whether the media is being made while it plays. */
    public boolean isLive() {
      return itemTimeline.isLive;
    }

    /** Returns the length, or {@link Player#TIME_UNSET}. */
    public long getDurationMs() {
      return Times.usToMs(durationUs);
    }

    /** Returns {@link #defaultPositionUs} in milliseconds. */
    public long getDefaultPositionMs() {
      return Times.usToMs(defaultPositionUs);
    }
  }

  /** A stretch of a window with one set of tracks. */
  public static final class Period {
    /** Identifies the period within its window. */
    public final Object id;

    /** Identifies the period within the whole timeline. Compare it with {@code equals}. */
    public final Object uid;

    /** The window to which it belongs. */
    public final int windowIndex;

    /** The length, or {@link Player#TIME_UNSET}. */
    public final long durationUs;

    /** The period's start from the window's start; negative if it began before the window. */
    public final long positionInWindowUs;

    private Period(int windowIndex, Window window, int indexInWindow) {
      ItemTimeline.Period period = window.itemTimeline.periods.get(indexInWindow);
      id = period.id();
      uid = List.of(window.uid, id);
      this.windowIndex = windowIndex;
      long windowEndUs = window.itemTimeline.windowEndUs();
      boolean endsWithWindow =
          period.durationUs() == Times.UNSET && windowEndUs != Times.UNSET && !window.isDynamic;
      durationUs = endsWithWindow ? windowEndUs - period.startUs() : period.durationUs();
      positionInWindowUs = period.startUs() - window.itemTimeline.windowStartUs;
    }

    /** Returns the length, or {@link Player#TIME_UNSET}. */
    public long getDurationMs() {
      return Times.usToMs(durationUs);
    }

    /** Returns {@link #positionInWindowUs} in milliseconds. */
    public long getPositionInWindowMs() {
      return Times.usToMs(positionInWindowUs);
    }
  }
}

package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.Ad;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.Timeline;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The sources that exist. Items are opened only as they come up, so a long playlist costs nothing.
 */
final class OpenItems {
  private final MediaSource.Factory sources;
  private final SourceContext context;
  private final Limits limits;
  private final List<OpenItem> open = new ArrayList<>();
  private final Map<Object, AdHistory> adHistories = new WeakHashMap<>();

  OpenItems(MediaSource.Factory sources, SourceContext context, Limits limits) {
    this.limits = limits;
    this.sources = sources;
    this.context = context;
  }

  List<OpenItem> all() {
    return open;
  }

  /** Hears what the sources have to say, and finds each item in a playlist. */
  void refresh(Timeline playlist) {
    for (OpenItem item : open) {
      if (item.index != Player.INDEX_UNSET) {
        item.index = playlist.getIndexOfWindow(item.uid, item.index);
      }
      if (item.index != Player.INDEX_UNSET) {
        item.subtitles.follow(playlist.getWindow(item.index).mediaItem);
      }
      item.refresh();
    }
  }

  @Nullable OpenItem find(Object uid) {
    for (OpenItem item : open) {
      if (item.uid.equals(uid)) {
        return item;
      }
    }
    return null;
  }

  /** Returns an item of a playlist, opening it if need be. */
  OpenItem item(Object uid, Timeline playlist, int likelyIndex) {
    OpenItem known = find(uid);
    if (known != null) {
      return known;
    }
    int index = playlist.getIndexOfWindow(uid, likelyIndex);
    return open(
        uid,
        playlist.getWindow(index).mediaItem,
        index,
        adHistories.computeIfAbsent(uid, key -> new AdHistory()));
  }

  /** Returns an ad of an item, opening it if need be. */
  OpenItem ad(OpenItem content, Step.AdTurn turn) {
    Object uid = List.of(content.uid, turn.breakId(), turn.index());
    OpenItem known = find(uid);
    if (known != null) {
      return known;
    }
    Ad ad = requireNonNull(content.adBreak(turn.breakId())).ads().get(turn.index());
    return open(uid, ad.mediaItem(), Player.INDEX_UNSET, new AdHistory());
  }

  void closeUnless(Predicate<OpenItem> needed) {
    List<OpenItem> unneeded = open.stream().filter(needed.negate()).toList();
    open.removeAll(unneeded);
    unneeded.forEach(OpenItem::release);
  }

  private OpenItem open(Object uid, MediaItem mediaItem, int index, AdHistory history) {
    OpenItem item =
        new OpenItem(
            uid,
            mediaItem,
            index,
            sources.create(mediaItem, context),
            new SideloadedSubtitles(context, limits),
            history);
    item.subtitles.follow(mediaItem);
    open.add(item);
    item.refresh();
    return item;
  }
}

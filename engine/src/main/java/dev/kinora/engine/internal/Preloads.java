package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.MediaItem;
import dev.kinora.PreloadItem;
import dev.kinora.Timeline;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.engine.internal.source.ItemSources;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.SourceContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Shares a budget among the items that may come next, in order, and gives the player the source of
 * the one that it opens. Only the playback thread uses it.
 */
final class Preloads implements MediaSource.Factory {
  /** Each may hold a thread and a connection for each of its tracks. */
  private static final int MAX_ITEMS = 10;

  /** After this long the next item starts too, so that a silent server holds nothing up. */
  private static final long TURN_US = 3_000_000;

  private final EngineConfig config;
  private final MediaSource.Factory sources;
  private final SourceContext context;
  private final Map<MediaItem, Preload> open = new LinkedHashMap<>();

  /** What has failed or had to make room. It is not tried again until the wishes change. */
  private final Set<MediaItem> givenUp = new HashSet<>();

  private Settings settings = new Settings();

  Preloads(EngineConfig config, SourceContext context) {
    this.config = config;
    this.context = context;
    sources = new ItemSources(config.sources());
  }

  @Override
  public MediaSource create(MediaItem item, SourceContext playerContext) {
    guarded(item, () -> dropIfUseless(item));
    Preload waiting = open.get(item);
    if (waiting != null && waiting.isBehindLive()) {
      close(item);
    }
    Preload preload = open.remove(item);
    return preload == null ? sources.create(item, playerContext) : preload.handOver();
  }

  /**
   * Frees what is no longer wanted, and loads on.
   *
   * @param isPlayed whether the player has an item open itself
   * @param mayLoad whether playback can spare the network
   */
  void update(Intent intent, Predicate<MediaItem> isPlayed, boolean mayLoad) {
    Settings before = settings;
    settings = intent.settings();
    if (!settings.preloadItems.equals(before.preloadItems)
        || settings.preloadBytes != before.preloadBytes) {
      givenUp.clear();
    }
    if (settings.preloadItems.isEmpty() && open.isEmpty()) {
      return;
    }
    List<PreloadItem> wanted =
        settings.preloadItems.stream()
            .filter(wish -> !isPlayed.test(wish.mediaItem()))
            .limit(MAX_ITEMS)
            .toList();
    Timeline.Window current = intent.state().getCurrentWindow();
    for (Preload preload : List.copyOf(open.values())) {
      MediaItem item = preload.wish.mediaItem();
      // The current item of an idle player is only waiting for prepare().
      boolean isChosen =
          current != null && current.mediaItem.equals(item) && intent.start() == null;
      if (!wanted.contains(preload.wish) && !isChosen) {
        close(item);
      }
    }
    if (settings.preloadBytes < before.preloadBytes) {
      makeRoom(wanted);
    }
    for (int i = 0; mayLoad && i < wanted.size(); i++) {
      PreloadItem wish = wanted.get(i);
      List<PreloadItem> later = wanted.subList(i + 1, wanted.size());
      if (!givenUp.contains(wish.mediaItem())
          && guarded(
              wish.mediaItem(), () -> load(wish, later, intent.state().trackSelectionParameters))) {
        return;
      }
    }
  }

  void release() {
    List.copyOf(open.keySet()).forEach(this::close);
  }

  /** Returns whether the later items have to wait. */
  private boolean load(PreloadItem wish, List<PreloadItem> later, TrackSelectionParameters wishes) {
    MediaItem item = wish.mediaItem();
    if (!open.containsKey(item)) {
      if (!makeRoom(later)) {
        return true;
      }
      open.put(
          item,
          new Preload(
              wish, sources, new PreloadContext(context, config.dataSource()), config.limits()));
    }
    Preload preload = requireNonNull(open.get(item));
    if (dropIfUseless(item)
        || !preload.prepare(
            wishes,
            format -> Renderers.anySupports(config.renderers(), format),
            settings.preloadDurationUs)) {
      return false;
    } else if (!makeRoom(later)) {
      return true;
    }
    preload.continueLoading();
    long turnEndsUs = preload.openedAtUs + TURN_US;
    if (dropIfUseless(item) || context.clock().nowUs() >= turnEndsUs) {
      return false;
    }
    context.wakeAt(turnEndsUs);
    return true;
  }

  /** Gives up items, the last first, until the budget has room, and returns whether it has. */
  private boolean makeRoom(List<PreloadItem> dispensable) {
    for (int i = dispensable.size() - 1; i >= 0 && isFull(); i--) {
      if (open.containsKey(dispensable.get(i).mediaItem())) {
        giveUp(dispensable.get(i).mediaItem());
      }
    }
    return !isFull();
  }

  private boolean isFull() {
    return open.values().stream().mapToLong(Preload::bytes).sum() >= settings.preloadBytes;
  }

  private boolean dropIfUseless(MediaItem item) {
    Preload preload = open.get(item);
    boolean useless = preload != null && preload.isUseless();
    if (useless) {
      giveUp(item);
    }
    return useless;
  }

  private void giveUp(MediaItem item) {
    givenUp.add(item);
    close(item);
  }

  private void close(MediaItem item) {
    Preload preload = open.remove(item);
    try {
      if (preload != null) {
        preload.release();
      }
    } catch (RuntimeException | Error e) {
      System.getLogger(Preloads.class.getName())
          .log(System.Logger.Level.DEBUG, "A preloaded source failed to release", e);
    }
  }

  /** A source that throws must not end playback. If its item is played, that will report it. */
  private boolean guarded(MediaItem item, BooleanSupplier work) {
    try {
      return work.getAsBoolean();
    } catch (RuntimeException | Error e) {
      System.getLogger(Preloads.class.getName())
          .log(System.Logger.Level.DEBUG, "Preloading failed", e);
      giveUp(item);
      return false;
    }
  }
}

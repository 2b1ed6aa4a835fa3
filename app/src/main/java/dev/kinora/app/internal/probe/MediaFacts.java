package dev.kinora.app.internal.probe;

import dev.kinora.Chapter;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.Tracks;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Inspection;
import dev.kinora.app.internal.cli.JsonObject;
import dev.kinora.app.internal.cli.MediaJson;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.time.Clock;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What a player knows about an item once it has opened it.
 *
 * @param container the short name of a file's container or of a stream's protocol, else null
 */
record MediaFacts(
    Timeline.Window window, @Nullable String container, Tracks tracks, MediaMetadata metadata) {

  /** Opens the item as a player would, and lets go of it as soon as the tracks are known. */
  static MediaFacts load(MediaItem item, Abort abort) throws PlaybackException {
    CompletableFuture<MediaFacts> facts = new CompletableFuture<>();
    try (Player player = Inspection.newPlayer(Clock.system())) {
      player.addListener(
          new Player.Listener() {
            @Override
            public void onEvents(Player source, Player.Events events) {
              PlayerState state = events.getState();
              MediaFacts known = in(state);
              if (known != null) {
                facts.complete(known);
                source.stop();
              } else if (state.playerError != null) {
                facts.completeExceptionally(state.playerError);
              }
            }
          });
      player.setMediaItem(item);
      player.prepare();
      return abort.await(facts);
    }
  }

  private static @Nullable MediaFacts in(PlayerState state) {
    Timeline.Window window = state.getCurrentWindow();
    if (window == null || window.isPlaceholder) {
      return null;
    }
    if (state.currentTracks.isEmpty() && state.playbackState != PlaybackState.ENDED) {
      return null;
    }
    return new MediaFacts(
        window, containerOf(window.manifest), state.currentTracks, state.getMediaMetadata());
  }

  private static @Nullable String containerOf(@Nullable Object manifest) {
    if (manifest instanceof StreamManifest stream) {
      return switch (stream.getProtocol()) {
        case DASH -> "dash";
        case HLS -> "hls";
        case SMOOTH_STREAMING -> "smoothstreaming";
        case MANIFESTLESS -> "manifestless";
      };
    }
    return manifest instanceof ContainerInfo file ? file.name() : null;
  }

  String name() {
    return Uris.describe(window.mediaItem.localConfiguration.uri);
  }

  JsonObject toJson() {
    return new JsonObject()
        .put("uri", name())
        .put("container", container)
        .putTime("durationMs", window.getDurationMs())
        .put("live", window.isLive())
        .put("seekable", window.isSeekable)
        .put("tracks", MediaJson.tracks(tracks))
        .put("chapters", metadata.chapters.stream().map(MediaFacts::chapter).toList())
        .put("metadata", MediaJson.metadata(metadata))
        .put("tags", new TreeMap<>(metadata.extras));
  }

  private static JsonObject chapter(Chapter chapter) {
    return new JsonObject()
        .put("title", chapter.title())
        .putTime("startMs", chapter.startMs())
        .putTime("endMs", chapter.endMs());
  }
}

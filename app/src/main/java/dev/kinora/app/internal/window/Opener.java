package dev.kinora.app.internal.window;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.data.Uris;
import dev.kinora.internal.FileNames;
import dev.kinora.player.SubtitleFinder;
import dev.kinora.view.internal.words.Title;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Gives a player what the viewer opens: media, folders, lists and subtitles. The headers and keys
 * of the command line were meant for its own URIs, and are not used.
 */
final class Opener {
  /** Stands for the place of items that replace the playlist. */
  static final int REPLACE = -1;

  private final Player player;
  private final Expander expander;
  private final Executor background;
  private final Executor ui;
  private final Consumer<String> messages;
  private int replacements;

  private record Found(List<MediaItem> items, List<URI> subtitles, List<String> problems) {}

  Opener(
      Player player,
      Expander expander,
      Executor background,
      Executor ui,
      Consumer<String> messages) {
    this.player = player;
    this.expander = expander;
    this.background = background;
    this.ui = ui;
    this.messages = messages;
  }

  /** Opens paths and URLs at an index of the playlist. A slow list never undoes a later opening. */
  void open(List<String> locations, int index) {

    if (index == REPLACE && !locations.stream().allMatch(Opener::namesSubtitles)) {
      replacements++;
    }
    int ticket = replacements;
    background.execute(
        () -> {
          Found found = find(locations);
          ui.execute(
              () -> {
                if (ticket == replacements) {
                  apply(found, index);
                }
              });
        });
  }

  /** Adds a file to the playing item as subtitles, whatever its name, and selects it. */
  void addSubtitles(URI file) {
    PlayerState state = player.getState();
    MediaItem item = state.getCurrentMediaItem();
    if (item == null) {
      messages.accept("Open a video first, and then its subtitles");
      return;
    }
    String label = Title.alone(MediaMetadata.EMPTY, MediaItem.fromUri(file));
    List<MediaItem.SubtitleConfiguration> all =
        new ArrayList<>(item.localConfiguration.subtitleConfigurations);
    all.removeIf(known -> known.uri.equals(file));
    all.add(new MediaItem.SubtitleConfiguration.Builder(file).setLabel(label).build());
    int index = state.position.mediaItemIndex();
    // Replacing the playing item would move on to the next.
    player.addMediaItem(index + 1, item.buildUpon().setSubtitleConfigurations(all).build());
    player.addListener(selecting(file, label));
    player.seekTo(
        index + 1,
        player.isCurrentMediaItemLive() ? Player.TIME_UNSET : player.getContentPosition());
    player.removeMediaItem(index);
    messages.accept("Subtitles: " + label);
  }

  private Player.Listener selecting(URI file, String label) {
    return new Player.Listener() {
      @Override
      public void onEvents(Player source, Player.Events events) {
        MediaItem item = events.getState().getCurrentMediaItem();
        if (!events.contains(Player.Event.TRACKS_CHANGED)
            || events.getState().currentTracks.isEmpty()
            || item == null) {
          return;
        }
        player.removeListener(this);
        if (item.localConfiguration.subtitleConfigurations.stream()
            .anyMatch(known -> known.uri.equals(file))) {
          select(events.getState().currentTracks, label);
        }
      }
    };
  }

  private void select(Tracks tracks, String label) {
    List<Tracks.Group> texts =
        tracks.getGroups().stream().filter(group -> group.getType() == TrackType.TEXT).toList();
    // Added files come last. A file of bitmaps names its tracks itself.
    texts.stream()
        .filter(group -> label.equals(group.getTrackFormat(0).label))
        .reduce((earlier, later) -> later)
        .or(() -> texts.stream().reduce((earlier, later) -> later))
        .ifPresent(
            group ->
                player.setTrackSelectionParameters(
                    player
                        .getTrackSelectionParameters()
                        .buildUpon()
                        .setTrackTypeDisabled(TrackType.TEXT, false)
                        .setOverrideForType(
                            new TrackSelectionOverride(group.getMediaTrackGroup(), 0))
                        .build()));
  }

  private Found find(List<String> locations) {
    Found found = new Found(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    SubtitleFinder finder = new SubtitleFinder();
    for (String location : locations) {
      try {
        URI uri = Uris.parse(location);
        if (namesSubtitles(location)) {
          found.subtitles.add(uri);
        } else {
          expander
              .expand(MediaItem.fromUri(uri))
              .forEach(item -> found.items.add(finder.addTo(item)));
        }
      } catch (IllegalArgumentException e) {
        found.problems.add("That is " + e.getMessage());
      } catch (PlaybackException e) {
        found.problems.add(e.getMessage());
      }
    }
    return found;
  }

  private void apply(Found found, int index) {
    if (!found.items.isEmpty() && (index == REPLACE || player.getMediaItemCount() == 0)) {
      player.setMediaItems(found.items);
      player.prepare();
      player.play();
    } else if (!found.items.isEmpty()) {
      player.addMediaItems(index, found.items);
    }
    // Those that come along with media to be queued are not meant for what plays now.
    if (index == REPLACE || found.items.isEmpty()) {
      found.subtitles.forEach(this::addSubtitles);
    }
    found.problems.stream().findFirst().ifPresent(messages);
  }

  private static boolean namesSubtitles(String location) {
    return FileNames.SUBTITLES
        .matcher(location.replaceFirst("(?i)^(https?://[^?#]*).*", "$1"))
        .matches();
  }
}

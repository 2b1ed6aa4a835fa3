package dev.kinora.view.internal.control;

import dev.kinora.Format;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Role;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.view.internal.words.TrackNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The menus of a player's tracks, as they are now. */
final class TrackChoices {
  private final Player player;
  private final PlayerState state;

  private record Track(Tracks.Group group, int index) {
    Format format() {
      return group.getTrackFormat(index);
    }
  }

  TrackChoices(Player player) {
    this.player = player;
    state = player.getState();
  }

  Menu audio() {
    return Menu.of("Audio", wholeGroups(TrackType.AUDIO));
  }

  Menu subtitles() {
    List<Menu.Choice> choices = new ArrayList<>(wholeGroups(TrackType.TEXT));
    choices.add(
        0,
        new Menu.Choice(
            "Off",
            choices.stream().noneMatch(Menu.Choice::selected),
            () -> change(p -> p.setTrackTypeDisabled(TrackType.TEXT, true))));
    return Menu.of("Subtitles", choices);
  }

  /** Turning them on brings back the track that was chosen last, or else the first. */
  String toggleSubtitles() {
    Menu menu = subtitles();
    if (!menu.offersChoice()) {
      return "No subtitles";
    } else if (menu.selectedIndex() > 0) {
      return menu.choose(0);
    }
    List<Tracks.Group> groups = groups(TrackType.TEXT);
    return menu.choose(
        1
            + IntStream.range(0, groups.size())
                .filter(i -> overrideOf(groups.get(i)) != null)
                .findFirst()
                .orElse(0));
  }

  Menu quality() {
    List<Track> tracks =
        groups(TrackType.VIDEO).stream()
            .flatMap(TrackChoices::supported)
            .filter(track -> !track.format().roleFlags.contains(Role.TRICK_PLAY))
            .sorted(
                Comparator.comparingInt((Track track) -> -track.format().height)
                    .thenComparingInt(track -> -track.format().bitrate))
            .toList();
    if (tracks.size() < 2) {
      return Menu.of("Quality", List.of());
    }
    List<String> names = TrackNames.of(tracks.stream().map(Track::format).toList());
    List<Menu.Choice> choices = new ArrayList<>();
    for (Track track : tracks) {
      TrackSelectionOverride override =
          new TrackSelectionOverride(track.group.getMediaTrackGroup(), track.index);
      choices.add(
          new Menu.Choice(
              names.get(choices.size()),
              override.equals(overrideOf(track.group)),
              () -> change(p -> p.setOverrideForType(override))));
    }
    choices.add(
        0,
        new Menu.Choice(
            "Auto",
            choices.stream().noneMatch(Menu.Choice::selected),
            () -> change(p -> p.clearOverridesOfType(TrackType.VIDEO))));
    return Menu.of("Quality", choices);
  }

  /** The renditions within a group of sound or text are left to the player. */
  private List<Menu.Choice> wholeGroups(TrackType type) {
    List<Tracks.Group> groups = groups(type);
    List<String> names =
        TrackNames.of(groups.stream().map(group -> group.getTrackFormat(0)).toList());
    List<Menu.Choice> choices = new ArrayList<>();
    boolean enabled = !state.trackSelectionParameters.disabledTrackTypes.contains(type);
    boolean overridden = groups.stream().anyMatch(group -> overrideOf(group) != null);
    for (Tracks.Group group : groups) {
      TrackSelectionOverride override =
          new TrackSelectionOverride(
              group.getMediaTrackGroup(), supported(group).map(Track::index).toList());
      // The parameters show a choice at once, and the tracks only when the player has made it.
      boolean selected = enabled && (overridden ? overrideOf(group) != null : group.isSelected());
      choices.add(
          new Menu.Choice(
              names.get(choices.size()),
              selected,
              () -> select(override, group.getTrackFormat(0).language)));
    }
    return choices;
  }

  /** The language carries the choice on to the items that follow. */
  private void select(TrackSelectionOverride override, @Nullable String language) {
    change(
        parameters -> {
          parameters.setTrackTypeDisabled(override.getType(), false).setOverrideForType(override);
          if (language != null && override.getType() == TrackType.AUDIO) {
            parameters.setPreferredAudioLanguage(language);
          } else if (language != null) {
            parameters.setPreferredTextLanguage(language);
          }
        });
  }

  private @Nullable TrackSelectionOverride overrideOf(Tracks.Group group) {
    return state.trackSelectionParameters.overrides.get(group.getMediaTrackGroup());
  }

  private List<Tracks.Group> groups(TrackType type) {
    return state.currentTracks.getGroups().stream()
        .filter(group -> group.getType() == type && group.isSupported())
        .toList();
  }

  private static Stream<Track> supported(Tracks.Group group) {
    return IntStream.range(0, group.length)
        .filter(group::isTrackSupported)
        .mapToObj(i -> new Track(group, i));
  }

  private void change(Consumer<TrackSelectionParameters.Builder> change) {
    TrackSelectionParameters.Builder parameters = player.getTrackSelectionParameters().buildUpon();
    change.accept(parameters);
    player.setTrackSelectionParameters(parameters.build());
  }
}

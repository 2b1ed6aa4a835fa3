package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Command;
import dev.kinora.DiscontinuityReason;
import dev.kinora.MediaItem;
import dev.kinora.MediaItemTransitionReason;
import dev.kinora.MediaMetadata;
import dev.kinora.PlayWhenReadyChangeReason;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackParameters;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.Player.Event;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import dev.kinora.TimelineChangeReason;
import dev.kinora.Tracks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rebuilds a player's state from its events alone, and notes where they contradict each other. */
final class EventMirror implements Player.Listener {
  private static final Map<Event, Function<PlayerState, Object>> VALUES =
      Map.ofEntries(
          Map.entry(Event.TIMELINE_CHANGED, state -> state.timeline),
          Map.entry(Event.TRACKS_CHANGED, state -> state.currentTracks),
          Map.entry(Event.MEDIA_METADATA_CHANGED, PlayerState::getMediaMetadata),
          Map.entry(Event.PLAYER_ERROR, state -> state.playerError),
          Map.entry(Event.IS_LOADING_CHANGED, state -> state.isLoading),
          Map.entry(Event.PLAYBACK_STATE_CHANGED, state -> state.playbackState),
          Map.entry(Event.PLAY_WHEN_READY_CHANGED, state -> state.playWhenReady),
          Map.entry(Event.IS_PLAYING_CHANGED, PlayerState::isPlaying),
          Map.entry(Event.REPEAT_MODE_CHANGED, state -> state.repeatMode),
          Map.entry(Event.SHUFFLE_MODE_ENABLED_CHANGED, state -> state.shuffleModeEnabled),
          Map.entry(Event.PLAYBACK_PARAMETERS_CHANGED, state -> state.playbackParameters),
          Map.entry(Event.AVAILABLE_COMMANDS_CHANGED, PlayerState::getAvailableCommands));

  private final Map<Event, Object> values = new EnumMap<>(Event.class);
  private final Set<Event> batch = EnumSet.noneOf(Event.class);
  private final List<String> story = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final AtomicBoolean inOnEvents = new AtomicBoolean();
  private final Consumer<Player.Events> reaction;
  private PlayerState last;
  private Player.PositionInfo landing;

  /** Listens to a player that is at rest. The reaction runs inside each {@code onEvents}. */
  EventMirror(Player player, Consumer<Player.Events> reaction) {
    this.reaction = reaction;
    last = player.getState();
    VALUES.forEach((event, value) -> values.put(event, value.apply(last)));
    player.addListener(this);
  }

  /** Returns, once, the jumps and item transitions heard, in the model's words. */
  synchronized List<String> takeStory() {
    List<String> taken = List.copyOf(story);
    story.clear();
    return taken;
  }

  /** Checks the events so far, all of which must have been delivered, against a state. */
  synchronized void assertAgreesWith(PlayerState state) {
    compare(state);
    require(batch.isEmpty(), "no onEvents followed", batch);
    require(Objects.equals(uid(last), uid(state)), "the item changed unannounced", "");
    assertThat(faults).isEmpty();
  }

  @Override
  public void onEvents(Player player, Player.Events events) {
    boolean alone = inOnEvents.compareAndSet(false, true);
    close(events, alone);
    reaction.accept(events);
    inOnEvents.set(false);
  }

  private synchronized void close(Player.Events events, boolean alone) {
    PlayerState state = events.getState();
    require(alone, "calls overlap", events);
    require(events.size() > 0, "an empty batch", "");
    for (Event event : Event.values()) {
      boolean followed =
          VALUES.containsKey(event)
              || event == Event.POSITION_DISCONTINUITY
              || event == Event.MEDIA_ITEM_TRANSITION;
      require(!followed || batch.contains(event) == events.contains(event), "misreported", event);
    }
    compare(state);
    boolean otherItem = !Objects.equals(uid(last), uid(state));
    require(!otherItem || batch.contains(Event.MEDIA_ITEM_TRANSITION), "no transition", events);
    boolean jumps = (otherItem && uid(last) != null) || !adOf(last).equals(adOf(state));
    // Stopping or failing in an ad goes back to the content, and the state change says so.
    require(
        !jumps || landing != null || state.playbackState == PlaybackState.IDLE,
        "no discontinuity",
        events);
    require(
        landing == null
            || (landing.mediaItemIndex == state.position.mediaItemIndex()
                && landing.positionMs == state.getCurrentPosition()),
        "the state is not where the jump led",
        landing);
    require(state.position.positionUs() >= 0, "a negative position", state.position);
    require(
        !state.isLoading || state.playbackState != PlaybackState.IDLE, "loading while idle", "");
    last = state;
    landing = null;
    batch.clear();
  }

  @Override
  public synchronized void onTimelineChanged(Timeline timeline, TimelineChangeReason reason) {
    require(batch.isEmpty(), "the timeline comes after", batch);
    require(
        reason == TimelineChangeReason.PLAYLIST_CHANGED
            || uids(timeline).equals(uids(last.timeline)),
        "an edit was reported as",
        reason);
    changed(Event.TIMELINE_CHANGED, timeline);
  }

  @Override
  public synchronized void onPositionDiscontinuity(
      Player.PositionInfo from, Player.PositionInfo to, DiscontinuityReason reason) {
    require(!batch.contains(Event.MEDIA_ITEM_TRANSITION), "the jump follows the transition", to);
    require(Objects.equals(from.windowUid, uid(last)), "a jump from elsewhere", from);
    heard(Event.POSITION_DISCONTINUITY);
    landing = to;
    story.add(reason + " " + place(from) + " to " + place(to));
  }

  @Override
  public synchronized void onMediaItemTransition(MediaItem item, MediaItemTransitionReason reason) {
    heard(Event.MEDIA_ITEM_TRANSITION);
    story.add("item " + name(item) + " " + reason);
  }

  @Override
  public void onTracksChanged(Tracks tracks) {
    changed(Event.TRACKS_CHANGED, tracks);
  }

  @Override
  public void onMediaMetadataChanged(MediaMetadata metadata) {
    changed(Event.MEDIA_METADATA_CHANGED, metadata);
  }

  @Override
  public void onPlayerErrorChanged(PlaybackException error) {
    changed(Event.PLAYER_ERROR, error);
  }

  @Override
  public void onIsLoadingChanged(boolean isLoading) {
    changed(Event.IS_LOADING_CHANGED, isLoading);
  }

  @Override
  public void onPlaybackStateChanged(PlaybackState state) {
    changed(Event.PLAYBACK_STATE_CHANGED, state);
  }

  @Override
  public void onPlayWhenReadyChanged(boolean playWhenReady, PlayWhenReadyChangeReason reason) {
    changed(Event.PLAY_WHEN_READY_CHANGED, playWhenReady);
  }

  @Override
  public void onIsPlayingChanged(boolean isPlaying) {
    changed(Event.IS_PLAYING_CHANGED, isPlaying);
  }

  @Override
  public void onRepeatModeChanged(RepeatMode repeatMode) {
    changed(Event.REPEAT_MODE_CHANGED, repeatMode);
  }

  @Override
  public void onShuffleModeEnabledChanged(boolean enabled) {
    changed(Event.SHUFFLE_MODE_ENABLED_CHANGED, enabled);
  }

  @Override
  public void onPlaybackParametersChanged(PlaybackParameters parameters) {
    changed(Event.PLAYBACK_PARAMETERS_CHANGED, parameters);
  }

  @Override
  public void onAvailableCommandsChanged(Set<Command> commands) {
    changed(Event.AVAILABLE_COMMANDS_CHANGED, commands);
  }

  private synchronized void changed(Event event, Object value) {
    heard(event);
    require(!Objects.equals(values.put(event, value), value), "nothing changed in", event);
  }

  private void heard(Event event) {
    require(!inOnEvents.get(), "a nested call", event);
    require(batch.add(event), "twice in one batch", event);
  }

  private void compare(PlayerState state) {
    VALUES.forEach(
        (event, value) ->
            require(Objects.equals(values.get(event), value.apply(state)), "out of step", event));
  }

  /** A listener that throws is only logged, so faults are kept for the test's thread. */
  private void require(boolean holds, String fault, Object detail) {
    if (!holds) {
      faults.add(fault + ": " + detail);
    }
  }

  private static Object uid(PlayerState state) {
    return state.timeline.isEmpty() ? null : state.getCurrentWindow().uid;
  }

  private static List<Integer> adOf(PlayerState state) {
    return state.position.ad() == null
        ? List.of()
        : List.of(state.position.ad().groupIndex(), state.position.ad().indexInGroup());
  }

  private static List<Object> uids(Timeline timeline) {
    return IntStream.range(0, timeline.getWindowCount())
        .mapToObj(index -> timeline.getWindow(index).uid)
        .toList();
  }

  private static String place(Player.PositionInfo info) {
    return name(info.mediaItem) + "@" + info.positionMs;
  }

  private static String name(MediaItem item) {
    return item == null ? null : item.mediaId;
  }
}

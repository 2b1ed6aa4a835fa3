package dev.kinora.bench.soak;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.PlaybackException;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.PreloadItem;
import dev.kinora.RepeatMode;
import dev.kinora.Size;
import dev.kinora.Timeline;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.Tracks;
import dev.kinora.analytics.PlaybackCounters;
import dev.kinora.engine.audio.SilentAudioSink;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.Kinora;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does one thing after another to a player, which it makes when it has none. */
final class RandomUser {
  private static final Size THUMBNAIL = new Size(96, 54);
  private static final List<Float> SPEEDS = List.of(0.5f, 1f, 1f, 1.5f, 2f, 4f);

  private record Action(String name, Consumer<KinoraPlayer> call) {}

  private final Random random;
  private final Catalogue catalogue;
  private final Screens screens;
  private final Tally tally;
  private final List<Action> actions = new ArrayList<>();
  private @Nullable KinoraPlayer current;

  RandomUser(Random random, Catalogue catalogue, Screens screens, Tally tally) {
    this.random = random;
    this.catalogue = catalogue;
    this.screens = screens;
    this.tally = tally;
    add(5, "playlist", this::playOtherItems);
    add(2, "next", Player::seekToNextMediaItem);
    add(1, "add", player -> player.addMediaItem(catalogue.any(random)));
    add(1, "remove", player -> player.removeMediaItems(0, 1));
    add(6, "seek", player -> player.seekTo(position(player)));
    add(5, "play", RandomUser::start);
    add(1, "pause", Player::pause);
    add(1, "stop", Player::stop);
    add(1, "step", player -> player.stepFrames(random.nextInt(7) - 3));
    add(2, "speed", player -> player.setPlaybackSpeed(Catalogue.pick(random, SPEEDS)));
    add(4, "track", this::switchTrack);
    add(2, "output", player -> player.setVideoOutput(screens.any(random)));
    add(1, "crossfade", player -> player.setCrossfadeDurationMs(300L * random.nextInt(2)));
    add(
        1,
        "preload",
        player -> player.setPreloadItems(List.of(new PreloadItem(catalogue.any(random)))));
    add(1, "thumbnail", this::requestThumbnail);
    add(1, "extract", player -> extractFrames());
  }

  void act() {
    if (current == null) {
      current = newPlayer();
    }
    Action action = Catalogue.pick(random, actions);
    tally.count(Tally.ACTIONS, action.name, 1);
    action.call.accept(current);
  }

  /** Leaves the player with nothing to hold on to. */
  void empty() {
    if (current != null) {
      current.setPreloadItems(List.of());
      current.clearMediaItems();
      current.stop();
    }
  }

  void release() {
    if (current != null) {
      PlaybackCounters counters = current.getCounters();
      tally.count(Tally.OTHER, "seconds played", counters.playedUs() / 1_000_000);
      current.release();
      current = null;
    }
  }

  private void add(int weight, String name, Consumer<KinoraPlayer> call) {
    actions.addAll(Collections.nCopies(weight, new Action(name, call)));
  }

  private KinoraPlayer newPlayer() {
    tally.count(Tally.OTHER, "players", 1);
    KinoraPlayer player =
        Kinora.builder()
            .setAudioSink(new SilentAudioSink(Clock.system()))
            .setListenerExecutor(Runnable::run)
            .build();
    player.addListener(
        new Player.Listener() {
          @Override
          public void onCues(CueGroup cues) {
            tally.count(Tally.OTHER, "cues", cues.cues.size());
          }

          @Override
          public void onPlayerError(PlaybackException error) {
            judge(error, player.getState());
          }
        });
    player.setVideoOutput(screens.any(random));
    player.setRepeatMode(RepeatMode.ALL);
    playOtherItems(player);
    return player;
  }

  private void judge(PlaybackException error, PlayerState state) {
    // A later call may have moved the player on to another item, and then has cleared the error.
    Timeline.Window failed = error.equals(state.playerError) ? state.getCurrentWindow() : null;
    if (error.errorCode == ErrorCode.INTERNAL
        || error.errorCode == ErrorCode.STUCK
        || (failed != null && !Catalogue.isBroken(failed.mediaItem))) {
      tally.fault(error.errorCode + " " + error.getMessage());
    } else {
      tally.count(Tally.ERRORS, error.errorCode.name(), 1);
    }
  }

  private void playOtherItems(Player player) {
    player.setMediaItems(
        Stream.generate(() -> catalogue.any(random)).limit(1 + random.nextInt(3)).toList());
    start(player);
  }

  private static void start(Player player) {
    player.prepare();
    player.play();
  }

  private long position(Player player) {
    return (long) (random.nextDouble() * Math.max(1_000, player.getDuration()));
  }

  private void switchTrack(Player player) {
    TrackSelectionParameters.Builder choice = new TrackSelectionParameters.Builder();
    List<Tracks.Group> groups = player.getCurrentTracks().getGroups();
    // Drawn whatever the tracks are, so that timing does not change the calls that follow.
    int number = random.nextInt(1 << 16);
    boolean disables = random.nextInt(5) == 0;
    if (!groups.isEmpty()) {
      Tracks.Group group = groups.get(number % groups.size());
      int track = number / groups.size() % group.length;
      choice
          .addOverride(new TrackSelectionOverride(group.getMediaTrackGroup(), track))
          .setTrackTypeDisabled(group.getType(), disables);
    }
    player.setTrackSelectionParameters(choice.setSelectUndeterminedTextLanguage(true).build());
  }

  private void extractFrames() {
    try (FrameExtractor frames = Kinora.builder().buildFrameExtractor(catalogue.film(random))) {
      frames.getFrame(Duration.ofMillis(random.nextInt(3_000)), THUMBNAIL);
      frames.getKeyframe(Duration.ofMillis(random.nextInt(3_000)), Size.UNKNOWN);
    } catch (PlaybackException e) {
      tally.fault("extraction: " + e.errorCode + " " + e.getMessage());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Items that are broken, or left, have no picture.
  private void requestThumbnail(KinoraPlayer player) {
    player
        .requestThumbnail(position(player), THUMBNAIL)
        .thenAccept(image -> tally.count(Tally.OTHER, "thumbnails", image == null ? 0 : 1));
  }
}

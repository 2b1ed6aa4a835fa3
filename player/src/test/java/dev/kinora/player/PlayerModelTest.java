package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Command;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.RepeatMode;
import dev.kinora.Timeline;
import dev.kinora.TrackType;
import dev.kinora.testkit.FakeMedia;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Random calls, made on the player and on a {@link PlayerModel} alike. */
class PlayerModelTest {
  @TestFactory
  Stream<DynamicTest> gettersAndEventsAgreeWithTheModel() {
    return Seeds.run(
        25,
        (random, log) -> {
          // Listeners run directly, so a call from one lands in the middle of the player's work.
          try (Rig rig = Rig.fake(builder -> builder.setListenerExecutor(Runnable::run))) {
            new Scenario(rig, random, log).run();
          }
        });
  }

  private static final class Scenario {
    private final Map<String, Long> lengthsMs = new HashMap<>();
    private final Rig rig;
    private final Player player;
    private final Random random;
    private final Consumer<String> log;
    private final RandomCalls calls;
    private final PlayerModel model;
    private final EventMirror mirror;
    private final boolean withSound;

    /** The call that the player has been given and the model has not. */
    private RandomCalls.Call underWay;

    private boolean listenerCalls;
    private Throwable listenerFailure;

    Scenario(Rig rig, Random random, Consumer<String> log) {
      this.rig = rig;
      this.random = random;
      this.log = log;
      player = rig.player;
      withSound = random.nextBoolean();
      // With sound, a new speed is heard only after what the sink holds, which is not modelled.
      calls =
          new RandomCalls(
              random, this::newItem, withSound ? new float[] {1} : new float[] {0.5f, 1, 2, 4});
      model =
          new PlayerModel(
              item -> lengthsMs.get(item.mediaId),
              () -> player.getCurrentTimeline().getFirstWindowIndex(true));
      mirror = new EventMirror(player, this::react);
    }

    void run() {
      for (int step = 0; step < 60; step++) {
        listenerCalls = random.nextInt(5) == 0;
        if (random.nextInt(3) == 0) {
          long ms = random.nextBoolean() ? 0 : random.nextInt(1_500);
          log.accept("wait " + ms);
          rig.advance(ms);
          model.runUntil(rig.clock.nowUs());
        } else {
          call("");
        }
        if (listenerFailure != null) {
          throw new AssertionError(listenerFailure.getMessage(), listenerFailure);
        }
        checkGetters();
        mirror.assertAgreesWith(player.getState());
        assertThat(mirror.takeStory()).isEqualTo(model.story);
        model.story.clear();
      }
    }

    private MediaItem newItem() {
      String name = "i" + lengthsMs.size();
      lengthsMs.put(name, 200L * (1 + random.nextInt(random.nextInt(4) == 0 ? 25 : 6)));
      FakeMedia media = FakeMedia.lasting(lengthsMs.get(name));
      if (!withSound || random.nextInt(4) == 0) {
        media.without(withSound && random.nextBoolean() ? TrackType.VIDEO : TrackType.AUDIO);
      }
      return media.item(name);
    }

    private void call(String where) {
      RandomCalls.Call call = calls.next(player.getCurrentTimeline());
      log.accept(where + call.text());
      underWay = call;
      call.onPlayer().accept(player);
      catchUp();
    }

    /** Makes a call in answer to another call, or to an item that follows by itself. */
    private void react(Player.Events events) {
      if (!listenerCalls
          || (underWay == null && !events.contains(Player.Event.MEDIA_ITEM_TRANSITION))) {
        return;
      }
      listenerCalls = false;
      try {
        if (underWay == null) {
          model.runUntil(rig.clock.nowUs());
          // After a seek to an item's very end, the next begins before the player is ready.
          model.state = events.getState().playbackState;
        }
        catchUp();
        call("listener: ");
        checkGetters();
      } catch (AssertionError | RuntimeException e) {
        listenerFailure = e;
      }
    }

    private void catchUp() {
      if (underWay != null) {
        underWay.onModel().accept(model);
        underWay = null;
      }
      learnThePlayersChoices();
    }

    private void learnThePlayersChoices() {
      Timeline timeline = player.getCurrentTimeline();
      assertThat(IntStream.range(0, player.getMediaItemCount()).mapToObj(player::getMediaItemAt))
          .as("playlist")
          .isEqualTo(model.entries.stream().map(entry -> entry.item).toList());
      List<PlayerModel.Entry> order = new ArrayList<>();
      for (int index = timeline.getFirstWindowIndex(true);
          index != Player.INDEX_UNSET;
          index = timeline.getNextWindowIndex(index, RepeatMode.OFF, true)) {
        order.add(model.entries.get(index));
        model.entries.get(index).lengthIsKnown = !timeline.getWindow(index).isPlaceholder;
      }
      assertThat(order).containsExactlyInAnyOrderElementsOf(model.entries);
      model.shuffled.retainAll(order);
      if (model.reshuffled && !order.isEmpty()) {
        assertThat(order.get(0)).as("first of the shuffled order").isSameAs(model.current());
      } else {
        assertThat(order.stream().filter(model.shuffled::contains))
            .as("shuffled order of the items that stayed")
            .isEqualTo(model.shuffled);
      }
      model.shuffled = order;
      model.reshuffled = false;
    }

    private void checkGetters() {
      learnThePlayersChoices();
      PlayerState state = player.getState();
      PlayerModel.Entry current = model.current();
      assertThat(player.getPlayerError()).isNull();
      assertThat(player.getCurrentMediaItemIndex()).as("index").isEqualTo(model.index);
      assertThat(state.position.positionUs()).as("position").isEqualTo(model.positionUs);
      assertThat(player.getPlaybackState()).isEqualTo(model.state);
      assertThat(player.getPlayWhenReady()).as("play when ready").isEqualTo(model.playWhenReady);
      assertThat(player.isPlaying())
          .isEqualTo(model.playWhenReady && model.state == PlaybackState.READY);
      assertThat(player.getRepeatMode()).isEqualTo(model.repeat);
      assertThat(player.getShuffleModeEnabled()).as("shuffle").isEqualTo(model.shuffle);
      assertThat(player.getPlaybackParameters().speed).isEqualTo(model.speed);
      assertThat(player.getNextMediaItemIndex()).as("next").isEqualTo(model.neighbour(1));
      assertThat(player.getPreviousMediaItemIndex()).as("previous").isEqualTo(model.neighbour(-1));
      assertThat(player.isCommandAvailable(Command.SEEK_TO_NEXT_MEDIA_ITEM))
          .isEqualTo(model.neighbour(1) != Player.INDEX_UNSET);
      assertThat(player.getMediaMetadata().title)
          .isEqualTo(current == null ? null : current.item.mediaMetadata.title);
      boolean known =
          current != null && (current.lengthIsKnown || model.state == PlaybackState.READY);
      assertThat(player.getDuration())
          .as("duration")
          .isEqualTo(known ? model.lengthUs(current) / 1000 : Player.TIME_UNSET);
      assertThat(player.getBufferedPosition()).isGreaterThanOrEqualTo(player.getCurrentPosition());
      if (model.state == PlaybackState.IDLE || model.state == PlaybackState.ENDED) {
        assertThat(player.isLoading()).as("loading").isFalse();
      }
    }
  }
}

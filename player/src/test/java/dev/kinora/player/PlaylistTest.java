package dev.kinora.player;

import static dev.kinora.PlaybackState.BUFFERING;
import static dev.kinora.PlaybackState.ENDED;
import static dev.kinora.PlaybackState.READY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.DiscontinuityReason;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.RepeatMode;
import dev.kinora.TrackType;
import dev.kinora.VideoSize;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.RecordingVideoOutput;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaylistTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  private static MediaItem item(String name, long durationMs) {
    return FakeMedia.lasting(durationMs).item(name);
  }

  private List<String> transitions() {
    return rig.events.calls("onMediaItemTransition").stream()
        .map(call -> call.arguments().get(0) + " " + call.arguments().get(1))
        .toList();
  }

  @Test
  void itemsFollowEachOtherWithoutAGap() {
    rig.play(item("a", 2_000), item("b", 1_000), item("c", 3_000));
    rig.runToEnd();

    assertThat(rig.states()).containsExactly(BUFFERING, READY, ENDED);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000, 0, 1_000, 0, 3_000));
    assertThat(rig.screen.shown())
        .extracting(RecordingVideoOutput.Shown::realtimeUs)
        .isEqualTo(Rig.framesUs(0, 6_000));
    assertThat(rig.screen.clearCount()).isZero();
    assertThat(transitions()).containsExactly("a PLAYLIST_CHANGED", "b AUTO", "c AUTO");
    assertThat(rig.events.lines("onPositionDiscontinuity"))
        .containsExactly(
            "onPositionDiscontinuity(item 0 at 2000 ms, item 1 at 0 ms, AUTO_TRANSITION)",
            "onPositionDiscontinuity(item 1 at 1000 ms, item 2 at 0 ms, AUTO_TRANSITION)");
    assertThat(rig.events.calls("onRenderedFirstFrame")).hasSize(3);
    assertThat(player.getCounters().video().decoderInitCount).isOne();
  }

  @Test
  void theNextItemIsLoadedAndDecodedAhead() {
    rig.video.setDecodingTimeUs(timeUs -> 25_000);
    rig.play(item("a", 4_000), FakeMedia.lasting(2_000).openingTakes(2_500).item("b"));
    rig.runUntil(player::isPlaying);
    long startMs = rig.nowMs();
    rig.runToEnd();

    assertThat(rig.nowMs() - startMs).isEqualTo(6_000);
    assertThat(player.getCounters().video().renderedOutputBufferCount).isEqualTo(150);
  }

  @Test
  void anItemThatIsSlowToOpenIsWaitedFor() {
    rig.play(item("a", 1_000), FakeMedia.lasting(1_000).openingTakes(3_000).item("b"));
    rig.advance(2_000);
    assertThat(player.getPlaybackState()).isEqualTo(BUFFERING);
    assertThat(player.getCurrentPosition()).isEqualTo(1_000);
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000, 0, 1_000));
    assertThat(rig.screen.frames()).hasSize(50);
  }

  @Test
  void itemsWithDifferentKindsOfTrackFollowEachOther() {
    rig.play(
        FakeMedia.lasting(2_000).without(TrackType.AUDIO).item("mute"),
        FakeMedia.lasting(2_000).without(TrackType.VIDEO).item("blind"),
        item("both", 2_000));
    rig.advance(3_000);
    assertThat(player.getVideoSize()).isEqualTo(VideoSize.UNKNOWN);
    assertThat(rig.screen.clearCount()).isOne();
    rig.runToEnd();

    assertThat(rig.states()).containsExactly(BUFFERING, READY, ENDED);
    assertThat(rig.nowMs()).isEqualTo(6_000);
    assertThat(rig.screen.frames()).hasSize(100);
    assertThat(rig.speaker.heard()).endsWith(Rig.sound(0, 2_000, 0, 2_000));
  }

  @Test
  void repeatOneLoopsWithoutAGapWhileNextStillMoves() {
    player.setRepeatMode(RepeatMode.ONE);
    rig.play(item("a", 600), item("b", 1_000));
    rig.advance(2_000);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 600, 0, 600, 0, 600, 0, 200));
    player.seekToNext();
    rig.advance(1_100);
    assertThat(transitions())
        .containsExactly(
            "a PLAYLIST_CHANGED", "a REPEAT", "a REPEAT", "a REPEAT", "b SEEK", "b REPEAT");
  }

  @Test
  void shufflingPlaysEveryItemOnceAndKeepsTheIndices() {
    List<MediaItem> items = IntStream.range(0, 20).mapToObj(i -> item("i" + i, 200)).toList();
    player.setMediaItems(items);
    player.setShuffleModeEnabled(true);
    player.prepare();
    player.play();
    rig.runToEnd();

    assertThat(rig.events.values("onMediaItemTransition", MediaItem.class))
        .containsExactlyInAnyOrderElementsOf(items)
        .isNotEqualTo(items);
    assertThat(IntStream.range(0, 20).mapToObj(player::getMediaItemAt)).isEqualTo(items);
  }

  @ParameterizedTest
  @ValueSource(longs = {500, 2_200, 2_700, 2_900, 2_999})
  void editingOtherItemsNeverDisturbsThePlayingOne(long atMs) {
    rig.play(item("a", 3_000), item("b", 1_000));
    rig.advance(atMs);
    player.addMediaItem(0, item("before", 1_000));
    player.replaceMediaItem(2, item("c", 400));
    player.moveMediaItem(0, 2);
    player.removeMediaItem(2);
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000, 0, 400));
    assertThat(rig.screen.positionsUs())
        .isEqualTo(
            Stream.concat(Rig.framesUs(0, 3_000).stream(), Rig.framesUs(0, 400).stream()).toList());
    assertThat(transitions()).containsExactly("a PLAYLIST_CHANGED", "c AUTO");
    assertThat(rig.nowMs()).isEqualTo(3_400);
  }

  @Test
  void removingTheNextItemAtTheLastMomentEndsWithoutItsSound() {
    rig.play(item("a", 3_000), item("b", 1_000));
    rig.advance(2_950);
    player.removeMediaItem(1);
    rig.runToEnd();
    rig.advance(1_000);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 3_000));
  }

  @Test
  void replacingThePlayingItemWithNewMetadataDoesNotDisturbIt() {
    FakeMedia media =
        FakeMedia.lasting(2_000)
            .withMetadata(new MediaMetadata.Builder().setTitle("tag").setArtist("tagged").build());
    rig.play(media.item("a"));
    rig.advance(500);
    player.replaceMediaItem(
        0,
        media
            .item("a")
            .buildUpon()
            .setMediaMetadata(new MediaMetadata.Builder().setTitle("mine").build())
            .build());
    assertThat(player.getMediaMetadata().title).isEqualTo("mine");
    assertThat(player.getMediaMetadata().artist).isEqualTo("tagged");
    rig.runToEnd();

    assertThat(media.openCount()).isOne();
    assertThat(rig.states()).containsExactly(BUFFERING, READY, ENDED);
    assertThat(transitions()).hasSize(1);
  }

  @Test
  void removingThePlayingItemMovesOnToTheNext() {
    rig.play(item("a", 3_000), item("b", 1_000));
    rig.advance(700);
    player.removeMediaItem(0);
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 700, 0, 1_000));
    assertThat(rig.events.lines("onPositionDiscontinuity"))
        .containsExactly("onPositionDiscontinuity(item 0 at 700 ms, item 0 at 0 ms, REMOVE)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("remove-current")
  void withNothingLeftToPlayThePlayerEndsAndStopsLoading(boolean setEmpty) {
    player.setMediaItems(
        List.of(item("a", 1_000), FakeMedia.lasting(90_000).stallAt(5_000, 60_000).item("b")),
        1,
        0);
    player.prepare();
    player.play();
    rig.advance(1_000);
    assertThat(player.isLoading()).isTrue();
    if (setEmpty) {
      player.setMediaItems(List.of());
    } else {
      player.removeMediaItem(1);
    }
    rig.advance(100_000);

    assertThat(player.getPlaybackState()).isEqualTo(ENDED);
    assertThat(player.isLoading()).isFalse();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000));
    assertThat(rig.speaker.isOpen()).isFalse();
  }

  @Test
  void anEndedPlayerStaysSoUntilItIsMoved() {
    rig.play(item("a", 400));
    rig.runToEnd();
    player.addMediaItem(item("b", 600));
    player.setRepeatMode(RepeatMode.ALL);
    rig.advance(1_000);
    assertThat(player.getPlaybackState()).isEqualTo(ENDED);
    player.seekToNext();
    rig.advance(600);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 400, 0, 600));
  }

  @Test
  @Tag("next-item-error")
  void aFailingNextItemRaisesItsErrorAtTheTransition() {
    rig.play(item("a", 2_000), FakeMedia.lasting(1_000).failAt(0).item("b"), item("c", 400));
    rig.runToError();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000));
    assertThat(rig.screen.frames()).hasSize(50);
    assertThat(player.getCurrentMediaItemIndex()).isOne();
    player.seekToNext();
    player.prepare();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000, 0, 400));
  }

  @Test
  void failingItemsCanBePassedOver() {
    player.setSkipFailingMediaItems(true);
    rig.play(
        FakeMedia.lasting(1_000).failAt(0).item("a"),
        item("b", 400),
        FakeMedia.lasting(1_000).failAt(600).item("c"),
        item("d", 400));
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 400, 0, 600, 0, 400));
    assertThat(rig.warnings()).hasSize(2);
    assertThat(rig.events.values("onPositionDiscontinuity", DiscontinuityReason.class))
        .containsExactly(
            DiscontinuityReason.SKIP,
            DiscontinuityReason.AUTO_TRANSITION,
            DiscontinuityReason.SKIP);
  }

  @Test
  void aLoopOfNothingButFailingItemsEndsInTheError() {
    player.setSkipFailingMediaItems(true);
    player.setRepeatMode(RepeatMode.ALL);
    rig.play(
        FakeMedia.lasting(1_000).failAt(0).item("a"), FakeMedia.lasting(1_000).failAt(0).item("b"));
    rig.runToError();
    assertThat(rig.warnings()).hasSize(1);
  }

  @Test
  @Tag("seek-end-paused")
  void aSeekToTheVeryEndWhilePausedStaysOnTheItemAndShowsItsLastFrame() {
    rig.prepare(item("a", 3_000), item("b", 1_000));
    player.seekTo(3_000);
    rig.advance(500);

    assertThat(player.getCurrentMediaItemIndex()).isZero();
    assertThat(player.getPlaybackState()).isEqualTo(READY);
    assertThat(rig.screen.positionsUs()).containsExactly(0L, 2_960_000L);
    player.play();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000));
  }

  @Test
  @Tag("seek-before-prepare")
  void aSeekIntoAnItemThatIsNotPreparedIsHonoured() {
    rig.play(item("a", 300_000), FakeMedia.lasting(9_000).openingTakes(400).item("b"));
    player.seekTo(1, 8_500);
    rig.advance(200);
    assertThat(player.getCurrentPosition()).isEqualTo(8_500);
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(8_500, 9_000));
  }

  @Test
  void seekingToAPreloadedItemOpensNothing() {
    FakeMedia next = FakeMedia.lasting(1_000);
    rig.play(item("a", 3_000), next.item("b"));
    player.seekToNext();
    rig.runToEnd();
    assertThat(next.openCount()).isOne();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000));
  }

  @Test
  void previousRestartsTheItemAfterThreeSeconds() {
    player.setMediaItems(List.of(item("a", 1_000), item("b", 9_000)), 1, 3_001);
    player.prepare();
    rig.settle();
    player.seekToPrevious();
    assertThat(player.getCurrentMediaItemIndex()).isOne();
    assertThat(player.getCurrentPosition()).isZero();
    player.seekToPrevious();
    assertThat(player.getCurrentMediaItemIndex()).isZero();
  }

  @Test
  void aHugePlaylistOpensOnlyWhatComesUp() {
    FakeMedia media = FakeMedia.lasting(30_000);
    player.setShuffleModeEnabled(true);
    player.setMediaItems(Collections.nCopies(100_000, media.item("x")));
    player.prepare();
    player.play();
    Random random = new Random(5);
    for (int i = 0; i < 5_000; i++) {
      player.moveMediaItem(random.nextInt(100_000), random.nextInt(100_000));
      player.addMediaItem(random.nextInt(100_000), media.item("y"));
    }
    rig.advance(31_000);
    assertThat(player.getMediaItemCount()).isEqualTo(105_000);
    assertThat(media.openCount()).isEqualTo(3);
  }

  @Test
  void thePlayerCanPauseAtTheEndOfEachItem() {
    player.setPauseAtEndOfMediaItems(true);
    rig.play(item("a", 2_000), item("b", 1_000));
    rig.advance(5_000);

    assertThat(player.getCurrentMediaItemIndex()).isZero();
    assertThat(player.getCurrentPosition()).isEqualTo(2_000);
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000));
    assertThat(rig.events.lines("onPlayWhenReadyChanged"))
        .endsWith("onPlayWhenReadyChanged(false, END_OF_MEDIA_ITEM)");
    player.play();
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000, 0, 1_000));
    assertThat(rig.screen.frames()).hasSize(75);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void repeatingItemsOfNoLengthIsAnErrorAndNotAnEndlessLoop(boolean skipFailing) {
    try (Rig rig = Rig.fake()) {
      rig.player.setRepeatMode(RepeatMode.ALL);
      rig.player.setSkipFailingMediaItems(skipFailing);
      rig.play(FakeMedia.lasting(0).item("a"), FakeMedia.lasting(0).item("b"));

      assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.STUCK);
    }
  }

  @Test
  void anItemOfNoLengthDoesNotStopALoopWithOthers() {
    try (Rig rig = Rig.fake()) {
      rig.player.setRepeatMode(RepeatMode.ALL);
      rig.play(FakeMedia.lasting(0).item("a"), FakeMedia.lasting(200).item("b"));
      rig.advance(1_100);

      assertThat(rig.player.isPlaying()).isTrue();
      assertThat(rig.player.getCurrentPosition()).isEqualTo(100);
    }
  }

  @Test
  void removingAnItemWhoseSoundIsOnItsWayDoesNotStallTheStart() {
    try (Rig rig = Rig.fake()) {
      rig.player.setPlaybackSpeed(4);
      rig.play(FakeMedia.lasting(300).item("a"), FakeMedia.lasting(200).item("b"));
      rig.player.replaceMediaItem(1, FakeMedia.lasting(2_000).item("c"));
      rig.runToEnd();

      assertThat(rig.player.getCurrentPosition()).isEqualTo(2_000);
      assertThat(rig.nowMs()).isBetween(575L, 625L);
    }
  }
}

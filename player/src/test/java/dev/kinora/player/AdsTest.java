package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.AdsLoader;
import dev.kinora.Command;
import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.RepeatMode;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.RecordingVideoOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AdsTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  private static Ad ad(long durationMs) {
    return Ad.of(FakeMedia.lasting(durationMs).item("ad"));
  }

  private static MediaItem content(long durationMs, AdBreak... breaks) {
    return content(durationMs, AdsLoader.of(List.of(breaks)));
  }

  private static MediaItem content(long durationMs, AdsLoader loader) {
    return FakeMedia.lasting(durationMs).item("content").buildUpon().setAdsLoader(loader).build();
  }

  private List<String> jumps() {
    return rig.events.calls("onPositionDiscontinuity").stream()
        .map(call -> call.arguments().get(1) + " " + call.arguments().get(2))
        .toList();
  }

  private List<Ad.State> adStates() {
    return player.getCurrentTimeline().getWindow(0).getAdBreaks().stream()
        .flatMap(adBreak -> adBreak.ads().stream())
        .map(Ad::state)
        .toList();
  }

  @Test
  void preMidAndPostRollsPlayWithoutAGap() {
    rig.play(
        content(
            4_000,
            AdBreak.preRoll(ad(400)),
            AdBreak.midRoll(1_520, ad(600), ad(200)),
            AdBreak.postRoll(ad(800))));
    rig.advance(5_900);
    assertThat(rig.states()).containsExactly(PlaybackState.BUFFERING, PlaybackState.READY);
    rig.runToEnd();

    assertThat(rig.speaker.heard())
        .isEqualTo(Rig.sound(0, 400, 0, 1_520, 0, 600, 0, 200, 1_520, 4_000, 0, 800));
    assertThat(rig.screen.shown())
        .extracting(RecordingVideoOutput.Shown::realtimeUs)
        .isEqualTo(Rig.framesUs(0, 6_000));
    assertThat(rig.states())
        .containsExactly(PlaybackState.BUFFERING, PlaybackState.READY, PlaybackState.ENDED);
    assertThat(jumps())
        .containsExactly(
            "item 0 ad 0.0 at 0 ms INTERNAL",
            "item 0 at 0 ms AUTO_TRANSITION",
            "item 0 ad 1.0 at 0 ms AUTO_TRANSITION",
            "item 0 ad 1.1 at 0 ms AUTO_TRANSITION",
            "item 0 at 1520 ms AUTO_TRANSITION",
            "item 0 ad 2.0 at 0 ms AUTO_TRANSITION",
            "item 0 at 4000 ms AUTO_TRANSITION");
    assertThat(rig.events.calls("onMediaItemTransition")).hasSize(1);
    assertThat(adStates()).containsOnly(Ad.State.PLAYED);
  }

  @Test
  void duringAnAdTheGettersTellItFromTheContentAndSeeksAreIgnored() {
    rig.play(
        content(9_000, AdBreak.midRoll(2_000, ad(3_000))), FakeMedia.lasting(1_000).item("next"));
    rig.advance(2_700);
    player.seekTo(0);
    player.seekToNext();

    assertThat(player.isPlayingAd()).isTrue();
    assertThat(List.of(player.getCurrentAdGroupIndex(), player.getCurrentAdIndexInAdGroup()))
        .containsExactly(0, 0);
    assertThat(
            List.of(
                player.getCurrentPosition(), player.getDuration(), player.getBufferedPosition()))
        .containsExactly(700L, 3_000L, 3_000L);
    assertThat(
            List.of(
                player.getContentPosition(),
                player.getContentDuration(),
                player.getContentBufferedPosition()))
        .containsExactly(2_000L, 9_000L, 9_000L);
    assertThat(player.getAvailableCommands())
        .doesNotContain(Command.SEEK_IN_CURRENT_MEDIA_ITEM, Command.SEEK_TO_NEXT);
  }

  @Test
  void anAdCanBeSkippedOnceItsOffsetHasPassed() {
    rig.play(content(1_000, AdBreak.preRoll(ad(9_000).skippableAfter(500), ad(400))));
    rig.advance(400);
    assertThat(player.skipAd()).isFalse();
    rig.advance(200);
    assertThat(player.skipAd()).isTrue();
    rig.advance(200);
    assertThat(player.skipAd()).isFalse();
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 600, 0, 400, 0, 1_000));
    assertThat(jumps()).contains("item 0 ad 0.1 at 0 ms SKIP");
    assertThat(adStates()).containsExactly(Ad.State.SKIPPED, Ad.State.PLAYED);
  }

  @Test
  void failedAdsArePassedOverWhereverTheyFail() {
    Ad unopenable = Ad.of(FakeMedia.lasting(1_000).failAt(0).item("ad"));
    Ad cutShort = Ad.of(FakeMedia.lasting(1_000).failAt(400).item("ad"));
    rig.play(
        content(
            3_000,
            AdBreak.preRoll(unopenable),
            AdBreak.midRoll(1_000, unopenable),
            AdBreak.midRoll(2_000, cutShort),
            AdBreak.postRoll(unopenable)));
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 2_000, 0, 400, 2_000, 3_000));
    assertThat(rig.warnings()).hasSize(4);
    assertThat(adStates()).containsOnly(Ad.State.FAILED);
  }

  @Test
  void seekingAcrossUnplayedBreaksPlaysTheLastAndThenLandsOnTheTarget() {
    rig.play(content(9_000, AdBreak.midRoll(2_000, ad(200)), AdBreak.midRoll(4_000, ad(400))));
    rig.advance(100);
    player.seekTo(8_500);
    rig.advance(100);
    assertThat(player.getCurrentAdGroupIndex()).isOne();
    assertThat(player.getContentPosition()).isEqualTo(8_500);
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 100, 0, 400, 8_500, 9_000));
    assertThat(adStates()).containsExactly(Ad.State.PENDING, Ad.State.PLAYED);
  }

  @Test
  void aPlayedBreakIsNotPlayedAgainAfterASeekAStopOrALoop() {
    player.setRepeatMode(RepeatMode.ONE);
    rig.play(content(2_000, AdBreak.midRoll(1_000, ad(400))));
    rig.advance(1_600);
    player.seekTo(800);
    rig.advance(400);
    player.stop();
    player.seekTo(800);
    player.prepare();
    rig.advance(3_200);
    assertThat(rig.speaker.heard())
        .isEqualTo(Rig.sound(0, 1_000, 0, 400, 1_000, 1_200, 800, 1_200, 800, 2_000, 0, 2_000));
  }

  @Test
  void theNextItemsPreRollFollowsAPostRoll() {
    rig.play(content(600, AdBreak.postRoll(ad(200))), content(800, AdBreak.preRoll(ad(400))));
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 600, 0, 200, 0, 400, 0, 800));
    assertThat(jumps()).contains("item 1 ad 0.0 at 0 ms AUTO_TRANSITION");
    assertThat(rig.nowMs()).isEqualTo(2_000);
  }

  @Test
  void aBreakCanReplaceContent() {
    rig.play(content(3_000, new AdBreak("b", 1_000_000, 1_500_000, List.of(ad(400)))));
    rig.runToEnd();
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 1_000, 0, 400, 2_500, 3_000));
  }

  @Test
  void aLoaderMayAnswerLateAddBreaksAndHearsOfEachAd() {
    List<String> heard = new ArrayList<>();
    AtomicReference<AdsLoader.Receiver> receiver = new AtomicReference<>();
    rig.play(
        content(
            6_000,
            new AdsLoader() {
              @Override
              public void start(MediaItem content, Receiver given) {
                receiver.set(given);
              }

              @Override
              public void onAdStarted(MediaItem content, AdBreak adBreak, int adIndex) {
                heard.add("started " + adBreak.id());
              }

              @Override
              public void onAdEnded(MediaItem content, AdBreak adBreak, int adIndex) {
                heard.add(adBreak.ads().get(adIndex).state() + " " + adBreak.id());
              }
            }));
    rig.advance(300);
    assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.BUFFERING);
    receiver.get().setBreaks(List.of());
    rig.advance(2_000);
    receiver
        .get()
        .setBreaks(List.of(AdBreak.midRoll(1_000, ad(200)), AdBreak.midRoll(4_000, ad(400))));
    rig.runToEnd();

    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 4_000, 0, 400, 4_000, 6_000));
    assertThat(heard).containsExactly("started 4000", "PLAYED 4000");
  }

  @Test
  void aLoaderThatNeverAnswersDelaysTheContentByFiveSeconds() {
    rig.play(content(1_000, (item, receiver) -> {}));
    rig.runToEnd();
    assertThat(rig.nowMs()).isEqualTo(6_000);
    assertThat(rig.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning).hasMessageContaining("ads loader"));
  }

  @Test
  void contentThatFailsShortOfWhereItResumesRaisesItsErrorAfterTheAd() {
    try (Rig rig = Rig.fake()) {
      AdBreak adBreak = AdBreak.midRoll(300, Ad.of(FakeMedia.lasting(1_000).item("ad")));
      MediaItem film = FakeMedia.lasting(2_000).failAt(100).item("film");
      rig.player.setMediaItem(
          film.buildUpon().setAdsLoader(AdsLoader.of(List.of(adBreak))).build(), 600);
      rig.player.prepare();
      rig.player.play();

      assertThat(rig.runToError().errorCode).isEqualTo(ErrorCode.IO);
      assertThat(rig.nowMs()).isEqualTo(1_000);
      assertThat(rig.player.getCurrentPosition()).isEqualTo(600);
    }
  }
}

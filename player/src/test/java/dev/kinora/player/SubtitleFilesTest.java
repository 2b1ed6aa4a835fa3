package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.RepeatMode;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.data.Uris;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import java.net.URI;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subtitle files beside an item, and what the text renderer makes of any track. */
class SubtitleFilesTest {
  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.fake();
  final Shows shows = new Shows(rig.player);

  private int files;

  private MediaItem.SubtitleConfiguration.Builder file(Object... cues) {
    return new MediaItem.SubtitleConfiguration.Builder(
        origin.serve("/" + files++, Shows.subRip(cues).getBytes(UTF_8)));
  }

  private MediaItem.SubtitleConfiguration.Builder shown(Object... cues) {
    return file(cues).setSelectionFlags(SelectionFlag.DEFAULT);
  }

  private static MediaItem with(
      MediaItem item, MediaItem.SubtitleConfiguration.Builder... subtitles) {
    return item.buildUpon()
        .setSubtitleConfigurations(
            Stream.of(subtitles).map(MediaItem.SubtitleConfiguration.Builder::build).toList())
        .build();
  }

  private static MediaItem film(MediaItem.SubtitleConfiguration.Builder... subtitles) {
    return with(FakeMedia.lasting(100_000).item("film"), subtitles);
  }

  private void wish(UnaryOperator<TrackSelectionParameters.Builder> change) {
    rig.player.setTrackSelectionParameters(
        change.apply(rig.player.getTrackSelectionParameters().buildUpon()).build());
    rig.settle();
  }

  @Test
  void overlappingCuesComeAndGoAtTheirTimes() {
    rig.play(film(shown(1_010, 3_000, "a", 2_005, 2_500, "b", 99_000, 200_000, "c")));
    rig.runToEnd();
    assertThat(shows.changes)
        .containsExactly("1010 a", "2005 a+b", "2500 a", "3000", "99000 c", "100000");
    assertThat(rig.events.values("onCues", CueGroup.class).get(1).presentationTimeUs)
        .isEqualTo(2_005_000);
  }

  @Test
  @Tag("cue-in-progress")
  void aSeekOrASelectionInsideACueShowsItAtOnce() {
    rig.prepare(film(file(1_000, 90_000, "only").setLanguage("de")));
    rig.player.seekTo(70_000);
    rig.settle();
    assertThat(origin.requests()).as("requests for a track that is not selected").isEmpty();
    wish(wishes -> wishes.setPreferredTextLanguage("ger"));
    rig.player.seekTo(2_000);
    rig.settle();
    rig.player.seekTo(95_000);
    rig.settle();
    assertThat(shows.changes).containsExactly("70000 only", "95000");
    assertThat(origin.requests()).hasSize(1);
  }

  @Test
  void aDelayMovesTheCuesEvenWhilePaused() {
    rig.prepare(film(shown(1_000, 2_000, "a")));
    rig.player.setSubtitleDelayMs(-1_500);
    rig.settle();
    assertThat(shows.now()).isEqualTo("a");
    rig.player.setSubtitleDelayMs(3_000);
    rig.player.play();
    rig.advance(10_000);
    assertThat(shows.changes).containsExactly("0 a", "0", "4000 a", "5000");
  }

  @Test
  void aFileIsAddedAndRemovedWithoutDisturbingPlayback() {
    MediaItem film = film();
    rig.play(film);
    rig.advance(5_000);
    rig.events.forget();
    rig.player.replaceMediaItem(0, with(film, shown(0, 50_000, "late")));
    rig.advance(1_000);
    assertThat(rig.player.getCurrentTracks().isTypeSelected(TrackType.TEXT)).isTrue();
    rig.player.replaceMediaItem(0, film);
    rig.advance(1_000);
    assertThat(shows.changes).containsExactly("5000 late", "6000");
    assertThat(rig.events.calls("onPlaybackStateChanged", "onPositionDiscontinuity")).isEmpty();
    assertThat(rig.screen.positionsUs()).isEqualTo(Rig.framesUs(0, 7_001));
  }

  @Test
  void aSecondTrackIsShownAtTheTop() {
    rig.prepare(
        film(file(0, 1_000, "hello").setLanguage("en"), file(0, 2_000, "hallo").setLanguage("de")));
    wish(wishes -> wishes.setPreferredTextLanguage("en").setSecondaryTextLanguages("de"));
    assertThat(rig.player.getCurrentCues().cues)
        .extracting(Cue::toString, cue -> cue.line)
        .containsExactly(tuple("hello", null), tuple("hallo", 0f));
    assertThat(rig.player.getCurrentTracks().getGroups())
        .filteredOn(group -> group.getType() == TrackType.TEXT)
        .allMatch(Tracks.Group::isSelected);
    wish(wishes -> wishes.setPreferredTextLanguage("de").setSecondaryTextLanguages("de", "en"));
    assertThat(shows.now()).isEqualTo("hallo+hello");
    wish(wishes -> wishes.setTrackTypeDisabled(TrackType.TEXT, true));
    assertThat(shows.now()).isEmpty();
  }

  @Test
  void aForcedTrackIsShownUnlessAFullOneIsAskedFor() {
    rig.prepare(
        film(
            file(0, 1_000, "sign").setSelectionFlags(SelectionFlag.FORCED),
            file(0, 1_000, "all").setLanguage("en")));
    assertThat(shows.now()).isEqualTo("sign");
    wish(wishes -> wishes.setPreferredTextLanguage("en"));
    assertThat(shows.now()).isEqualTo("all");
  }

  @Test
  void eachItemAndEachLoopHasItsOwnCuesAndAClipKeepsTheFilesTimes() {
    MediaItem clip =
        film(shown(9_000, 10_500, "a", 11_500, 20_000, "b"))
            .buildUpon()
            .setClippingConfiguration(
                new MediaItem.ClippingConfiguration.Builder()
                    .setStartPositionMs(10_000)
                    .setEndPositionMs(12_000)
                    .build())
            .build();
    rig.player.setRepeatMode(RepeatMode.ALL);
    rig.play(
        clip,
        FakeMedia.lasting(500).item("bare"),
        with(FakeMedia.lasting(1_000).item("short"), shown(200, 400, "c")));
    rig.advance(3_600);
    assertThat(shows.changes).containsExactly("0 a", "500", "1500 b", "0", "200 c", "400", "0 a");
  }

  @Test
  void stoppingTakesTheCuesAway() {
    rig.prepare(film(shown(0, 1_000, "a")));
    rig.player.stop();
    assertThat(shows.now()).isEmpty();
    rig.player.prepare();
    rig.settle();
    assertThat(shows.now()).isEqualTo("a");
  }

  @ParameterizedTest
  @CsvSource({"/missing, HTTP_STATUS", "/page, PARSING", "/deep, LIMIT"})
  @Tag("subtitle-failure")
  void aFileThatFailsIsAWarning(String path, ErrorCode code) {
    origin.serve("/page", "<html><body>".getBytes(UTF_8));
    origin.serve("/deep", ("<tt>" + "<div>".repeat(300)).getBytes(UTF_8));
    rig.play(
        film(
            new MediaItem.SubtitleConfiguration.Builder(origin.uri(path))
                .setSelectionFlags(SelectionFlag.DEFAULT)));
    rig.runToEnd();
    assertThat(rig.warnings())
        .singleElement()
        .satisfies(
            warning -> assertThat(warning.errorCode).isEqualTo(code),
            warning -> assertThat(warning).hasMessageContaining(path));
  }

  @Test
  void aSlowFileHoldsNothingUpEvenOnceTheMediaIsLoaded() {
    try (Rig slow =
        Rig.fake(
            (clock, builder) ->
                builder.setDataSource(
                    (spec, cancellation) -> {
                      while (!Uris.isLocal(spec.uri) && clock.nowUs() < 3_000_000) {
                        clock.parkUntil(3_000_000);
                      }
                      return DefaultDataSource.builder().build().open(spec, cancellation);
                    }))) {
      Shows late = new Shows(slow.player);
      slow.play(with(FakeMedia.lasting(5_000).item("short"), shown(0, 4_000, "a")));
      slow.runToEnd();
      assertThat(late.changes).containsExactly("3000 a", "4000");
    }
  }

  @Test
  @Tag("subtitle-failure")
  void aFileWithNoCuesPlaysToTheEndWithoutAWord() {
    URI empty = origin.serve("/empty", "WEBVTT\n".getBytes(UTF_8));
    rig.play(
        film(
            new MediaItem.SubtitleConfiguration.Builder(empty)
                .setSelectionFlags(SelectionFlag.DEFAULT)));
    rig.runToEnd();

    assertThat(origin.requests()).hasSize(1);
    assertThat(rig.warnings()).isEmpty();
    assertThat(shows.changes).isEmpty();
  }

  @Test
  void noMoreCuesAreShownAtOnceThanCanBeDrawn() {
    URI many = origin.serve("/many", "0:0:0-->0:0:9\na\n".repeat(10_001).getBytes(UTF_8));
    rig.prepare(
        film(
            new MediaItem.SubtitleConfiguration.Builder(many)
                .setSelectionFlags(SelectionFlag.DEFAULT)));

    assertThat(rig.player.getCurrentCues().cues).hasSize(10_000);
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.testkit.RecordingVideoOutput;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackSelectionTest {
  @AutoClose final Rig rig = Rig.fake();
  final KinoraPlayer player = rig.player;

  private final MediaItem film =
      FakeMedia.lasting(9_000)
          .without(TrackType.AUDIO)
          .without(TrackType.VIDEO)
          .withTrack(
              TrackType.VIDEO,
              format -> format.setId("small").setWidth(32).setHeight(18).setBitrate(200_000))
          .withTrack(TrackType.VIDEO, format -> format.setId("large"))
          .withTrack(
              TrackType.AUDIO,
              format ->
                  format.setId("talk").setLanguage("eng").setRoleFlags(Set.of(Role.COMMENTARY)))
          .withTrack(
              TrackType.AUDIO,
              format ->
                  format
                      .setId("german")
                      .setLanguage("ger")
                      .setSelectionFlags(Set.of(SelectionFlag.DEFAULT)))
          .withTrack(TrackType.AUDIO, format -> format.setId("british").setLanguage("en-GB"))
          .withTrack(
              TrackType.AUDIO,
              format -> format.setId("american").setLanguage("en_us").setBitrate(32_000))
          .item("film");

  private List<String> selected(UnaryOperator<TrackSelectionParameters.Builder> wishes) {
    player.setTrackSelectionParameters(
        wishes.apply(new TrackSelectionParameters.Builder()).build());
    rig.settle();
    return player.getCurrentTracks().getGroups().stream()
        .filter(Tracks.Group::isSelected)
        .map(group -> group.getTrackFormat(0).id)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "en, british",
    "eng, british",
    "en-US, american",
    "EN-au, british",
    "de, german",
    "deu, german",
    "fr, german"
  })
  void languagesMatchAcrossSpellings(String wanted, String expected) {
    rig.prepare(film);
    // The commentary is "eng" too, and must not win just because it is spelled as asked.
    assertThat(selected(wishes -> wishes.setPreferredAudioLanguage(wanted)))
        .containsExactly("large", expected);
  }

  @Test
  void rolesCapsAndDisabledTypesAreHonoured() {
    rig.prepare(film);
    assertThat(
            selected(
                wishes ->
                    wishes
                        .setPreferredAudioLanguages("fr", "en", "de")
                        .setPreferredAudioRoleFlags(Role.COMMENTARY)))
        .contains("talk");
    assertThat(selected(wishes -> wishes.setMaxVideoSize(99, 20).setMaxAudioBitrate(40_000)))
        .containsExactly("small", "american");
    assertThat(selected(wishes -> wishes.setMaxVideoBitrate(1))).contains("small");
    assertThat(selected(wishes -> wishes.setForceLowestBitrate(true)))
        .containsExactly("small", "american");
    assertThat(selected(wishes -> wishes.setTrackTypeDisabled(TrackType.VIDEO, true)))
        .containsExactly("german");
  }

  @Test
  void anOverrideWinsOverPreferencesAndAnEmptyOneDisables() {
    rig.prepare(film);
    TrackGroup talk = player.getCurrentTracks().getGroups().get(2).getMediaTrackGroup();
    assertThat(
            selected(
                wishes ->
                    wishes
                        .setPreferredAudioLanguage("de")
                        .addOverride(new TrackSelectionOverride(talk, 0))))
        .containsExactly("large", "talk");
    assertThat(selected(wishes -> wishes.addOverride(new TrackSelectionOverride(talk, List.of()))))
        .containsExactly("large");
  }

  @Test
  void changingTheAudioTrackDoesNotStallThePicture() {
    rig.play(film);
    rig.advance(3_333);
    assertThat(selected(wishes -> wishes.setPreferredAudioLanguage("en"))).contains("british");
    rig.runToEnd();

    assertThat(rig.states())
        .containsExactly(PlaybackState.BUFFERING, PlaybackState.READY, PlaybackState.ENDED);
    assertThat(rig.screen.shown())
        .extracting(RecordingVideoOutput.Shown::realtimeUs)
        .isEqualTo(Rig.framesUs(0, 9_000));
    assertThat(rig.speaker.heard()).isEqualTo(Rig.sound(0, 9_000));
    assertThat(rig.events.values("onInputFormatChanged", Format.class))
        .extracting(format -> format.id)
        .containsExactlyInAnyOrder("large", "german", "british");
  }

  @Test
  void withEveryTypeDisabledTimeStillRuns() {
    selected(
        wishes ->
            wishes
                .setTrackTypeDisabled(TrackType.VIDEO, true)
                .setTrackTypeDisabled(TrackType.AUDIO, true));
    rig.play(film);
    rig.runToEnd();
    assertThat(rig.nowMs()).isEqualTo(9_000);
  }
}

package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.ass.AssEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Subtitles and captions that come inside a file, and bitmap files beside one. */
class TextTracksTest {
  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();
  final Shows shows = new Shows(rig.player);

  private void chooseText(int index) {
    TrackGroup group =
        rig.player.getCurrentTracks().getGroups().stream()
            .filter(each -> each.getType() == TrackType.TEXT)
            .toList()
            .get(index)
            .getMediaTrackGroup();
    rig.player.setTrackSelectionParameters(
        rig.player
            .getTrackSelectionParameters()
            .buildUpon()
            .setOverrideForType(new TrackSelectionOverride(group, 0))
            .build());
    rig.settle();
  }

  private String shownAt(long positionMs) {
    rig.player.seekTo(positionMs);
    rig.settle();
    return shows.now();
  }

  @Test
  void theFontsAttachedToMatroskaComeWithItsAssCues() {
    rig.prepare(Rig.fixture("attachments/fonts.mkv"));
    AssEvent event = (AssEvent) rig.player.getCurrentCues().cues.get(0).typesetting;
    assertThat(event.script().fonts())
        .extracting(font -> StandardCharsets.UTF_8.decode(font.getBytes()).toString())
        .containsExactly("bytes of typed", "bytes of old-type", "bytes of bare.OTF");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void eachTextFormatOfMatroskaPlays(int track) {
    rig.prepare(Rig.fixture("subtitles/text.mkv"));
    chooseText(track);
    rig.player.play();
    rig.runToEnd();
    assertThat(shows.changes)
        .containsExactly(
            "1000 Long", "3000 Long+Short", "4000 Long", "50000", "55000 Last", "56000");
    assertThat(rig.warnings()).isEmpty();
  }

  @Test
  void webVttUnderMatroskasOwnNameTakesItsSettingsFromTheBlockAddition(@TempDir Path folder)
      throws IOException, PlaybackException {
    String track = element("d7", "\1") + element("83", "\21") + element("86", "S_TEXT/WEBVTT");
    String addition = element("ee", "\1") + element("a5", "line:0\nname\n");
    String block =
        element("a1", "\201\0\0\0Top")
            + element("75a1", element("a6", addition))
            + element("9b", "\144");
    String segment =
        element("1549a966", element("2ad7b1", "\17B@"))
            + element("1654ae6b", element("ae", track))
            + element("1f43b675", element("e7", "\0") + element("a0", block));
    Path file = folder.resolve("text.mkv");
    Files.writeString(
        file,
        element("1a45dfa3", element("4282", "matroska")) + element("18538067", segment),
        StandardCharsets.ISO_8859_1);
    List<TimedCue> cues = new ArrayList<>();
    Kinora.builder().buildCueReader().read(MediaItem.fromUri(file.toUri()), 0, cues::add);
    assertThat(cues)
        .singleElement()
        .satisfies(
            timed -> {
              assertThat(timed.cue()).hasToString("Top");
              assertThat(timed.cue().line).isZero();
              assertThat(timed.endUs()).isEqualTo(100_000);
            });
  }

  /** Makes an EBML element of under 127 bytes, a character for each. */
  private static String element(String id, String content) {
    return new String(HexFormat.of().parseHex(id), StandardCharsets.ISO_8859_1)
        + (char) (0x80 | content.length())
        + content;
  }

  @Test
  void webVttInMatroskaKeepsItsSettings() {
    rig.prepare(Rig.fixture("subtitles/text.mkv"));
    chooseText(2);
    assertThat(shownAt(2_000)).isEqualTo("Long");
    assertThat(rig.player.getCurrentCues().cues.get(0).line).isZero();
  }

  @ParameterizedTest
  @CsvSource({"text.mkv, false", "text.mkv, true", "tx3g.mp4, false", "tx3g.mp4, true"})
  @Tag("cue-in-progress")
  void aSeekFarIntoACueShowsIt(String name, boolean remote) {
    rig.player.setTrackSelectionParameters(
        new TrackSelectionParameters.Builder().setPreferredTextLanguage("en").build());
    rig.player.setMediaItem(
        remote
            ? MediaItem.fromUri(origin.serve("/film", Fixtures.path("subtitles/" + name)))
            : Rig.fixture("subtitles/" + name),
        45_000);
    rig.player.prepare();
    rig.settle();
    assertThat(shows.now()).isEqualTo("Long");
    assertThat(Stream.of(55_500, 52_000, 20_000, 0).map(this::shownAt))
        .containsExactly("Last", "", "Long", "");
  }

  @Test
  @Tag("cue-in-progress")
  void aTrackChosenLongAfterItsCueBeganShowsIt() {
    rig.play(Rig.fixture("subtitles/text.mkv"));
    rig.advance(45_000);
    chooseText(1);
    assertThat(shows.changes).containsExactly("45000 Long");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"avc.ts", "avc.mp4", "hevc.ts", "hevc.mp4", "mpeg2.ts", "mpeg2.mp4", "c608.mov"})
  @Tag("cc-reorder")
  void captionsAreDecodedInTheOrderOfPresentation(String name) {
    rig.prepare(Rig.fixture("captions/" + name));
    chooseText(0);
    rig.player.play();
    rig.runToEnd();
    assertThat(shows.changes)
        .containsExactly("500 First caption", "1500", "2000 Second caption", "3000");
  }

  @ParameterizedTest
  @CsvSource({"0, Second caption", "2, Uno|Dos", "4, Second window"})
  void aSeekFindsTheCaptionThatWasLoadedBeforeItsKeyframe(int track, String text) {
    rig.prepare(Rig.fixture("captions/avc.ts"));
    chooseText(track);
    rig.player.stop();
    rig.player.seekTo(2_500);
    rig.player.prepare();
    rig.settle();
    assertThat(shows.now().replaceAll("[\n+]", "|")).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pgs.mkv", "dvb.ts", "vobsub.mkv"})
  void bitmapsComeAndGo(String name) {
    rig.prepare(Rig.fixture("captions/" + name));
    chooseText(0);
    assertThat(
            Stream.of(1_400, 1_700, 2_900, 200, 3_200)
                .map(this::shownAt)
                .map(shown -> shown.startsWith("image")))
        .containsExactly(true, false, true, false, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages.sup", "pages.idx"})
  void bitmapFilesPlayBesideAnItem(String name) {
    rig.play(
        Rig.fixture("subtitles/film.mp4")
            .buildUpon()
            .setSubtitleConfigurations(
                List.of(
                    new MediaItem.SubtitleConfiguration.Builder(
                            Fixtures.path("subtitles/" + name).toUri())
                        .setSelectionFlags(SelectionFlag.DEFAULT)
                        .build()))
            .build());
    rig.advance(1_700);
    assertThat(shows.changes).hasSize(2).startsWith("500 image");
    assertThat(shownAt(2_500)).startsWith("image");
    assertThat(shownAt(40_000)).isEmpty();
    assertThat(rig.warnings()).isEmpty();
  }
}

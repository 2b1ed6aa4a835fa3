package dev.kinora.app.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.TrackType;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.awt.datatransfer.StringSelection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import javax.swing.TransferHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenerTest {
  private static final String MUTE = Fixtures.path("command/mute.mkv").toString();
  private static final String CLIP = Fixtures.path("command/clip.mp4").toString();

  @TempDir Path folder;
  private final VirtualClock clock = VirtualClock.manual();
  private final KinoraPlayer player =
      Kinora.builder().setClock(clock).setAudioSink(new RecordingAudioSink(clock)).build();
  private final List<String> messages = new ArrayList<>();
  private final Deque<Runnable> background = new ArrayDeque<>();
  private final Opener opener =
      new Opener(
          player,
          item -> {
            if (item.localConfiguration.uri.toString().endsWith("empty")) {
              throw Failures.unsuitable(item, "there is nothing to play in it");
            }
            return List.of(item);
          },
          background::add,
          Runnable::run,
          messages::add);

  @AfterEach
  void release() {
    player.release();
  }

  private void open(int index, String... locations) {
    opener.open(List.of(locations), index);
    background.remove().run();
    clock.advance(Duration.ofMillis(400));
  }

  private List<String> rows() {
    PlaylistModel model = new PlaylistModel(player);
    return IntStream.range(0, model.getSize())
        .mapToObj(i -> Path.of(player.getMediaItemAt(i).localConfiguration.uri).toString())
        .toList();
  }

  private String subtitles(String name, String text) throws IOException {
    return Files.writeString(
            folder.resolve(name), "1\n00:00:00,000 --> 00:00:09,000\n" + text + "\n")
        .toString();
  }

  @Test
  void openingReplacesThePlaylistAndAddingDoesNotDisturbIt() {
    open(Opener.REPLACE, CLIP);
    open(Opener.REPLACE, MUTE);
    open(0, CLIP);
    assertThat(rows()).hasSize(2).last().asString().endsWith("mute.mkv");
    assertThat(player.getCurrentMediaItemIndex()).isEqualTo(1);
    assertThat(player.isPlaying()).isTrue();
  }

  @Test
  void subtitlesJoinThePlayingItemInPlaceAndAreShown() throws IOException {
    open(Opener.REPLACE, MUTE, CLIP);
    player.pause();
    player.setTrackSelectionParameters(
        player
            .getTrackSelectionParameters()
            .buildUpon()
            .setTrackTypeDisabled(TrackType.TEXT, true)
            .build());
    long positionMs = player.getCurrentPosition();
    open(Opener.REPLACE, subtitles("a.srt", "First"));
    open(Opener.REPLACE, subtitles("b.SRT", "Second"));
    assertThat(player.getCurrentCues().cues).singleElement().asString().contains("Second");
    assertThat(player.getCurrentPosition()).isPositive().isEqualTo(positionMs);
    assertThat(player.getCurrentMediaItemIndex()).isZero();
    assertThat(player.getPlayWhenReady()).isFalse();
    assertThat(rows()).hasSize(2);
  }

  @Test
  void subtitlesBesideAFileAreFound() throws IOException {
    subtitles("film.srt", "Beside");
    open(Opener.REPLACE, Files.copy(Path.of(MUTE), folder.resolve("film.mkv")).toString());
    assertThat(player.getCurrentCues().cues).singleElement().asString().contains("Beside");
  }

  @Test
  void whatCannotBeOpenedIsSaidAndLeavesPlaybackAlone() throws IOException {
    open(Opener.REPLACE, subtitles("a.srt", "Early"));
    open(Opener.REPLACE, MUTE);
    open(Opener.REPLACE, "empty");
    assertThat(messages)
        .satisfiesExactly(
            first -> assertThat(first).contains("Open a video first"),
            second -> assertThat(second).contains("nothing to play"));
    assertThat(player.isPlaying()).isTrue();
  }

  @Test
  void aSlowOpeningDoesNotUndoALaterOne() {
    opener.open(List.of(CLIP), Opener.REPLACE);
    opener.open(List.of(MUTE), Opener.REPLACE);
    background.removeLast().run();
    background.remove().run();
    assertThat(rows()).singleElement().asString().endsWith("mute.mkv");
  }

  @Test
  void droppedTextIsOpenedIfItNamesSomething() {
    Drops drops = new Drops(opener);
    assertThat(
            drops.importData(
                new TransferHandler.TransferSupport(
                    new JPanel(), new StringSelection("just words"))))
        .isFalse();
    String text =
        "# a comment\r\n"
            + Path.of(MUTE).toUri()
            + "\r\n\""
            + Path.of(CLIP).toAbsolutePath()
            + "\"\r\n";
    assertThat(
            drops.importData(
                new TransferHandler.TransferSupport(new JPanel(), new StringSelection(text))))
        .isTrue();
    background.forEach(Runnable::run);
    assertThat(rows()).hasSize(2);
  }
}

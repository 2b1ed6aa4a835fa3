package dev.kinora.offline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.RecordingAudioSink;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.text.CueGroup;
import dev.kinora.time.VirtualClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** All that a player made of an item, played to its end with the real decoders. */
record Showing(
    List<FrameHash> frames,
    int soundSamples,
    int soundHash,
    List<String> cues,
    List<String> tracks,
    long durationMs,
    List<String> warnings,
    String error) {
  static Showing of(Path folder) {
    return of(MediaItem.fromUri(folder.toUri()));
  }

  static Showing of(MediaItem item) {
    return of(item, frame -> {});
  }

  static Showing of(MediaItem item, Consumer<VideoFrame> viewer) {
    VirtualClock clock = VirtualClock.manual();
    RecordingVideoOutput screen = new RecordingVideoOutput(clock);
    RecordingAudioSink speaker = new RecordingAudioSink(clock);
    List<String> cues = new CopyOnWriteArrayList<>();
    List<String> warnings = new CopyOnWriteArrayList<>();
    try (KinoraPlayer player = Kinora.builder().setClock(clock).setAudioSink(speaker).build()) {
      player.setVideoOutput(
          new VideoOutput() {
            @Override
            public void showFrame(VideoFrame frame, long positionUs) {
              viewer.accept(frame);
              screen.showFrame(frame, positionUs);
            }

            @Override
            public void clear() {}
          });
      player.addListener(
          new Player.Listener() {
            @Override
            public void onCues(CueGroup group) {
              group.cues.forEach(
                  cue -> cues.add(group.presentationTimeUs / 100_000 + " " + cue.text));
            }

            @Override
            public void onWarning(PlaybackException warning) {
              warnings.add(warning.getMessage());
            }
          });
      player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder()
              .setPreferredTextLanguage("en")
              .setForceHighestSupportedBitrate(true)
              .build());
      player.setMediaItem(item);
      player.prepare();
      player.play();
      assertThat(
              clock.runUntil(
                  () ->
                      player.getPlaybackState() == PlaybackState.ENDED
                          || player.getPlayerError() != null,
                  Duration.ofMinutes(2)))
          .as("it ends")
          .isTrue();
      clock.advance(Duration.ofMillis(1));
      PlaybackException error = player.getPlayerError();
      float[] sound = speaker.heard();
      return new Showing(
          screen.frames(),
          sound.length,
          Arrays.hashCode(sound),
          cues,
          player.getCurrentTracks().getGroups().stream()
              .filter(group -> group.getType() != TrackType.METADATA)
              .flatMap(group -> group.getMediaTrackGroup().getFormats().stream())
              .map(
                  format ->
                      format.type
                          + " "
                          + (format.type == TrackType.VIDEO ? format.height : format.language))
              .toList(),
          player.getDuration(),
          warnings,
          error == null ? "" : error.getMessage());
    }
  }

  void assertIsSameAs(Showing online) {
    assertThat(online.error).isEmpty();
    assertThat(online.frames.size() + online.soundSamples).isPositive();
    assertThat(this).usingRecursiveComparison().ignoringFields("tracks").isEqualTo(online);
  }
}

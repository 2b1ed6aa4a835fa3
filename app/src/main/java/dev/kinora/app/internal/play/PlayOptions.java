package dev.kinora.app.internal.play;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackParameters;
import dev.kinora.RepeatMode;
import dev.kinora.ReplayGainMode;
import dev.kinora.Size;
import dev.kinora.app.internal.cli.OutputFile;
import dev.kinora.app.internal.cli.SizeText;
import dev.kinora.app.internal.cli.SubtitleOptions;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.app.internal.window.DesktopApp;
import dev.kinora.ffmpeg.HardwareDecoding;
import dev.kinora.time.Times;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of play and demo. */
final class PlayOptions {
  @Option(
      names = "--headless",
      order = 1,
      description = "Play in real time with no window and no sound device.")
  boolean headless;

  @Option(
      names = "--fast",
      order = 2,
      description = "Play headless on a virtual clock: every frame, as fast as it decodes.")
  boolean fast;

  @Option(names = "--quit", order = 3, description = "Close the window at the end.")
  boolean quit;

  @Option(
      names = "--no-resume",
      order = 4,
      description = "Neither resume where a file was left, nor remember where.")
  boolean noResume;

  @Option(
      names = "--size",
      order = 5,
      paramLabel = "WxH",
      converter = SizeText.class,
      description = "Open the window at this size, and not at the picture's.")
  @Nullable Size size;

  @Option(
      names = "--start",
      order = 10,
      paramLabel = "T",
      converter = TimeText.class,
      description = "Start the first item at this time; if live, from its window's start.")
  @Nullable Long startUs;

  @Option(
      names = "--length",
      order = 11,
      paramLabel = "T",
      converter = TimeText.class,
      description = "Stop after this much media has played.")
  @Nullable Long lengthUs;

  @Option(
      names = "--speed",
      order = 12,
      paramLabel = "X",
      description = "From 0.25 to 4 times normal speed.")
  float speed = 1;

  @Option(
      names = "--volume",
      order = 13,
      paramLabel = "X",
      description = "From 0 (silent) to 1 (unchanged).")
  @Nullable Float volume;

  @Option(names = "--loop", order = 14, description = "Repeat the playlist.")
  boolean loop;

  @Option(names = "--shuffle", order = 15, description = "Play the items in random order.")
  boolean shuffle;

  @Option(
      names = "--pitch",
      order = 16,
      paramLabel = "X",
      description = "From 0.25 to 4 times normal pitch.")
  float pitch = 1;

  @Option(names = "--skip-silence", order = 17, description = "Shorten silences.")
  boolean skipSilence;

  @Option(
      names = "--skip-errors",
      order = 18,
      description = "Pass over an item that fails, with a warning.")
  boolean skipErrors;

  @Option(
      names = "--crossfade",
      order = 19,
      paramLabel = "T",
      converter = TimeText.class,
      description = "Fade each item's sound into the next for this long.")
  @Nullable Long crossfadeUs;

  @Option(
      names = "--replay-gain",
      order = 30,
      paramLabel = "MODE",
      description = "Even out loudness by tags: off, track or album.")
  ReplayGainMode replayGain = ReplayGainMode.OFF;

  @Option(
      names = "--image-duration",
      order = 31,
      paramLabel = "T",
      converter = TimeText.class,
      description = "Show a still image for this long; 5 s by default.")
  Long imageDurationUs = 5_000_000L;

  @Option(
      names = "--audio-lang",
      order = 20,
      paramLabel = "L",
      split = ",",
      description = "Prefer sound in these languages, such as de,en.")
  List<String> audioLanguages = new ArrayList<>();

  @Option(
      names = "--max-height",
      order = 21,
      paramLabel = "N",
      description = "Prefer a video track of at most this many lines.")
  int maxHeight = Integer.MAX_VALUE;

  @Option(
      names = "--live-offset",
      order = 22,
      paramLabel = "T",
      converter = TimeText.class,
      description = "Play a live stream this far behind real time.")
  @Nullable Long liveOffsetUs;

  @Option(
      names = "--hwdec",
      order = 32,
      paramLabel = "KIND",
      description =
          "Decode on graphics hardware where it can: off, auto, vaapi, videotoolbox, d3d11va or cuda.")
  HardwareDecoding hardware = HardwareDecoding.OFF;

  @Option(
      names = "--frames",
      order = 600,
      paramLabel = "FILE",
      description = "Write 'timeUs width height md5' for each frame shown.")
  @Nullable Path frames;

  @Option(
      names = "--pcm",
      order = 601,
      paramLabel = "FILE",
      description = "Write the sound as a 16-bit WAV file.")
  @Nullable Path pcm;

  @Option(
      names = "--events",
      order = 602,
      paramLabel = "FILE",
      description = "Write a line of JSON for each of the player's events.")
  @Nullable Path events;

  @Option(
      names = "--report",
      order = 603,
      paramLabel = "FILE",
      description = "Write a summary in JSON at exit, also after an error.")
  @Nullable Path report;

  @Mixin SubtitleOptions subtitles = new SubtitleOptions();

  @Mixin CacheOptions cache = new CacheOptions();

  /** Refuses values that are out of range, and outputs that would destroy something. */
  void check(List<MediaItem> items) throws UsageException {
    require(
        speed >= PlaybackParameters.MIN && speed <= PlaybackParameters.MAX,
        "--speed must be from 0.25 to 4");
    require(
        pitch >= PlaybackParameters.MIN && pitch <= PlaybackParameters.MAX,
        "--pitch must be from 0.25 to 4");
    require(crossfadeUs == null || crossfadeUs <= 30_000_000, "--crossfade must be at most 30 s");
    require(volume == null || (volume >= 0 && volume <= 1), "--volume must be from 0 to 1");
    require(maxHeight > 0, "--max-height must be more than 0");
    require(lengthUs == null || lengthUs > 0, "--length must be more than 0");
    require(liveOffsetUs == null || liveOffsetUs >= 1000, "--live-offset must be more than 0");
    require(pcm == null || !OutputFile.isStandardOutput(pcm), "--pcm needs a file or a named pipe");
    require(cache.sizeMib == null || cache.folder != null, "--cache-size needs --cache");
    require(cache.sizeMib == null || cache.sizeMib > 0, "--cache-size must be more than 0");
    OutputFile.checkDistinct(outputs(), items);
  }

  long imageDurationMs() throws UsageException {
    require(imageDurationUs >= 1000, "--image-duration must be more than 0");
    return Times.usToMs(imageDurationUs);
  }

  /** Returns whether playback may use the display and the sound device. */
  boolean usesDevices() {
    return !headless && !fast;
  }

  /** Returns whether nobody is expected to be there to close the window. */
  boolean endsByItself() {
    return quit || lengthUs != null;
  }

  /** A script's run must not depend on earlier ones, nor disturb the viewer's settings. */
  DesktopApp.Wishes wishes() {
    boolean scripted = endsByItself() || !outputs().isEmpty();
    return new DesktopApp.Wishes(!scripted, !noResume, startUs != null, volume != null, size);
  }

  private List<Path> outputs() {
    return Stream.of(frames, pcm, events, report).filter(Objects::nonNull).toList();
  }

  /** Gives a new player its settings, its playlist and its start. */
  void applyTo(KinoraPlayer player, List<MediaItem> items) {
    player.setPlaybackParameters(new PlaybackParameters(speed, pitch));
    player.setSkipSilenceEnabled(skipSilence);
    player.setSkipFailingMediaItems(skipErrors);
    player.setCrossfadeDurationMs(crossfadeUs == null ? 0 : Times.usToMs(crossfadeUs));
    player.setReplayGain(replayGain, 0);
    player.setVolume(volume == null ? 1 : volume);
    player.setRepeatMode(loop ? RepeatMode.ALL : RepeatMode.OFF);
    player.setShuffleModeEnabled(shuffle);
    player.setTrackSelectionParameters(
        player
            .getTrackSelectionParameters()
            .buildUpon()
            .setPreferredAudioLanguages(audioLanguages.toArray(String[]::new))
            .setMaxVideoSize(Integer.MAX_VALUE, maxHeight)
            .build());
    subtitles.applyTo(player);
    player.setMediaItems(items.stream().map(this::withLiveOffset).toList());
    if (startUs != null) {
      player.seekTo(Duration.of(startUs, ChronoUnit.MICROS));
    }
  }

  private MediaItem withLiveOffset(MediaItem item) {
    return liveOffsetUs == null
        ? item
        : item.buildUpon()
            .setLiveConfiguration(
                new MediaItem.LiveConfiguration.Builder()
                    .setTargetOffsetMs(Times.usToMs(liveOffsetUs))
                    .build())
            .build();
  }

  private static void require(boolean condition, String message) throws UsageException {
    if (!condition) {
      throw new UsageException(message);
    }
  }
}

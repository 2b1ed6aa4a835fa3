package dev.kinora.app.internal.play;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.VideoOutput;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.OutputFile;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.app.internal.cli.Warnings;
import dev.kinora.app.internal.mpris.Mpris;
import dev.kinora.app.internal.terminal.TerminalKeys;
import dev.kinora.app.internal.window.DesktopApp;
import dev.kinora.app.internal.window.Display;
import dev.kinora.app.internal.window.Expander;
import dev.kinora.app.internal.window.OutputTap;
import dev.kinora.engine.audio.AudioSink;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.player.Kinora;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the player, from its options to its report. */
final class Playback {
  private final PlayOptions options;
  private final Terminal terminal;
  private final Abort abort;
  private final Clock clock;
  private final Report report = new Report();

  /** Completes when there is no reason to go on, exceptionally if the reason is an error. */
  private final CompletableFuture<@Nullable Void> over = new CompletableFuture<>();

  Playback(PlayOptions options, Terminal terminal, Abort abort) {
    this.options = options;
    this.terminal = terminal;
    this.abort = abort;
    clock = options.fast ? VirtualClock.freeRunning() : Clock.system();
  }

  void run(List<MediaItem> items) throws UsageException, PlaybackException {
    options.check(items);
    Runnable allowExit = abort.holdExit();
    try (OutputFile reportFile = create(options.report)) {
      PlaybackException error = null;
      try {
        record(items);
      } catch (PlaybackException | RuntimeException | Error e) {
        error = Failures.of(e);
      }
      if (reportFile != null) {
        reportFile.writeLine(report.toJson(error).toPage());
      }
      if (error != null) {
        throw error;
      }
    } finally {
      allowExit.run();
    }
  }

  /** The resources close in reverse, so the player's last events reach the files. */
  private void record(List<MediaItem> items) throws PlaybackException {
    try (OutputFile frames = create(options.frames);
        OutputFile events = create(options.events);
        Sound sound = Sound.open(clock, options.usesDevices(), options.pcm);
        ProgressLine progress = new ProgressLine(terminal);
        LivePace pace =
            options.fast
                ? LivePace.start(clock, Clock.system(), HttpDataSource.builder().build())
                : null;
        CacheOptions.Opened cache = options.cache.open(terminal);
        KinoraPlayer player = newPlayer(sound.sink(), pace, cache)) {
      player.addAnalyticsListener(report.stats());
      player.addListener(new Warnings(terminal));
      if (events != null) {
        player.addAnalyticsListener(new EventLog(linesTo(events)));
      }
      options.applyTo(player, items);
      play(player, frames == null ? null : new FrameLog(linesTo(frames)), progress);
    }
  }

  private void play(KinoraPlayer player, @Nullable FrameLog frameLog, ProgressLine progress)
      throws PlaybackException {
    boolean windowed = options.usesDevices() && hasDisplay(player);
    if (terminal.isInteractive() || !(windowed || options.fast)) {
      player.addAnalyticsListener(progress);
    }
    if (!windowed && !options.fast) {
      player.addListener(new TerminalSubtitles(terminal));
    }
    Runnable dismissed = () -> dismiss(player);

    try (LengthLimit limit =
            options.lengthUs == null
                ? null
                : LengthLimit.start(player, options.lengthUs, () -> cutOff(player));
        DesktopApp app = windowed ? openApp(player, frameLog, dismissed) : null;
        Mpris mpris =
            options.usesDevices()
                ? Mpris.start(player, app == null ? null : app.window(), dismissed)
                : null;
        TerminalKeys keys =
            options.fast ? null : TerminalKeys.start(player, terminal, progress::say, dismissed)) {
      player.addListener(endWatch(app));
      if (app == null) {
        VideoOutput nowhere = (frame, positionUs) -> frame.release();
        player.setVideoOutput(frameLog == null ? nowhere : new OutputTap(frameLog, nowhere));
        player.play();
      }
      player.prepare();
      try {
        abort.await(over);
      } catch (Abort.Stopped e) {
        // Ctrl-C ends playback just as closing the window does.
      } finally {
        report.noteFinalState(player);
        if (app != null) {
          app.notePosition();
        }
        player.release();
      }
    }
  }

  private DesktopApp openApp(KinoraPlayer player, @Nullable FrameLog frameLog, Runnable dismissed) {
    Consumer<String> warnings = warning -> terminal.warn(warning, null);
    Expander lists =
        item -> new Playlists(DefaultDataSource.builder().build(), warnings).expand(item);
    return DesktopApp.open(
        frameLog == null ? player : OutputTap.around(player, frameLog),
        options.wishes(),
        lists,
        warnings,
        dismissed);
  }

  /**
   * Quitting while the window shows an error is a failure, though the viewer could have retried.
   */
  private void dismiss(Player player) {
    PlaybackException error = player.getPlayerError();
    if (error != null) {
      over.completeExceptionally(error);
    }
    end();
  }

  private KinoraPlayer newPlayer(
      AudioSink sink, @Nullable LivePace pace, CacheOptions.Opened cache) {
    Kinora.Builder builder =
        Kinora.builder().setClock(clock).setAudioSink(sink).setHardwareDecoding(options.hardware);
    if (pace == null) {
      return builder
          .setDataSource(cache.over(DefaultDataSource.builder().setClock(clock).build()))
          .build();
    }
    // On a thread of their own, listeners would fall ever further behind the virtual clock.
    KinoraPlayer player =
        builder
            .setListenerExecutor(Runnable::run)
            .setLoadControl(pace)
            .setDataSource(cache.over(pace.dataSource()))
            .build();
    player.addListener(pace);
    // Only now, for the player has seeded its shuffling with the date, and runs are to repeat.
    ((VirtualClock) clock).setWallClock(System::currentTimeMillis);
    return player;
  }

  /** Says that there is none only once playback starts, so that an early error stands alone. */
  private boolean hasDisplay(Player player) {
    Optional<String> problem = Display.problem();
    if (problem.isPresent()) {
      player.addListener(
          new Player.Listener() {
            @Override
            public void onIsPlayingChanged(boolean isPlaying) {
              terminal.warn(problem.get() + "; playing without a window", null);
              player.removeListener(this);
            }
          });
    }
    return problem.isEmpty();
  }

  private Player.Listener endWatch(@Nullable DesktopApp app) {
    return new Player.Listener() {
      @Override
      public void onPlayerError(PlaybackException error) {
        if (app == null || options.endsByItself() || !app.hasAppeared()) {
          over.completeExceptionally(error);
        }
      }

      @Override
      public void onPlaybackStateChanged(PlaybackState state) {
        if (state == PlaybackState.ENDED && (app == null || options.quit)) {
          end();
        }
      }
    };
  }

  private void cutOff(Player player) {
    report.noteFinalState(player);
    player.stop();
    end();
  }

  private void end() {
    over.complete(null);
  }

  private @Nullable OutputFile create(@Nullable Path path) throws PlaybackException {
    return path == null ? null : OutputFile.create(path, terminal);
  }

  /** A full disk or a closed pipe ends playback. */
  private Consumer<String> linesTo(OutputFile file) {
    return line -> {
      try {
        file.writeLine(line);
      } catch (PlaybackException e) {
        over.completeExceptionally(e);
      }
    };
  }
}

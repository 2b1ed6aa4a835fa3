package dev.kinora.app.internal.play;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.io.DefaultDataSource;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code kinora play}. */
@Command(
    name = "play",
    header = "Play files and URLs, one after another.",
    description = "In the window, space pauses, the arrows seek, ? lists the keys, and q closes.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class PlayCommand implements Action {
  private final Terminal terminal;
  private final Abort abort;

  @Parameters(
      paramLabel = "URI",
      arity = "1..*",
      description = "A file, a folder, a URL, an M3U or PLS list, or - for standard input.")
  List<String> locations = new ArrayList<>();

  @Mixin PlayOptions options = new PlayOptions();
  @Mixin SourceOptions source = new SourceOptions();

  public PlayCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    List<MediaItem> items = new ArrayList<>();
    Playlists playlists =
        new Playlists(DefaultDataSource.builder().build(), warning -> terminal.warn(warning, null));
    for (String location : locations) {
      items.addAll(
          playlists.expand(
              source
                  .item(location)
                  .buildUpon()
                  .setImageDurationMs(options.imageDurationMs())
                  .build()));
    }
    new Playback(options, terminal, abort).run(options.subtitles.addTo(items, source));
  }
}

package dev.kinora.app.internal.play;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.SelectionFlag;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import java.net.URI;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kinora demo}. */
@Command(
    name = "demo",
    header = "Play the bundled sample.",
    description =
        "A note sounds each time the ball lands, so any offset of sound from picture shows."
            + " It is a DASH stream in three sizes; --audio-lang fr picks its second tune, and --sub-lang fr its other subtitles.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class DemoCommand implements Action {
  private static final String CLIP = "classpath:/kinora-demo/demo.mpd";

  private final Terminal terminal;
  private final Abort abort;

  @Mixin PlayOptions options = new PlayOptions();
  @Mixin SourceOptions source = new SourceOptions();

  public DemoCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    MediaMetadata title = new MediaMetadata.Builder().setTitle("Kinora").build();
    MediaItem item =
        source
            .item(CLIP)
            .buildUpon()
            .setMediaMetadata(title)
            .setSubtitleConfigurations(
                List.of(
                    subtitles("en", "ass").setSelectionFlags(SelectionFlag.DEFAULT).build(),
                    subtitles("fr", "vtt").build()))
            .build();
    new Playback(options, terminal, abort).run(options.subtitles.addTo(List.of(item), source));
  }

  private static MediaItem.SubtitleConfiguration.Builder subtitles(String language, String ending) {
    return new MediaItem.SubtitleConfiguration.Builder(
            URI.create("classpath:/kinora-demo/demo." + language + "." + ending))
        .setLanguage(language);
  }
}

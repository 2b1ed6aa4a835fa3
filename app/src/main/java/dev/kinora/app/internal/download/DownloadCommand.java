package dev.kinora.app.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.SourceOptions;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.offline.Downloader;
import dev.kinora.offline.LengthRequiredException;
import dev.kinora.view.internal.words.PlainText;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kinora download}. */
@Command(
    name = "download",
    header = "Save media into a folder that plays with no network. Run it again to resume.",
    abbreviateSynopsis = true,
    sortOptions = false)
public final class DownloadCommand implements Action {
  private final Terminal terminal;
  private final Abort abort;

  @Parameters(paramLabel = "URI", arity = "0..1", description = "A path or a URL.")
  @Nullable String location;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "DIR",
      required = true,
      description = "The folder: a new or empty one, or that of the same download.")
  Path folder = Path.of("");

  @Option(
      names = "--length",
      order = 2,
      paramLabel = "T",
      converter = TimeText.class,
      description =
          "Record this much of a live stream, or save this much of the beginning of another.")
  @Nullable Long lengthUs;

  @Option(
      names = "--max-height",
      order = 3,
      paramLabel = "N",
      description = "Save the best video of at most this many lines.")
  int maxHeight = Integer.MAX_VALUE;

  @Option(
      names = "--audio-lang",
      order = 4,
      paramLabel = "L",
      split = ",",
      description = "Save the sound in these languages, such as de,en.")
  List<String> audioLanguages = new ArrayList<>();

  @Option(
      names = "--sub-lang",
      order = 5,
      paramLabel = "L",
      split = ",",
      description = "Save only the subtitles in these languages.")
  List<String> textLanguages = new ArrayList<>();

  @Option(names = "--no-subs", order = 6, description = "Save none of the stream's subtitles.")
  boolean noSubtitles;

  @Option(
      names = "--sub",
      order = 7,
      paramLabel = "FILE",
      description = "Save this subtitle file or URL too. Repeatable.")
  List<String> subtitleFiles = new ArrayList<>();

  @Option(
      names = "--id",
      order = 8,
      paramLabel = "NAME",
      description = "Know the download by this name, so that it resumes under a newly signed URL.")
  String id = "";

  @Option(
      names = "--parallel",
      order = 9,
      paramLabel = "N",
      description = "Fetch this many segments at once, from 1 to 32; 4 by default.")
  int parallel = 4;

  @Option(names = "--remove", order = 10, description = "Delete the download in DIR; takes no URI.")
  boolean remove;

  @Mixin SourceOptions source = new SourceOptions();

  public DownloadCommand(Terminal terminal, Abort abort) {
    this.terminal = terminal;
    this.abort = abort;
  }

  @Override
  public void run() throws UsageException, PlaybackException {
    require(!folder.toString().isEmpty(), "-o needs a folder");
    require(
        remove == (location == null), remove ? "--remove takes no URI" : "give a URI to download");
    try {
      if (location != null) {
        download(request(location));
      } else if (Downloader.isDownload(folder)) {
        Downloader.remove(folder);
      } else {
        throw new LoadException(ErrorCode.IO, folder.toUri(), "there is no download there");
      }
    } catch (LengthRequiredException e) {
      throw new UsageException(e.getMessage() + "; add one, such as --length 30:00");
    } catch (IOException e) {
      abort.check();
      LoadException known = LoadException.from(e, folder.toUri());
      throw new PlaybackException(known.errorCode, known.getMessage(), known);
    }
  }

  private void download(DownloadRequest request) throws IOException, PlaybackException {
    Cancellation cancellation = new Cancellation();
    ProgressBar bar = new ProgressBar(terminal);
    Runnable letGo = abort.holdExit();
    abort.onSignal(cancellation::cancel);
    try {
      Downloader.builder()
          .setParallelRequests(parallel)
          .build()
          .download(request, folder, bar, cancellation);
    } catch (InterruptedIOException e) {
      terminal.notes(List.of("Stopped. Run the same command again to resume."));
      throw e;
    } catch (LoadException e) {
      if (bar.bytesSaved() == 0 || e instanceof LengthRequiredException) {
        throw e;
      }
      throw new PlaybackException(
          e.errorCode, e.getMessage() + "; the same command resumes the download", e);
    } finally {
      terminal.clearStatus();
      letGo.run();
    }
    terminal.print(
        "Saved "
            + ProgressBar.size(bar.bytesSaved())
            + " in "
            + PlainText.line(folder.toString())
            + "\n");
  }

  private DownloadRequest request(String uri) throws UsageException {
    require(maxHeight > 0, "--max-height must be more than 0");
    require(lengthUs == null || lengthUs >= 1000, "--length must be more than 0");
    require(parallel >= 1 && parallel <= 32, "--parallel must be from 1 to 32");
    List<MediaItem.SubtitleConfiguration> subtitles = new ArrayList<>();
    for (String file : subtitleFiles) {
      MediaItem.SubtitleConfiguration.Builder subtitle =
          new MediaItem.SubtitleConfiguration.Builder(source.item(file).localConfiguration.uri);
      subtitles.add(
          (subtitles.isEmpty() ? subtitle.setSelectionFlags(SelectionFlag.DEFAULT) : subtitle)
              .build());
    }
    return new DownloadRequest(
        source.item(uri).buildUpon().setMediaId(id).setSubtitleConfigurations(subtitles).build(),
        new TrackSelectionParameters.Builder()
            .setMaxVideoSize(Integer.MAX_VALUE, maxHeight)
            .setPreferredAudioLanguages(audioLanguages.toArray(String[]::new))
            .setPreferredTextLanguages(textLanguages.toArray(String[]::new))
            .setTrackTypeDisabled(TrackType.TEXT, noSubtitles)
            .build(),
        lengthUs == null ? null : Duration.of(lengthUs, ChronoUnit.MICROS));
  }

  private static void require(boolean condition, String message) throws UsageException {
    if (!condition) {
      throw new UsageException(message);
    }
  }
}

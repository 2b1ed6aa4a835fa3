package dev.kinora.offline.internal.download;

import dev.kinora.DrmConfiguration;
import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.internal.ItemRequests;
import dev.kinora.internal.Waits;
import dev.kinora.offline.DownloadProgress;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.offline.Downloader;
import dev.kinora.offline.LengthRequiredException;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One go at a download: it finds what is in the folder and at the URI, and has the rest saved. */
public final class DownloadRun {
  private static final Pattern EXTENSION = Pattern.compile(".*(\\.[a-z0-9]{1,5})");
  private static final int MAX_WARNINGS = 100;

  final DownloadFolder folder;
  final Clock clock;
  final Limits limits;
  final int parallelRequests;
  final long lengthUs;
  final Cancellation cancellation = new Cancellation();
  final ProgressMeter meter;
  final Transfers transfers;
  private final DownloadRequest request;
  private final OpenStream.Setup setup;
  private final Downloader.Listener listener;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Set<URI> busy = ConcurrentHashMap.newKeySet();
  private volatile StoredDownload index;

  private DownloadRun(
      DownloadRequest request,
      DownloadFolder folder,
      OpenStream.Setup setup,
      int parallelRequests,
      Downloader.Listener listener)
      throws IOException {
    this.request = request;
    this.folder = folder;
    this.setup = setup;
    this.parallelRequests = parallelRequests;
    this.listener = listener;
    clock = setup.clock();
    limits = setup.limits();
    Duration length = request.length();
    lengthUs = length == null ? Times.UNSET : TimeUnit.MICROSECONDS.convert(length);
    String digest = RequestFields.digestOf(request);
    StoredDownload found = folder.readIndex();
    if (found != null
        && (!found.request().equals(digest)
            || (found.finished() && found.lengthUs() != lengthUs))) {
      throw new LoadException(
          ErrorCode.IO,
          folder.path.toUri(),
          "it holds another download: of another URL, other tracks or another length");
    }
    index =
        found == null
            ? new StoredDownload(digest, lengthUs, false, null, List.of())
            : new StoredDownload(
                digest, lengthUs, found.finished(), found.content(), found.subtitles());
    meter = new ProgressMeter(clock, folder.bytes(), listener::onProgress);
    transfers = new Transfers(folder, meter);
  }

  public static void run(
      DownloadRequest request,
      Path path,
      OpenStream.Setup setup,
      int parallelRequests,
      Downloader.Listener listener,
      Cancellation cancellation)
      throws IOException {
    try (DownloadFolder folder = DownloadFolder.claim(path)) {
      DownloadRun run = new DownloadRun(request, folder, setup, parallelRequests, listener);
      try (Cancellation.Registration link = cancellation.onCancel(run.cancellation::cancel)) {
        run.finish();
      } catch (IOException | UncheckedIOException e) {
        folder.withdrawIfEmpty();
        cancellation.throwIfCancelled();
        // An index resolves a segment's URL only when it is asked for that segment.
        throw e instanceof IOException known ? known : LoadException.from(e, run.uri());
      }
      listener.onProgress(new DownloadProgress(folder.bytes(), 1, 0, 0));
    }
  }

  private void finish() throws IOException {
    if (index.finished()
        && SavedFiles.of(index, bringsKeys()).stream().allMatch(transfers::isSaved)) {
      return;
    }
    write(false, index.content());
    SubtitleSaver subtitleSaver = new SubtitleSaver(this, request, setup);
    subtitleSaver.load();
    StoredDownload.Content content = save();
    List<StoredDownload.Subtitle> subtitles = subtitleSaver.save();
    index = new StoredDownload(index.request(), lengthUs, false, content, subtitles);
    folder.keepOnly(
        SavedFiles.of(index, false).stream()
                .map(folder::fileAt)
                .map(Path::toUri)
                .collect(Collectors.toSet())
            ::contains);
    write(true, content);
  }

  private StoredDownload.Content save() throws IOException {
    if (index.content() instanceof StoredDownload.SavedFile file && transfers.isSaved(file.uri())) {
      return file;
    } else if (index.content() instanceof StoredDownload.SavedFile file
        && transfers.canResume(file.uri())) {
      transfers.save(Resource.of(uri()), this::request, file.uri(), 1);
      return file;
    }
    try (OpenStream stream =
        OpenStream.open(withoutKeys(request.item()), setup, listener::onWarning, cancellation)) {
      Presentation presentation = stream.presentation();
      if (presentation == null) {
        return saveFile(stream.file());
      } else if (!presentation.adBreaks().isEmpty()) {
        warn("its interstitials are not saved");
      }
      LiveStream live = presentation.live();
      if (index.content() instanceof StoredDownload.SavedStream earlier
          && earlier.wasLive()
          && (live == null || live.state().edge() == null)) {
        warn("the live stream is over, so the recording ends where it was interrupted");
        return earlier;
      }
      return live == null
          ? new StreamSaver(this, stream).save(presentation)
          : new LiveRecorder(this, stream, presentation).record();
    }
  }

  private StoredDownload.Content saveFile(PeekedStream body) throws IOException {
    if (String.join("", body.headers().getOrDefault("content-type", List.of()))
            .startsWith("text/html")
        && new String(body.start(), StandardCharsets.ISO_8859_1).stripLeading().startsWith("<")) {
      throw new LoadException(ErrorCode.UNSUPPORTED, uri(), "it is a web page, not media");
    }
    // Some formats have no header, and are known only by their extension.
    Matcher extension = EXTENSION.matcher(StoredDownload.nameOf(uri()).toLowerCase(Locale.ROOT));
    URI target =
        index.content() instanceof StoredDownload.SavedFile earlier
            ? earlier.uri()
            : folder.uriOf(firstNumber() + (extension.matches() ? extension.group(1) : ""));
    if (BroadcastRecorder.isUnbounded(body)) {
      if (lengthUs != Times.UNSET) {
        return new BroadcastRecorder(this, target).record(body);
      } else if (BroadcastRecorder.isBroadcast(body)) {
        throw new LengthRequiredException(uri());
      }
    } else if (lengthUs != Times.UNSET) {
      warn("it is one file, which is saved whole whatever the length");
    }
    StoredDownload.SavedFile file = new StoredDownload.SavedFile(target, 0, 0);
    write(false, file);
    transfers.save(body, Resource.of(uri()), target, 1);
    return file;
  }

  URI uri() {
    return request.item().localConfiguration.uri;
  }

  /** Returns the first number for media. Those before it are the subtitle files'. */
  int firstNumber() {
    return request.item().localConfiguration.subtitleConfigurations.size() + 1;
  }

  /** Returns what earlier runs have saved. */
  StoredDownload.@Nullable Content content() {
    return index.content();
  }

  /** Returns whether the item has keys or a licence server of its own, which are not stored. */
  boolean bringsKeys() {
    DrmConfiguration drm = request.item().localConfiguration.drmConfiguration;
    return drm != null && (drm.licenseUri != null || !drm.getKeyIds().isEmpty());
  }

  List<TrackChoice.Track> tracksOf(Presentation.Period period, Predicate<Format> usable)
      throws LoadException {
    List<TrackChoice.Track> tracks = TrackChoice.of(period, request.tracks(), usable);
    if (tracks.isEmpty()) {
      throw new LoadException(ErrorCode.UNSUPPORTED, uri(), "none of its tracks is chosen");
    }
    for (TrackChoice.Track track : tracks) {
      Protection protection = track.rendition().protection();
      if (!protection.systems().isEmpty() && (protection.licenseUri() == null || bringsKeys())) {
        warn("it is encrypted, and the download will need its key to play");
      }
    }
    return tracks;
  }

  /** Says what is to be saved. Files are kept only if they were fetched for just the same. */
  void begin(StoredDownload.Content content) throws IOException {
    StoredDownload.Content earlier = index.content();
    if (earlier != null && !Arrays.equals(planOf(earlier), planOf(content))) {
      warn("its segments, or the length asked for, have changed; the download starts again");
      meter.dropped(folder.bytes());
      folder.keepOnly(file -> false);
    }
    checkpoint(content);
  }

  void checkpoint(StoredDownload.Content content) throws IOException {
    write(false, content);
  }

  /** Requests the item's own URI. */
  DataStream request(Resource range) throws IOException {
    DataSpec spec = ItemRequests.of(request.item()).to(range.uri());
    return setup.data().open(spec.withRange(range.offset(), range.length()), cancellation);
  }

  /** Runs a task once no other thread is running one for the same file. */
  void exclusively(URI file, Crew.Task task) throws IOException {
    while (!busy.add(file)) {
      sleep(20_000);
    }
    try {
      task.run();
    } finally {
      busy.remove(file);
    }
  }

  void sleep(long durationUs) throws InterruptedIOException {
    Waits.until(clock, clock.nowUs() + durationUs, cancellation);
  }

  void warn(LoadException cause, String consequence) {
    warn(new PlaybackException(cause.errorCode, cause.getMessage() + "; " + consequence, cause));
  }

  private void warn(String reason) {
    warn(new PlaybackException(ErrorCode.UNSUPPORTED, Uris.describe(uri()) + ": " + reason));
  }

  private void warn(PlaybackException warning) {
    if (warnings.size() < MAX_WARNINGS && warnings.add(warning.getMessage())) {
      listener.onWarning(warning);
    }
  }

  private void write(boolean finished, StoredDownload.@Nullable Content content)
      throws IOException {
    StoredDownload newer =
        new StoredDownload(index.request(), lengthUs, finished, content, index.subtitles());
    folder.writeIndex(newer);
    index = newer;
  }

  private static byte[] planOf(StoredDownload.Content content) {
    StoredDownload.Content plain =
        content instanceof StoredDownload.SavedStream stream
            ? new StoredDownload.SavedStream(
                stream.presentation(), stream.source(), stream.wasLive(), Map.of())
            : content;
    return new StoredDownload("", Times.UNSET, false, plain, List.of()).toBytes();
  }

  /** The item's own keys must not end up in the folder, so the stream is not told of them. */
  private static MediaItem withoutKeys(MediaItem item) {
    DrmConfiguration drm = item.localConfiguration.drmConfiguration;
    return drm == null
        ? item
        : item.buildUpon()
            .setDrmConfiguration(
                new DrmConfiguration.Builder()
                    .setLicenseRequestHeaders(drm.licenseRequestHeaders)
                    .build())
            .build();
  }
}

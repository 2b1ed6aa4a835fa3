package dev.kinora.offline.internal.download;

import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.streaming.internal.source.OpenStream;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Saves the subtitle files that an item names. */
final class SubtitleSaver {
  private final DownloadRun run;
  private final List<MediaItem.SubtitleConfiguration> wanted;
  private final SubtitleAccess access;
  private final List<byte[]> loaded = new ArrayList<>();

  SubtitleSaver(DownloadRun run, DownloadRequest request, OpenStream.Setup setup) {
    this.run = run;
    wanted = request.item().localConfiguration.subtitleConfigurations;
    access = SubtitleAccess.forItem(request.item(), setup.data(), setup.limits(), run.cancellation);
  }

  /** Loads the files, so that a wrong one is known before the media is fetched. */
  void load() throws IOException {
    for (MediaItem.SubtitleConfiguration file : wanted) {
      loaded.add(load(file));
    }
  }

  List<StoredDownload.Subtitle> save() throws IOException {
    List<StoredDownload.Subtitle> saved = new ArrayList<>();
    for (MediaItem.SubtitleConfiguration file : wanted) {
      String name = Integer.toString(saved.size() + 1);
      URI target = run.folder.uriOf(name);
      run.transfers.save(loaded.get(saved.size()), target);
      // Its content decides the real format, as it does for any subtitle file.
      saved.add(
          new StoredDownload.Subtitle(
              target,
              new Format.Builder(TrackType.TEXT, "text/plain")
                  .setId(Objects.requireNonNullElse(file.id, "file-" + name))
                  .setLabel(file.label)
                  .setLanguage(file.language)
                  .setSelectionFlags(file.selectionFlags)
                  .setRoleFlags(file.roleFlags)
                  .build()));
    }
    return saved;
  }

  private byte[] load(MediaItem.SubtitleConfiguration file) throws IOException {
    byte[] bytes = access.load(file.uri).bytes();
    // What cannot be read is better refused now than found out with no network.
    access.read(new SubtitleAccess.Document(file.uri, bytes), file.charset);
    if (file.charset == null) {
      return bytes;
    }
    String text = new String(bytes, file.charset);
    return (text.startsWith("\uFEFF") ? text : "\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
  }
}

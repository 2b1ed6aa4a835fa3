package dev.kinora.offline.internal.download;

import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.stored.SavedSegments;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the files that an index names. */
final class SavedFiles {
  private SavedFiles() {}

  static Set<URI> of(StoredDownload index, boolean withoutKeys) {
    Set<URI> files = new HashSet<>();
    index.subtitles().forEach(subtitle -> files.add(subtitle.uri()));
    if (index.content() instanceof StoredDownload.SavedFile file) {
      files.add(file.uri());
    } else if (index.content() instanceof StoredDownload.SavedStream stream) {
      stream.presentation().periods().stream()
          .flatMap(period -> period.groups().stream())
          .map(group -> (SavedSegments) group.renditions().get(0).locations().get(0).index())
          .flatMap(saved -> saved.segments().stream())
          .forEach(
              segment -> {
                add(segment.resource(), withoutKeys ? null : segment.key(), files);
                if (segment.init() instanceof Segment.InitSegment init) {
                  add(init.resource(), withoutKeys ? null : init.key(), files);
                }
              });
    }
    return files;
  }

  private static void add(@Nullable Resource resource, Segment.@Nullable Key key, Set<URI> files) {
    if (resource != null) {
      files.add(resource.uri());
    }
    URI keyFile = key == null ? null : key.uri();
    if (keyFile != null) {
      files.add(keyFile);
    }
  }
}

package dev.kinora.app.internal.window;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.app.internal.cli.PlainText;
import dev.kinora.data.Uris;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Names what is playing. */
final class Title {
  private static final int MAX_LENGTH = 200;

  private Title() {}

  /** Returns the title from the metadata or else the file's name, as one harmless line. */
  static String of(MediaMetadata metadata, @Nullable MediaItem item) {
    String title = metadata.displayTitle != null ? metadata.displayTitle : metadata.title;
    if (title == null || title.isBlank()) {
      title = item == null ? "Kinora" : fileName(item.localConfiguration.uri);
    } else if (metadata.artist != null && !metadata.artist.isBlank()) {
      title = metadata.artist + " – " + title;
    }
    return PlainText.line(title.strip(), MAX_LENGTH);
  }

  private static String fileName(URI uri) {
    String path = requireNonNullElse(uri.getPath(), "");
    String name = path.substring(path.lastIndexOf('/') + 1);
    return name.isEmpty() ? Uris.describe(uri) : name;
  }
}

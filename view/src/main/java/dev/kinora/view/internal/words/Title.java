package dev.kinora.view.internal.words;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.data.Uris;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Names what is playing. */
public final class Title {
  private static final int MAX_LENGTH = 200;

  private Title() {}

  /** Returns the title from the metadata or else the file's name, as one harmless line. */
  public static String of(MediaMetadata metadata, @Nullable MediaItem item) {
    boolean credited =
        !own(metadata).isEmpty() && metadata.artist != null && !metadata.artist.isBlank();
    return PlainText.line(
        (credited ? metadata.artist + " – " : "") + alone(metadata, item), MAX_LENGTH);
  }

  /** Like {@link #of}, but without the artist. */
  public static String alone(MediaMetadata metadata, @Nullable MediaItem item) {
    String title =
        !own(metadata).isEmpty()
            ? own(metadata)
            : item == null ? "Kinora" : fileName(item.localConfiguration.uri);
    return PlainText.line(title.strip(), MAX_LENGTH);
  }

  private static String own(MediaMetadata metadata) {
    return requireNonNullElse(
            metadata.displayTitle != null ? metadata.displayTitle : metadata.title, "")
        .strip();
  }

  private static String fileName(URI uri) {
    String path = requireNonNullElse(uri.getPath(), "");
    // A parameter of the path may be a session's token.
    String name = path.substring(path.lastIndexOf('/') + 1).replaceFirst(";\\w+=.*", "");
    return name.isEmpty() ? Uris.describe(uri) : name;
  }
}

package dev.kinora.app.internal.window;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import java.util.List;

/** Turns a folder or a list into its items, and leaves any other item as it is. It may be slow. */
@FunctionalInterface
public interface Expander {
  List<MediaItem> expand(MediaItem item) throws PlaybackException;
}

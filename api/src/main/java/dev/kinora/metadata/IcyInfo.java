package dev.kinora.metadata;

import dev.kinora.MediaMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What an internet radio station says it is playing.
 *
 * @param title its {@code StreamTitle}, often "artist - title"; empty between songs
 * @param url its {@code StreamUrl}
 */
public record IcyInfo(@Nullable String title, @Nullable String url) implements Metadata.Entry {
  @Override
  public void populateMediaMetadata(MediaMetadata.Builder builder) {
    if (title != null) {
      builder.setTitle(title.isBlank() ? null : title);
    }
  }
}

package dev.kinora.metadata;

import dev.kinora.MediaMetadata;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an internet radio station says it is playing.
 *
 * @param fields all that it sent, in its order and its spelling
 */
public record IcyInfo(Map<String, String> fields) implements Metadata.Entry {
  private static final String TITLE = "StreamTitle";
  private static final String URL = "StreamUrl";

  public IcyInfo {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  /** Makes one that has no fields but the two usual ones. */
  public IcyInfo(@Nullable String title, @Nullable String url) {
    this(usualFields(title, url));
  }

  /** Returns the {@code StreamTitle}, often "artist - title"; empty between songs. */
  public @Nullable String title() {
    return field(TITLE);
  }

  /** Returns the {@code StreamUrl}. The player never follows it. */
  public @Nullable String url() {
    return field(URL);
  }

  @Override
  public void populateMediaMetadata(MediaMetadata.Builder builder) {
    String title = title();
    if (title != null) {
      builder.setTitle(title.isBlank() ? null : title);
    }
  }

  private @Nullable String field(String name) {
    return fields.entrySet().stream()
        .filter(field -> field.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  private static Map<String, String> usualFields(@Nullable String title, @Nullable String url) {
    Map<String, String> fields = new LinkedHashMap<>();
    if (title != null) {
      fields.put(TITLE, title);
    }
    if (url != null) {
      fields.put(URL, url);
    }
    return fields;
  }
}

package dev.kinora.engine.extractor;

import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.time.Times;
import java.util.List;
import java.util.Set;

/**
 * What a container says about itself.
 *
 * @param name the container format's short name, such as "matroska"
 * @param tracks each track's first format, including tracks that no decoder may know
 * @param durationUs the declared or estimated length, or {@link Times#UNSET}
 * @param seekable whether {@link Extractor#seek} works
 * @param metadata tags, cover art and chapters
 */
public record ContainerInfo(
    String name, List<Format> tracks, long durationUs, boolean seekable, MediaMetadata metadata) {
  private static final Set<String> STILL_TYPES =
      Set.of("image/jpeg", "image/png", "image/webp", "image/bmp");

  /** Returns whether the content is one picture, which has no duration of its own. */
  public boolean isStillImage() {
    return tracks.size() == 1 && STILL_TYPES.contains(tracks.get(0).sampleMimeType);
  }

  public ContainerInfo {
    tracks = List.copyOf(tracks);
  }
}

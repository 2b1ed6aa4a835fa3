package dev.kinora.engine.extractor;

import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.time.Times;
import java.util.List;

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
  public ContainerInfo {
    tracks = List.copyOf(tracks);
  }
}

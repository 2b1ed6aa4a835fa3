package dev.kinora.streaming.internal.model;

import dev.kinora.Format;
import dev.kinora.TrackType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renditions of the same content, among which playback may switch. One loader serves a group.
 *
 * @param id different for each group of a period
 * @param renditions at least one; their formats have one type
 * @param mux null if the segments hold just the declared track
 * @param captions the closed captions that are said to ride in the pictures
 * @param passedOver what the manifest lists beside these, and a player never offers
 */
public record RenditionGroup(
    String id,
    List<Rendition> renditions,
    @Nullable Mux mux,
    List<Format> captions,
    List<RenditionGroup> passedOver) {
  public RenditionGroup(String id, List<Rendition> renditions, @Nullable Mux mux) {
    this(id, renditions, mux, List.of());
  }

  public RenditionGroup(
      String id, List<Rendition> renditions, @Nullable Mux mux, List<Format> captions) {
    this(id, renditions, mux, captions, List.of());
  }

  public RenditionGroup withCaptions(List<Format> declared) {
    return new RenditionGroup(id, renditions, mux, declared, passedOver);
  }

  public RenditionGroup withPassedOver(List<RenditionGroup> unplayed) {
    return new RenditionGroup(id, renditions, mux, captions, unplayed);
  }

  public TrackType type() {
    return renditions.get(0).format().type;
  }

  /**
   * Says that only the segments can tell which tracks there are, as with the variants of HLS. Each
   * track found in the first segment becomes a track of the player. The leading one, which is the
   * video if there is any, takes the renditions' formats, whatever type they guessed.
   *
   * <p>A period has at most one such group, and its timestamps place those of all other groups.
   *
   * @param first the rendition to look into; its index should have been loaded
   * @param audio a label, language, roles and flags for sound found beside video, or null
   * @param ignoresAudio whether sound found beside video is left out, as other groups replace it
   */
  public record Mux(int first, @Nullable Format audio, boolean ignoresAudio) {}
}

package dev.kinora.app.internal.cli;

import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.data.Uris;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JSON forms of the player's values, which are the same in every command's output. */
public final class MediaJson {
  private MediaJson() {}

  public static JsonObject error(PlaybackException error) {
    return new JsonObject()
        .put("code", error.getErrorCodeName())
        .put("message", error.getMessage());
  }

  /** Returns one object for each track of each group. */
  public static List<JsonObject> tracks(Tracks tracks) {
    List<JsonObject> all = new ArrayList<>();
    for (Tracks.Group group : tracks.getGroups()) {
      for (int i = 0; i < group.length; i++) {
        all.add(
            format(group.getTrackFormat(i))
                .put("supported", group.isTrackSupported(i))
                .put("selected", group.isTrackSelected(i)));
      }
    }
    return all;
  }

  /** Leaves out what is not known or does not apply. */
  public static JsonObject format(Format format) {
    JsonObject json =
        new JsonObject()
            .put("type", format.type)
            .putIfKnown("id", format.id)
            .put("mimeType", format.sampleMimeType)
            .putIfKnown("codecs", format.codecs)
            .putIfKnown("language", format.language)
            .putIfKnown("label", format.label)
            .putIfKnown("bitrate", positive(format.bitrate))
            .putIfKnown("width", positive(format.width))
            .putIfKnown("height", positive(format.height))
            .putIfKnown("frameRate", positive(format.frameRate))
            .putIfKnown("channelCount", positive(format.channelCount))
            .putIfKnown("sampleRate", positive(format.sampleRate));
    if (format.type == TrackType.VIDEO) {
      json.put("rotationDegrees", format.rotationDegrees)
          .put("mirrored", format.mirrored)
          .put("pixelWidthHeightRatio", format.pixelWidthHeightRatio);
    }
    return json.putIfKnown("color", format.colorInfo == null ? null : color(format.colorInfo))
        .put("selectionFlags", sorted(format.selectionFlags))
        .put("roles", sorted(format.roleFlags));
  }

  /** Returns the fields that have a value, without the chapters and the raw tags. */
  public static JsonObject metadata(MediaMetadata metadata) {
    byte[] artwork = metadata.getArtworkData();
    return new JsonObject()
        .putIfKnown("title", metadata.title)
        .putIfKnown("displayTitle", metadata.displayTitle)
        .putIfKnown("subtitle", metadata.subtitle)
        .putIfKnown("artist", metadata.artist)
        .putIfKnown("albumTitle", metadata.albumTitle)
        .putIfKnown("albumArtist", metadata.albumArtist)
        .putIfKnown("composer", metadata.composer)
        .putIfKnown("genre", metadata.genre)
        .putIfKnown("station", metadata.station)
        .putIfKnown("description", metadata.description)
        .putIfKnown("trackNumber", metadata.trackNumber)
        .putIfKnown("totalTrackCount", metadata.totalTrackCount)
        .putIfKnown("discNumber", metadata.discNumber)
        .putIfKnown("totalDiscCount", metadata.totalDiscCount)
        .putIfKnown("releaseYear", metadata.releaseYear)
        .putIfKnown(
            "artworkUri", metadata.artworkUri == null ? null : Uris.describe(metadata.artworkUri))
        .putIfKnown("artworkBytes", artwork == null ? null : artwork.length);
  }

  /** Returns a set's members in an order that is the same on every run. */
  public static <E extends Enum<E>> List<E> sorted(Set<E> constants) {
    return constants.stream().sorted().toList();
  }

  private static JsonObject color(ColorInfo color) {
    return new JsonObject()
        .put("primaries", color.primaries())
        .put("transfer", color.transfer())
        .put("matrix", color.matrix())
        .put("fullRange", color.fullRange())
        .putIfKnown("bitDepth", positive(color.bitDepth()))
        .put("hdr", color.isHdr());
  }

  private static @Nullable Number positive(Number value) {
    return value.doubleValue() > 0 ? value : null;
  }
}

package dev.kinora.player.internal.frames;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.RgbImage;
import dev.kinora.Role;
import dev.kinora.Size;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.player.FrameExtractor;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Thumbnails that are decoded from a trick-play track, or else from the lowest rendition. */
final class KeyframeThumbnails {
  private static final int MAX_CACHED_PIXELS = 2 << 20;

  /** A keyframe that is the nearest to two positions is also the nearest to all between them. */
  private record Cached(RgbImage image, Size box, long fromUs, long toUs) {}

  private final Function<MediaItem, FrameExtractor> extractors;
  private final Deque<Cached> newestFirst = new ArrayDeque<>();
  private @Nullable FrameExtractor extractor;
  private boolean trickPlayFailed;

  KeyframeThumbnails(Function<MediaItem, FrameExtractor> extractors) {
    this.extractors = extractors;
  }

  RgbImage at(MediaItem item, Tracks playing, long positionUs, Size box) throws PlaybackException {
    for (Cached cached : newestFirst) {
      if (cached.box.equals(box) && cached.fromUs <= positionUs && positionUs <= cached.toUs) {
        return cached.image;
      }
    }
    RgbImage image = decode(item, playing, Duration.of(positionUs, ChronoUnit.MICROS), box);
    remember(image, box, positionUs);
    return image;
  }

  void close() {
    if (extractor != null) {
      extractor.close();
      extractor = null;
    }
  }

  private RgbImage decode(MediaItem item, Tracks playing, Duration position, Size box)
      throws PlaybackException {
    Tracks.Group trickPlay =
        trickPlayFailed
            ? null
            : videoGroup(
                playing, group -> group.getTrackFormat(0).roleFlags.contains(Role.TRICK_PLAY));
    try {
      if (extractor == null) {
        extractor = extractors.apply(item.buildUpon().setSubtitleConfigurations(List.of()).build());
        extractor.setTrackSelectionParameters(
            lowestOf(
                trickPlay != null ? trickPlay : videoGroup(playing, Tracks.Group::isSelected)));
      }
      return extractor.getKeyframe(position, box);
    } catch (PlaybackException e) {
      close();
      if (trickPlay == null) {
        throw e;
      }
      trickPlayFailed = true;
      return decode(item, playing, position, box);
    }
  }

  private static Tracks.@Nullable Group videoGroup(Tracks tracks, Predicate<Tracks.Group> wanted) {
    return tracks.getGroups().stream()
        .filter(group -> group.getType() == TrackType.VIDEO && group.isSupported())
        .filter(wanted)
        .findFirst()
        .orElse(null);
  }

  private static TrackSelectionParameters lowestOf(Tracks.@Nullable Group group) {
    // This alone holds in the periods that lack the group.
    TrackSelectionParameters.Builder wishes =
        new TrackSelectionParameters.Builder()
            .setForceLowestBitrate(true)
            .setTrackTypeDisabled(TrackType.TEXT, true);
    if (group != null) {
      IntStream.range(0, group.length)
          .filter(group::isTrackSupported)
          .boxed()
          .min(Comparator.comparingInt(track -> group.getTrackFormat(track).bitrate))
          .ifPresent(
              track ->
                  wishes.setOverrideForType(
                      new TrackSelectionOverride(group.getMediaTrackGroup(), track)));
    }
    return wishes.build();
  }

  private void remember(RgbImage image, Size box, long askedUs) {
    long fromUs = Math.min(askedUs, image.positionUs);
    long toUs = Math.max(askedUs, image.positionUs);
    long pixels = (long) image.width * image.height;
    for (Iterator<Cached> older = newestFirst.iterator(); older.hasNext(); ) {
      Cached cached = older.next();
      pixels += (long) cached.image.width * cached.image.height;
      if (cached.box.equals(box) && cached.image.positionUs == image.positionUs) {
        fromUs = Math.min(fromUs, cached.fromUs);
        toUs = Math.max(toUs, cached.toUs);
        older.remove();
      } else if (pixels > MAX_CACHED_PIXELS) {
        older.remove();
      }
    }
    newestFirst.addFirst(new Cached(image, box, fromUs, toUs));
  }
}

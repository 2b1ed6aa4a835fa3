package dev.kinora.offline;

import dev.kinora.MediaItem;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.time.Times;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What to download.
 *
 * @param item its URI, headers and subtitle files count. Its media id, if it has one, names the
 *     content in place of the URI, so that a download resumes with a newly signed URL
 * @param tracks which to save. Without wishes: the best video, the default sound and all subtitles
 * @param length how much of a live stream to record, or of the beginning of any other stream to
 *     save; null for all
 */
public record DownloadRequest(
    MediaItem item, TrackSelectionParameters tracks, @Nullable Duration length) {
  public DownloadRequest {
    if (item.localConfiguration.composition != null) {
      throw new IllegalArgumentException(
          "The parts of a composed item must be downloaded one by one");
    } else if (length != null
        && (length.compareTo(Duration.ofMillis(1)) < 0
            || length.compareTo(Duration.of(Times.MAX_US, ChronoUnit.MICROS)) > 0)) {
      throw new IllegalArgumentException("The length is out of range: " + length);
    }
  }

  /** Returns a request for all of an item, with the default tracks. */
  public static DownloadRequest of(MediaItem item) {
    return new DownloadRequest(item, TrackSelectionParameters.DEFAULT, null);
  }

  /** Returns this request for other tracks. */
  public DownloadRequest withTracks(TrackSelectionParameters wishes) {
    return new DownloadRequest(item, wishes, length);
  }

  /** Returns this request for another length; null for all. */
  public DownloadRequest withLength(@Nullable Duration limit) {
    return new DownloadRequest(item, tracks, limit);
  }
}

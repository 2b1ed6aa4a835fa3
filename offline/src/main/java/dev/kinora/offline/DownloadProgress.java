package dev.kinora.offline;

import dev.kinora.time.Times;

/**
 * How far a download has come.
 *
 * @param bytesSaved with those of earlier runs
 * @param fraction from 0 to 1, and an estimate until the end; NaN if the size is not known
 * @param bytesPerSecond over the last few seconds
 * @param remainingMs an estimate, or {@link Times#UNSET}
 */
public record DownloadProgress(
    long bytesSaved, double fraction, long bytesPerSecond, long remainingMs) {
  /** That of a download that has not been looked at. */
  public static final DownloadProgress UNKNOWN =
      new DownloadProgress(0, Double.NaN, 0, Times.UNSET);
}

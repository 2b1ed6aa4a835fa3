package dev.kinora.analytics;

import dev.kinora.data.DataSpec;
import java.net.URI;

/**
 * One request to a data source, with its retries.
 *
 * @param loadTaskId the same in each event about this load
 * @param uri where the bytes come from, after any redirects
 * @param loadDurationMs the time since the load started
 */
public record LoadEventInfo(
    long loadTaskId, DataSpec dataSpec, URI uri, long loadDurationMs, long bytesLoaded) {
  /** Leaves out the URL's password and query. */
  @Override
  public String toString() {
    return "load "
        + loadTaskId
        + " of "
        + dataSpec
        + ": "
        + bytesLoaded
        + " bytes in "
        + loadDurationMs
        + " ms";
  }
}

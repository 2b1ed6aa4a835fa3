package dev.kinora.streaming.internal.model;

import dev.kinora.data.DataSpec;
import java.net.URI;

/**
 * A range of bytes at a URL.
 *
 * @param length {@link DataSpec#LENGTH_UNSET} for all from the offset on
 */
public record Resource(URI uri, long offset, long length) {
  public static Resource of(URI uri) {
    return new Resource(uri, 0, DataSpec.LENGTH_UNSET);
  }
}

package dev.kinora.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** An open resource as its transport delivers it, for a {@link RangeStream} to cut a range from. */
public interface Resource {
  /** Returns the bytes, from {@link #start} on. Closing them closes the resource. */
  InputStream input();

  /** Returns the position of the first byte of the input, which is not after the range. */
  default long start() {
    return 0;
  }

  URI uri();

  /** Returns the size of the whole resource, or {@code DataSpec.LENGTH_UNSET}. */
  long length();

  boolean isSeekable();

  default Map<String, List<String>> headers() {
    return Map.of();
  }

  default Map<String, String> takeInBandMetadata() {
    return Map.of();
  }

  /** Ends a read that is blocked. It is called from another thread. */
  default void abort() {}

  /** Says in plain words why a read failed. */
  String explain(IOException failure);
}

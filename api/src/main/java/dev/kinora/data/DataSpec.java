package dev.kinora.data;

import static dev.kinora.internal.Checks.checkArgument;

import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A range of bytes of a resource, and the headers to request it with. */
public final class DataSpec {
  /** A length that is not known, or not bounded. */
  public static final long LENGTH_UNSET = -1;

  public final URI uri;

  /** The offset of the first byte. */
  public final long position;

  /** The most bytes to read, or {@link #LENGTH_UNSET} for all that are left. */
  public final long length;

  /** Extra request headers, for the schemes that have them. */
  public final Map<String, String> headers;

  private DataSpec(URI uri, long position, long length, Map<String, String> headers) {
    this.uri = uri;
    this.position = position;
    this.length = length;
    this.headers = headers;
  }

  /** Returns the whole of a resource. */
  public static DataSpec of(URI uri) {
    return new DataSpec(uri, 0, LENGTH_UNSET, Map.of());
  }

  /** Returns another range of the same resource. */
  public DataSpec withRange(long position, long length) {
    checkArgument(position >= 0, "The position must not be negative", position);
    checkArgument(length >= LENGTH_UNSET, "The length must not be negative", length);
    return new DataSpec(uri, position, length, headers);
  }

  /** Returns what is left of this range after its first bytes. */
  public DataSpec skip(long bytes) {
    return withRange(
        position + bytes, length == LENGTH_UNSET ? length : Math.max(0, length - bytes));
  }

  public DataSpec withUri(URI uri) {
    return new DataSpec(uri, position, length, headers);
  }

  public DataSpec withHeaders(Map<String, String> headers) {
    return new DataSpec(
        uri, position, length, Collections.unmodifiableMap(new LinkedHashMap<>(headers)));
  }

  @Override
  public String toString() {
    return Uris.describe(uri)
        + " from "
        + position
        + (length == LENGTH_UNSET ? "" : " for " + length);
  }
}

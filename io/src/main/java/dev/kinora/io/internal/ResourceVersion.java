package dev.kinora.io.internal;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** What tells one version of a resource from another. What is unknown is unset or empty. */
public record ResourceVersion(long length, String entityTag, String lastModified) {
  /** Reads the validators (RFC 9110, 8.8) from headers that are keyed by lower-case name. */
  public static ResourceVersion of(long length, Map<String, List<String>> headers) {
    // Proxies weaken the tags of responses that they might compress.
    String entityTag = first(headers, "etag").replaceFirst("^W/", "");
    return new ResourceVersion(length, entityTag, first(headers, "last-modified"));
  }

  boolean hasValidator() {
    return !entityTag.isEmpty() || !lastModified.isEmpty();
  }

  /** Throws if bytes of the other version must not be joined to bytes of this one. */
  public void checkSame(ResourceVersion other, URI uri) throws LoadException {
    if (differsFrom(other)) {
      throw new LoadException(ErrorCode.IO, uri, "changed while it was being read");
    }
  }

  /** Returns whether the two are known to be different versions. */
  public boolean differsFrom(ResourceVersion other) {
    if (length != DataSpec.LENGTH_UNSET
        && other.length != DataSpec.LENGTH_UNSET
        && length != other.length) {
      return true;
    } else if (!entityTag.isEmpty() && !other.entityTag.isEmpty()) {
      return !entityTag.equals(other.entityTag);
    }
    return !lastModified.isEmpty()
        && !other.lastModified.isEmpty()
        && !lastModified.equals(other.lastModified);
  }

  private static String first(Map<String, List<String>> headers, String name) {
    return headers.getOrDefault(name, List.of()).stream().findFirst().orElse("");
  }
}

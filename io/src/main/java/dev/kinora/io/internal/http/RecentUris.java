package dev.kinora.io.internal.http;

import java.net.URI;
import java.util.LinkedHashSet;
import java.util.Set;

/** A small set of URIs that forgets its oldest. */
final class RecentUris {
  private static final int CAPACITY = 64;

  private final Set<URI> uris = new LinkedHashSet<>();

  synchronized boolean contains(URI uri) {
    return uris.contains(uri);
  }

  synchronized void set(URI uri, boolean member) {
    uris.remove(uri);
    if (member) {
      uris.add(uri);
    }
    if (uris.size() > CAPACITY) {
      uris.remove(uris.iterator().next());
    }
  }
}

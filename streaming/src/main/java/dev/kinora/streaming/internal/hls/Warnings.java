package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.model.Fetcher;
import java.net.URI;

/** Turns a failure that reading survives into a warning. */
final class Warnings {
  /** Takes warnings as {@link Fetcher#warn} does. */
  @FunctionalInterface
  interface Sink {
    void warn(URI uri, String reason);
  }

  private Warnings() {}

  /** Reports what follows from a failure, and its cause. */
  static void report(Sink sink, URI uri, String consequence, LoadException cause) {
    String ownName = Uris.describe(uri) + ": ";
    String message = cause.getMessage();
    sink.warn(
        uri,
        consequence + ": " + message.substring(message.startsWith(ownName) ? ownName.length() : 0));
  }
}

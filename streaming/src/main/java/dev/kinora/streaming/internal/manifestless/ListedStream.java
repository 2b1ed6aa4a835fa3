package dev.kinora.streaming.internal.manifestless;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.FormatStreams;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Resource;
import java.net.URI;

/** A list of formats, and where a fresh one comes from. */
public record ListedStream(FormatStreams list, FormatStreams.Renewal renewal) {
  /** Returns the stream of a list that is at a URI, and is loaded again from there. */
  public static ListedStream at(URI uri, Fetcher.Document first, Fetcher fetcher)
      throws LoadException {
    return new ListedStream(
        ListParser.parse(first.bytes, first.uri),
        () -> {
          Fetcher.Document fresh = fetcher.fetch(Resource.of(uri), Fetcher.Purpose.MANIFEST);
          return ListParser.parse(fresh.bytes, fresh.uri);
        });
  }
}

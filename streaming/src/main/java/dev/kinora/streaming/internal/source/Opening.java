package dev.kinora.streaming.internal.source;

import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Reuse;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.internal.ItemRequests;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.dash.DashReader;
import dev.kinora.streaming.internal.hls.HlsReader;
import dev.kinora.streaming.internal.manifestless.ListedStream;
import dev.kinora.streaming.internal.manifestless.ManifestlessReader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.smooth.SmoothReader;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What an item's URI turns out to hold. */
sealed interface Opening {
  /** A manifest that has been read. */
  record Manifest(Presentation presentation, Session session) implements Opening {}

  /**
   * Anything else.
   *
   * @param stream the connection that was opened to look, which the receiver closes
   * @param item names the file
   * @param subtitles those that were saved with it, if it is a download
   */
  record WholeFile(PeekedStream stream, MediaItem item, @Nullable Manifest subtitles)
      implements Opening {}

  /** Opens an item. This blocks. */
  static Opening of(
      MediaItem item, StreamingConfig config, SourceContext context, Cancellation cancellation)
      throws IOException {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    if (local.tag instanceof ListedStream listed) {
      Session session =
          new Session(item, StreamManifest.Protocol.MANIFESTLESS, config, context, cancellation);
      return new Manifest(join(listed, session), session);
    }
    return Rereading.whole(() -> fetch(item, config, context, cancellation));
  }

  private static Opening fetch(
      MediaItem item, StreamingConfig config, SourceContext context, Cancellation cancellation)
      throws IOException {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    AtomicBoolean isFile = new AtomicBoolean();
    DataSpec spec =
        ItemRequests.of(item).own().withReuse(() -> isFile.get() ? Reuse.ALLOWED : Reuse.UNDECIDED);
    DataStream opened = context.dataSource().open(spec, cancellation);
    StreamManifest.Protocol protocol;
    Fetcher.Document manifest;

    try {
      if (StoredDownload.isIndex(opened.uri())) {
        return new SavedOpening(opened.uri(), config, context, cancellation)
            .open(item, opened.readAll(StoredDownload.MAX_BYTES, "a download's index"));
      }
      PeekedStream stream = PeekedStream.of(opened, ManifestSniffer::needsMore);
      protocol =
          ManifestSniffer.isListOfStreams(local.uri)
              ? StreamManifest.Protocol.MANIFESTLESS
              : ManifestSniffer.protocolOf(stream.start(), stream.uri(), local.mimeType);
      if (protocol == null) {
        isFile.set(true);
        return new WholeFile(stream, item, null);
      }
      manifest =
          new Fetcher.Document(
              stream.uri(),
              stream.readAll(config.limits().maxManifestBytes, "a manifest"),
              stream.headers());
    } finally {
      if (!isFile.get()) {
        discard(opened);
      }
    }
    Session session = new Session(item, protocol, config, context, cancellation);
    session.live.serverClock.noteDate(manifest.headers);
    return new Manifest(read(protocol, manifest, session), session);
  }

  static void discard(DataStream stream) {
    try {
      stream.close();
    } catch (IOException e) {
      // Nothing more is wanted from it, so nothing is lost.
    }
  }

  private static Presentation join(ListedStream listed, Session session) throws IOException {
    return ManifestlessReader.read(session.uri(), listed, session::opener, session.live.fetcher);
  }

  private static Presentation read(
      StreamManifest.Protocol protocol, Fetcher.Document manifest, Session session)
      throws IOException {
    Fetcher fetcher = session.live.fetcher;
    return switch (protocol) {
      case DASH -> DashReader.read(manifest, fetcher);
      case HLS -> HlsReader.read(manifest, fetcher);
      case SMOOTH_STREAMING -> SmoothReader.read(manifest, fetcher);
      case MANIFESTLESS -> join(ListedStream.at(session.uri(), manifest, fetcher), session);
    };
  }
}

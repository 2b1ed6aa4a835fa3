package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.ProgressiveMediaSource;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.dash.DashReader;
import dev.kinora.streaming.internal.hls.HlsReader;
import dev.kinora.streaming.internal.manifestless.ListedStream;
import dev.kinora.streaming.internal.manifestless.ManifestlessReader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.PeekedStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.smooth.SmoothReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens an item's URI, and becomes a stream or a whole file according to what it finds. Either goes
 * on with the connection that was opened here, so looking costs no request and works on a pipe.
 */
public final class SniffingSource implements MediaSource {
  private final MediaItem item;
  private final Extractor.Factory files;
  private final StreamingConfig config;
  private final SourceContext context;
  private final Cancellation cancellation = new Cancellation();
  private final Thread thread;

  /** Makes the real source on the playback thread, once it is known which. */
  private volatile @Nullable Supplier<MediaSource> outcome;

  private volatile @Nullable IOException error;

  /** The stream of a file, until its loader takes it. */
  private final AtomicReference<@Nullable DataStream> unclaimed = new AtomicReference<>();

  private @Nullable MediaSource source;

  public SniffingSource(
      MediaItem item, Extractor.Factory files, StreamingConfig config, SourceContext context) {
    this.item = item;
    this.files = files;
    this.config = config;
    this.context = context;
    thread = context.startThread("loader", this::load);
  }

  @Override
  public @Nullable ItemTimeline timeline() throws IOException {
    Supplier<MediaSource> found = outcome;
    if (source == null && found != null) {
      source = found.get();
    }
    IOException failure = error;
    if (failure != null) {
      throw failure;
    }
    return source == null ? null : source.timeline();
  }

  @Override
  public MediaPeriod createPeriod(Object periodId) {
    return requireNonNull(source).createPeriod(periodId);
  }

  @Override
  public void release() {
    cancellation.cancel();
    thread.interrupt();
    if (source != null) {
      source.release();
    }
    closeUnclaimed();
  }

  private void load() {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    try {
      if (local.tag instanceof ListedStream listed) {
        Session session = newSession(StreamManifest.Protocol.MANIFESTLESS);
        become(join(listed, session), session);
      } else {
        sniff(local);
      }
    } catch (IOException | RuntimeException | Error e) {
      error = LoadException.from(e, local.uri);
    }
    if (error != null || cancellation.isCancelled()) {
      closeUnclaimed();
    }
    context.wake();
  }

  private void sniff(MediaItem.LocalConfiguration local) throws IOException {
    DataStream opened =
        context.dataSource().open(DataSpec.of(local.uri).withHeaders(local.headers), cancellation);
    unclaimed.set(opened);
    PeekedStream stream = PeekedStream.of(opened, ManifestSniffer::needsMore);
    StreamManifest.Protocol protocol =
        ManifestSniffer.isListOfStreams(local.uri)
            ? StreamManifest.Protocol.MANIFESTLESS
            : ManifestSniffer.protocolOf(stream.start(), stream.uri(), local.mimeType);
    if (protocol == null) {
      unclaimed.set(stream);
      outcome = () -> new ProgressiveMediaSource(item, files, context, this::openFile);
      return;
    }
    Fetcher.Document manifest =
        new Fetcher.Document(
            stream.uri(),
            stream.readAll(config.limits().maxManifestBytes, "a manifest"),
            stream.headers());
    closeUnclaimed();
    Session session = newSession(protocol);
    session.live.serverClock.noteDate(manifest.headers);
    become(read(protocol, manifest, session), session);
  }

  private Session newSession(StreamManifest.Protocol protocol) {
    return new Session(item, protocol, config, context, cancellation);
  }

  private void become(Presentation presentation, Session session) {
    outcome = () -> new StreamingSource(presentation, session, item.liveConfiguration);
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

  private DataStream openFile(DataSpec spec, Cancellation loaders) throws IOException {
    DataStream waiting = spec.position == 0 ? unclaimed.getAndSet(null) : null;
    if (waiting == null) {
      return context.dataSource().open(spec, loaders);
    }
    loaders.onCancel(cancellation::cancel);
    return waiting;
  }

  private void closeUnclaimed() {
    DataStream stream = unclaimed.getAndSet(null);
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      // Nothing more is wanted from it, so nothing is lost.
    }
  }
}

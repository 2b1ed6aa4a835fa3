package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.internal.source.ItemSources;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.engine.source.ProgressiveMediaSource;
import dev.kinora.engine.source.SourceContext;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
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
    try {
      Opening opening = Opening.of(item, config, context, cancellation);
      if (opening instanceof Opening.Manifest read) {
        outcome = () -> sourceOf(read);
      } else if (opening instanceof Opening.WholeFile whole) {
        unclaimed.set(whole.stream());
        outcome = () -> sourceOf(whole);
      }
    } catch (IOException | RuntimeException | Error e) {
      error = LoadException.from(e, item.localConfiguration.uri);
    }
    if (cancellation.isCancelled()) {
      closeUnclaimed();
    }
    context.wake();
  }

  private MediaSource sourceOf(Opening.Manifest read) {
    return new StreamingSource(read.presentation(), read.session(), item.liveConfiguration);
  }

  private MediaSource sourceOf(Opening.WholeFile whole) {
    MediaSource file = new ProgressiveMediaSource(whole.item(), files, context, this::openFile);
    Opening.Manifest subtitles = whole.subtitles();
    if (subtitles == null) {
      return file;
    }
    Iterator<MediaSource> parts = List.of(file, sourceOf(subtitles)).iterator();
    MediaItem part = MediaItem.fromUri(item.localConfiguration.uri);
    return new ItemSources((unused, same) -> parts.next())
        .create(MediaItem.merging(part, part), context);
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
    if (stream != null) {
      Opening.discard(stream);
    }
  }
}

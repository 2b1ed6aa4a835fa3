package dev.kinora.engine.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.PlaybackException;
import dev.kinora.TrackGroup;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.Uris;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.input.DataSourceInput;
import dev.kinora.engine.source.MediaPeriod;
import dev.kinora.engine.source.SampleStream;
import dev.kinora.engine.source.SourceContext;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass through a file. Its monitor guards what the playback thread and the loader share, and is
 * never held during I/O.
 */
public final class ProgressivePeriod implements MediaPeriod {
  private static final long STEP_US = 250_000;
  private static final int STEP_BYTES = 256 << 10;

  private final DataSpec spec;
  private final SourceContext context;
  private @Nullable Thread thread;
  private Cancellation cancellation = new Cancellation();
  private @Nullable ContainerInfo info;
  private List<TrackGroup> groups = List.of();
  private InterleavedQueues queues;
  private ProgressiveLoader.@Nullable Seek pendingSeek;
  private long stepEndUs;
  private long stepBytesLeft;

  private boolean finished;
  private @Nullable IOException error;
  private boolean released;

  private ProgressivePeriod(DataSpec spec, SourceContext context) {
    this.spec = spec;
    this.context = context;
    queues = new InterleavedQueues(context.memory(), List.of());
  }

  public static ProgressivePeriod open(
      DataSource data, DataSpec spec, Extractor.Factory extractors, SourceContext context) {
    ProgressivePeriod period = new ProgressivePeriod(spec, context);
    DataSourceInput input = new DataSourceInput(data, spec, period.cancellation);
    period.thread =
        context.startThread(
            "loader",
            new ProgressiveLoader(input, extractors, context.clock(), period.new LoaderSide()));
    return period;
  }

  public synchronized @Nullable ContainerInfo info() throws IOException {
    if (info == null && error != null) {
      throw error;
    }
    return info;
  }

  /** Returns a duration put right by what has been loaded. */
  public synchronized long correctedDurationUs(long durationUs) {
    long endUs = queues.endUs();
    boolean atTrueEnd = finished && error == null && endUs != Times.UNSET;
    return atTrueEnd || (durationUs != Times.UNSET && endUs > durationUs)
        ? Math.max(0, endUs)
        : durationUs;
  }

  @Override
  public synchronized @Nullable List<TrackGroup> trackGroups() throws IOException {
    return info() == null ? null : groups;
  }

  @Override
  public synchronized MediaMetadata metadata() {
    return requireNonNull(info).metadata();
  }

  @Override
  public synchronized SampleStream select(
      TrackGroup group, List<Integer> trackIndices, long positionUs) {
    return queues.select(groups.indexOf(group), this, () -> finished);
  }

  @Override
  public void seekTo(long positionUs) {
    Cancellation obsolete;
    synchronized (this) {
      // An unseekable file gets here only before its first read, and is read through to the time.
      if (!requireNonNull(info).seekable()
          || queues.canDecodeFrom(positionUs, finished && error == null)) {
        return;
      }
      obsolete = cancellation;
      cancellation = new Cancellation();
      pendingSeek =
          new ProgressiveLoader.Seek(positionUs, queues.restartAt(positionUs), cancellation);
      stepBytesLeft = 0;
      finished = false;
      error = null;
    }
    obsolete.cancel();
    context.clock().unpark(requireNonNull(thread));
  }

  @Override
  public synchronized void continueLoading(long positionUs) {
    if (stepBytesLeft <= 0 && !finished) {
      stepBytesLeft = STEP_BYTES;
      stepEndUs = queues.frontUs() + STEP_US;
      context.clock().unpark(requireNonNull(thread));
    }
  }

  @Override
  public synchronized long bufferedPositionUs() {
    return finished ? endPositionUs() : queues.bufferedPositionUs();
  }

  @Override
  public synchronized long endPositionUs() {
    return finished ? queues.finalPositionUs() : Times.UNSET;
  }

  @Override
  public synchronized @Nullable IOException loadError() {
    return error;
  }

  @Override
  public boolean isLocal() {
    return Uris.isLocal(spec.uri);
  }

  @Override
  public synchronized void discardBefore(long timeUs, boolean memoryIsShort) {
    queues.discardBefore(timeUs, memoryIsShort);
  }

  @Override
  public void release() {
    Cancellation obsolete;
    synchronized (this) {
      released = true;
      queues.restartAt(0);
      obsolete = cancellation;
    }
    obsolete.cancel();
    requireNonNull(thread).interrupt();
  }

  private boolean isLoaderCurrent() {
    return pendingSeek == null && !released;
  }

  private final class LoaderSide implements ProgressiveLoader.Client {
    @Override
    public ProgressiveLoader.Task nextTask() {
      synchronized (ProgressivePeriod.this) {
        if (released) {
          return ProgressiveLoader.Order.QUIT;
        }
        ProgressiveLoader.Task seek = pendingSeek;
        pendingSeek = null;
        if (seek != null) {
          return seek;
        }
        return stepBytesLeft > 0 && !finished
            ? ProgressiveLoader.Order.READ
            : ProgressiveLoader.Order.WAIT;
      }
    }

    @Override
    public void opened(ContainerInfo container) {
      List<Format> formats = container.tracks();
      synchronized (ProgressivePeriod.this) {
        info = container;
        queues = new InterleavedQueues(context.memory(), formats);
        groups =
            IntStream.range(0, formats.size())
                .mapToObj(i -> new TrackGroup(Integer.toString(i), formats.get(i)))
                .toList();
      }
      context.wake();
    }

    @Override
    public void format(int track, Format format) {
      synchronized (ProgressivePeriod.this) {
        queues.get(track).setFormat(format);
      }
    }

    @Override
    public void sample(int track, SampleInfo sample, ByteBuffer data) {
      boolean wake;
      synchronized (ProgressivePeriod.this) {
        if (!isLoaderCurrent()) {
          return;
        }
        stepBytesLeft -= Math.max(data.remaining(), 128);
        queues.get(track).append(sample, data);
        if (queues.frontUs() >= stepEndUs) {
          stepBytesLeft = 0;
        }
        wake = queues.takeReaderWaits() || stepBytesLeft <= 0;
      }
      if (wake) {
        context.wake();
      }
    }

    @Override
    public void warning(String reason) {
      context.warn(
          new PlaybackException(ErrorCode.PARSING, Uris.describe(spec.uri) + ": " + reason));
    }

    @Override
    public void finished(@Nullable IOException failure) {
      synchronized (ProgressivePeriod.this) {
        if (isLoaderCurrent()) {
          finished = true;
          error = failure;
        }
      }
      context.wake();
    }
  }
}

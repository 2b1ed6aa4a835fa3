package dev.kinora.engine.internal;

import dev.kinora.analytics.LoadEventInfo;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.engine.EngineContext;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the bytes of a player's loads, and tells analytics listeners of each load. */
final class ReportingDataSource implements DataSource {
  private final DataSource upstream;
  private final EngineContext context;
  private final AtomicLong loads = new AtomicLong();
  private final AtomicLong totalBytes = new AtomicLong();

  ReportingDataSource(DataSource upstream, EngineContext context) {
    this.upstream = upstream;
    this.context = context;
  }

  long bytesLoaded() {
    return totalBytes.get();
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    Load load = new Load(spec, cancellation);
    LoadEventInfo info = load.info(spec.uri);
    context.notifyAnalytics((listener, time) -> listener.onLoadStarted(time, info));
    try {
      return new ReportingStream(upstream.open(spec, cancellation), load);
    } catch (IOException e) {
      load.end(spec.uri, false, e);
      throw e;
    }
  }

  private final class Load {
    final DataSpec spec;
    private final Cancellation cancellation;
    private final long id = loads.incrementAndGet();
    private final long startUs = context.clock().nowUs();
    long bytes;
    private boolean ended;

    Load(DataSpec spec, Cancellation cancellation) {
      this.spec = spec;
      this.cancellation = cancellation;
    }

    LoadEventInfo info(URI uri) {
      return new LoadEventInfo(
          id, spec, uri, Times.usToMs(context.clock().nowUs() - startUs), bytes);
    }

    void end(URI uri, boolean complete, @Nullable IOException error) {
      if (ended) {
        return;
      }
      ended = true;
      LoadEventInfo info = info(uri);
      if (complete) {
        context.notifyAnalytics((listener, time) -> listener.onLoadCompleted(time, info));
      } else if (error == null || cancellation.isCancelled()) {
        context.notifyAnalytics((listener, time) -> listener.onLoadCanceled(time, info));
      } else {
        context.notifyAnalytics((listener, time) -> listener.onLoadError(time, info, error));
      }
    }
  }

  private final class ReportingStream extends ForwardingDataStream {
    private final Load load;

    ReportingStream(DataStream stream, Load load) {
      super(stream);
      this.load = load;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read;
      try {
        read = super.read(buffer, offset, length);
      } catch (IOException e) {
        load.end(uri(), false, e);
        throw e;
      }
      load.bytes += Math.max(0, read);
      totalBytes.addAndGet(Math.max(0, read));
      if (read < 0
          || load.bytes == load.spec.length
          || load.spec.position + load.bytes == resourceLength()) {
        load.end(uri(), true, null);
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      load.end(uri(), false, null);
      super.close();
    }
  }
}

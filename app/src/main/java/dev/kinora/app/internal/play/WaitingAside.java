package dev.kinora.app.internal.play;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Lets a virtual clock run on while the network is waited for. A low-latency server holds each
 * reply back until its media exists, so something is always being waited for, and a clock that
 * stood still for that would hardly move.
 */
final class WaitingAside implements DataSource, AutoCloseable {
  private final DataSource network;
  private final Clock clock;
  private final BooleanSupplier wanted;
  private final AtomicInteger waits = new AtomicInteger();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(work -> Clock.system().newThread("kinora-network", work));

  /** Calls that begin while it is not wanted stop the clock as usual. */
  WaitingAside(DataSource network, Clock clock, BooleanSupplier wanted) {
    this.network = network;
    this.clock = clock;
    this.wanted = wanted;
  }

  boolean isWaiting() {
    return waits.get() > 0;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    return new Body(call(() -> network.open(spec, cancellation)));
  }

  @Override
  public void close() {
    threads.shutdown();
  }

  private <T> T call(Blocking<T> work) throws IOException {
    if (!wanted.getAsBoolean()) {
      return work.call();
    }
    Thread caller = Thread.currentThread();
    CompletableFuture<T> result = new CompletableFuture<>();
    waits.incrementAndGet();
    try {
      threads.execute(
          () -> {
            try {
              result.complete(work.call());
            } catch (IOException | RuntimeException | Error e) {
              result.completeExceptionally(e);
            }
            clock.unpark(caller);
          });
      // A loader that is interrupted has been cancelled too, so its call is about to end.
      while (!result.isDone() && !caller.isInterrupted()) {
        clock.parkUntil(Clock.NEVER);
      }
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e;
    } finally {
      waits.decrementAndGet();
      // The wait may have used up a call that was meant for the loader.
      clock.unpark(caller);
    }
  }

  private interface Blocking<T> {
    T call() throws IOException;
  }

  private final class Body extends ForwardingDataStream {
    Body(DataStream stream) {
      super(stream);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return call(() -> super.read(buffer, offset, length));
    }
  }
}

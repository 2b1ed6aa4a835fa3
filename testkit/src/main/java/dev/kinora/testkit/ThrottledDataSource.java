package dev.kinora.testkit;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.internal.Waits;
import dev.kinora.time.Clock;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.util.function.LongUnaryOperator;

/**
 * Gives another source the speed of a network link, in time on a player's clock. All its streams
 * share the link. It is for a {@link VirtualClock}, on which the real transfer takes no time.
 */
public final class ThrottledDataSource implements DataSource {
  private static final int PACKET_BYTES = 8 << 10;

  private final DataSource upstream;
  private final Clock clock;
  private final long latencyUs;
  private final LongUnaryOperator bitsPerSecondAt;
  private long linkFreeAtUs;

  /**
   * Creates the source.
   *
   * @param bitsPerSecondAt the link's rate, above zero, at each time of the clock
   */
  public ThrottledDataSource(
      DataSource upstream, Clock clock, long latencyUs, LongUnaryOperator bitsPerSecondAt) {
    this.upstream = upstream;
    this.clock = clock;
    this.latencyUs = latencyUs;
    this.bitsPerSecondAt = bitsPerSecondAt;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    Waits.until(clock, clock.nowUs() + latencyUs, cancellation);
    return new ForwardingDataStream(upstream.open(spec, cancellation)) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        // Filled to the brim, so that the timing does not depend on how the real bytes happen to
        // arrive.
        int wanted = Math.min(length, PACKET_BYTES);
        int count = 0;
        // A body of unknown length may be growing, and what there is of it must not wait for more.
        int enough = resourceLength() == DataSpec.LENGTH_UNSET ? Math.min(1, wanted) : wanted;
        for (int read = 0; read >= 0 && count < enough; count += Math.max(0, read)) {
          read = super.read(buffer, offset + count, wanted - count);
        }
        Waits.until(clock, send(count), cancellation);
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }

  private synchronized long send(int bytes) {
    long startUs = Math.max(linkFreeAtUs, clock.nowUs());
    linkFreeAtUs = startUs + bytes * 8_000_000L / bitsPerSecondAt.applyAsLong(startUs);
    return linkFreeAtUs;
  }
}

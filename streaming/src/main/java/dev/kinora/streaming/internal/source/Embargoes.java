package dev.kinora.streaming.internal.source;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.internal.RetryAfter;
import dev.kinora.internal.Waits;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps to a {@code Retry-After} that outlasts the data source's retries. A live stream goes on
 * asking after those, from many places, and all of them come through here.
 */
final class Embargoes implements DataSource {
  private final DataSource upstream;
  private final Clock clock;
  private final Map<String, Long> untilUs = new ConcurrentHashMap<>();

  Embargoes(DataSource upstream, Clock clock) {
    this.upstream = upstream;
    this.clock = clock;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    Long dueUs = untilUs.isEmpty() ? null : untilUs.get(nameOf(spec));
    if (dueUs != null) {
      Waits.until(clock, dueUs, cancellation);
    }
    try {
      return new ForwardingDataStream(upstream.open(spec, cancellation)) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          try {
            return super.read(buffer, offset, length);
          } catch (HttpStatusException e) {
            throw noted(spec, e);
          }
        }
      };
    } catch (HttpStatusException e) {
      throw noted(spec, e);
    }
  }

  private HttpStatusException noted(DataSpec spec, HttpStatusException refusal) {
    long nowUs = clock.nowUs();
    long waitUs = RetryAfter.waitUs(refusal, clock);
    untilUs.values().removeIf(dueUs -> dueUs <= nowUs);
    if (waitUs > 0) {
      untilUs.merge(nameOf(spec), nowUs + waitUs, Math::max);
    }
    return refusal;
  }

  /** The query is left out, since it differs from one reload of a playlist to the next. */
  private static String nameOf(DataSpec spec) {
    return spec.uri.getRawAuthority() + spec.uri.getRawPath();
  }
}

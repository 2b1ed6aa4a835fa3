package dev.kinora.io;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Reuse;
import dev.kinora.io.internal.ResumingStream;
import dev.kinora.time.Clock;
import java.io.IOException;

/**
 * Retries another source's failed opens, and resumes its failed reads at the byte.
 *
 * <p>A stream that is not seekable is not resumed once it has given a byte, and one whose length,
 * {@code ETag} or {@code Last-Modified} has changed meanwhile fails. Without either of those
 * headers, a resource is resumed only if its request {@linkplain Reuse#ALLOWED says} that it does
 * not change.
 */
public final class RetryingDataSource implements DataSource {
  private final DataSource upstream;
  private final RetryPolicy policy;
  private final Clock clock;

  /** Creates a source that waits between attempts on the given clock. */
  public RetryingDataSource(DataSource upstream, RetryPolicy policy, Clock clock) {
    this.upstream = requireNonNull(upstream);
    this.policy = requireNonNull(policy);
    this.clock = requireNonNull(clock);
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    return ResumingStream.open(upstream, spec, cancellation, policy, clock);
  }
}

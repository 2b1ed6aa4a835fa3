package dev.kinora.streaming.internal.check;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.data.LoadException;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Ends responses that have no length and lead nowhere, since a check must come to an end. */
final class BoundedBodies implements DataSource {
  /** Four of the largest samples. */
  static final long USUAL_BYTES = 4L * Limits.DEFAULT.maxSampleBytes;

  private final DataSource source;
  private final Clock clock;
  private final long maxBytes;
  private final Duration patience;
  private volatile long reachedUs;

  /** Takes how many bytes may come with no progress, and for how long they may be waited for. */
  BoundedBodies(DataSource source, Clock clock, long maxBytes, Duration patience) {
    this.source = source;
    this.clock = clock;
    this.maxBytes = maxBytes;
    this.patience = patience;
  }

  /** Says how far the media has come. Each time that it moves on, as much may come again. */
  void noteProgress(long timeUs) {
    reachedUs = timeUs;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    DataStream stream = source.open(spec, cancellation);
    return stream.resourceLength() == DataSpec.LENGTH_UNSET ? new Body(stream) : stream;
  }

  private final class Body extends ForwardingDataStream {
    private long seenUs = reachedUs;
    private long bytes;
    private long waitedUs;

    Body(DataStream stream) {
      super(stream);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (seenUs != reachedUs) {
        seenUs = reachedUs;
        bytes = 0;
        waitedUs = 0;
      }
      if (bytes > maxBytes || waitedUs > TimeUnit.MICROSECONDS.convert(patience)) {
        throw new LoadException(
            ErrorCode.LIMIT,
            uri(),
            "the response goes on past the limit of "
                + (bytes > maxBytes ? maxBytes + " bytes" : patience.toSeconds() + " s")
                + " without an end or any more media");
      }
      long startUs = clock.nowUs();
      int count = super.read(buffer, offset, length);
      waitedUs += clock.nowUs() - startUs;
      bytes += Math.max(0, count);
      return count;
    }
  }
}

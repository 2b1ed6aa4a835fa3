package dev.kinora.io.internal;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.data.Reuse;
import dev.kinora.internal.BrokenBodyException;
import dev.kinora.io.RetryPolicy;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stream that opens its resource again where a read failed. */
public final class ResumingStream implements DataStream {
  private final DataSource upstream;
  private final DataSpec spec;
  private final Cancellation cancellation;
  private final Retries retries;
  private final ResourceVersion version;
  private final boolean seekable;
  private DataStream current;
  private long bytesRead;
  private boolean closed;

  /** Once set, every read throws it: the stream underneath is gone. */
  private @Nullable IOException finalFailure;

  private ResumingStream(
      DataSource upstream, DataSpec spec, Cancellation cancellation, Retries retries)
      throws IOException {
    this.upstream = upstream;
    this.spec = spec;
    this.cancellation = cancellation;
    this.retries = retries;
    current = openRest();
    version = versionOf(current);
    seekable = current.isSeekable();
  }

  public static DataStream open(
      DataSource upstream,
      DataSpec spec,
      Cancellation cancellation,
      RetryPolicy policy,
      Clock clock)
      throws IOException {
    return new ResumingStream(
        upstream, spec, cancellation, new Retries(policy, clock, cancellation));
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (finalFailure == null) {
      try {
        int count = current.read(buffer, offset, length);
        if (count > 0) {
          bytesRead += count;
          retries.onProgress();
        }
        return count;
      } catch (IOException e) {
        finalFailure = resume(e);
      }
    }
    throw finalFailure;
  }

  @Override
  public URI uri() {
    return current.uri();
  }

  @Override
  public long resourceLength() {
    return version.length();
  }

  @Override
  public boolean isSeekable() {
    return seekable;
  }

  @Override
  public Map<String, List<String>> headers() {
    return current.headers();
  }

  @Override
  public Map<String, String> takeInBandMetadata() {
    return current.takeInBandMetadata();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    current.close();
  }

  /** Replaces the stream that failed, or returns why that cannot be done. */
  private @Nullable IOException resume(IOException failure) {
    Failures.closeQuietly(current);
    if (closed) {
      return failure;
    }
    try {
      if (bytesRead > 0 && !canBeJoined()) {
        retries.delayAfter(failure);
        return new BrokenBodyException(spec.uri, failure, failure);
      }
      retries.awaitRetry(failure);
      current = openRest();
      checkSame(versionOf(current), failure);
      return null;
    } catch (IOException e) {
      Failures.closeQuietly(current);
      return e;
    }
  }

  /** Two versions of a live playlist often have the same length, so that alone does not do. */
  private boolean canBeJoined() {
    return seekable && (version.hasValidator() || spec.reuse() == Reuse.ALLOWED);
  }

  private void checkSame(ResourceVersion now, IOException failure) throws BrokenBodyException {
    // If all of it has come, the first answer merely overstated its length.
    boolean isComplete = bytesRead > 0 && now.length() == spec.position + bytesRead;
    try {
      version.checkSame(
          isComplete
              ? new ResourceVersion(version.length(), now.entityTag(), now.lastModified())
              : now,
          spec.uri);
    } catch (LoadException changed) {
      throw new BrokenBodyException(spec.uri, changed, failure);
    }
  }

  private DataStream openRest() throws IOException {
    while (true) {
      try {
        return upstream.open(spec.skip(bytesRead), cancellation);
      } catch (IOException e) {
        retries.awaitRetry(e);
      }
    }
  }

  private static ResourceVersion versionOf(DataStream stream) {
    return ResourceVersion.of(stream.resourceLength(), stream.headers());
  }
}

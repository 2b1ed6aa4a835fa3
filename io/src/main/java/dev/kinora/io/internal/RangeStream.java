package dev.kinora.io.internal;

import static dev.kinora.data.DataSpec.LENGTH_UNSET;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Cuts a range from a {@link Resource}. The rules of {@link DataStream} are kept here, once. */
public final class RangeStream implements DataStream {
  /** Skipping may mean inflating, so it goes in steps between which it can be cancelled. */
  private static final long SKIP_STEP_BYTES = 16 << 20;

  private final Resource resource;
  private final InputStream input;
  private final URI requested;
  private final Cancellation cancellation;
  private final Cancellation.Registration registration;
  private final long end;
  private long position;
  private boolean closed;

  private RangeStream(Resource resource, DataSpec spec, Cancellation cancellation) {
    this.resource = resource;
    this.cancellation = cancellation;
    input = resource.input();
    requested = spec.uri;
    position = resource.start();
    end =
        Math.min(
            endOf(spec), resource.length() == LENGTH_UNSET ? Long.MAX_VALUE : resource.length());
    registration = cancellation.onCancel(resource::abort);
  }

  /** Takes over the resource, and closes it if the range cannot be reached. */
  public static DataStream open(Resource resource, DataSpec spec, Cancellation cancellation)
      throws IOException {
    RangeStream stream = new RangeStream(resource, spec, cancellation);
    try {
      stream.skipTo(spec.position);
      return stream;
    } catch (IOException e) {
      stream.close();
      throw stream.translate(e);
    }
  }

  /** Returns the position just after a range, or {@link Long#MAX_VALUE} if it has no bound. */
  public static long endOf(DataSpec spec) {
    return spec.length == LENGTH_UNSET || spec.length > Long.MAX_VALUE - spec.position
        ? Long.MAX_VALUE
        : spec.position + spec.length;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    cancellation.throwIfCancelled();
    if (closed) {
      throw new LoadException(ErrorCode.IO, requested, "the stream is closed");
    } else if (length == 0) {
      return 0;
    } else if (position == end) {
      return -1;
    }
    try {
      int count = input.read(buffer, offset, (int) Math.min(length, end - position));
      if (count < 0) {
        checkEndIsReal();
        return -1;
      }
      position += count;
      return count;
    } catch (IOException e) {
      throw translate(e);
    }
  }

  @Override
  public URI uri() {
    return resource.uri();
  }

  @Override
  public long resourceLength() {
    return resource.length();
  }

  @Override
  public boolean isSeekable() {
    return resource.isSeekable();
  }

  @Override
  public Map<String, List<String>> headers() {
    return resource.headers();
  }

  @Override
  public Map<String, String> takeInBandMetadata() {
    return resource.takeInBandMetadata();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      registration.close();
      Failures.closeQuietly(input);
    }
  }

  private void skipTo(long target) throws IOException {
    if (target > end) {
      throw Failures.pastEnd(requested, target);
    }
    while (position < target) {
      cancellation.throwIfCancelled();
      long skipped = input.skip(Math.min(target - position, SKIP_STEP_BYTES));
      if (skipped == 0 && input.read() < 0) {
        checkEndIsReal();
        throw Failures.pastEnd(requested, target);
      }
      position += Math.max(skipped, 1);
    }
    cancellation.throwIfCancelled();
  }

  /** The input has run out before the range has, which is right only if its length was unknown. */
  private void checkEndIsReal() throws IOException {
    cancellation.throwIfCancelled();
    if (resource.length() != LENGTH_UNSET) {
      throw new EOFException("ended at " + position + " of " + resource.length() + " bytes");
    }
  }

  private IOException translate(IOException failure) {
    return Failures.translate(failure, requested, cancellation, resource::explain);
  }
}

package dev.kinora.testkit;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Waits;
import dev.kinora.testkit.internal.live.PacedBody;
import dev.kinora.testkit.internal.live.Waiting;
import dev.kinora.time.Clock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Asks a {@link Responder} directly, on the thread that loads, so that it can wait in virtual time.
 */
final class ResponderDataSource implements DataSource {
  /** As long as an HTTP client would wait for a server that has fallen silent. */
  private static final long TIMEOUT_US = 8_000_000;

  private final Responder responder;
  private final Clock clock;
  private final Waiting waiting;
  private final long roundTripUs;

  ResponderDataSource(Responder responder, Clock clock, Waiting waiting, long roundTripUs) {
    this.responder = responder;
    this.clock = clock;
    this.waiting = waiting;
    this.roundTripUs = roundTripUs;
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    Map<String, String> sent =
        new HashMap<>(Map.of("host", String.valueOf(spec.uri.getAuthority())));
    spec.headers.forEach((name, value) -> sent.put(name.toLowerCase(Locale.ROOT), value));
    OriginRequest request =
        new OriginRequest(
            "GET", spec.uri.getPath(), Objects.toString(spec.uri.getRawQuery(), ""), sent, 0);
    Waits.until(clock, clock.nowUs() + roundTripUs / 2, cancellation);
    OriginResponse response;
    try (Cancellation.Registration standing = waiting.onBehalfOf(cancellation)) {
      response = responder.respond(request);
    } catch (IOException | InterruptedException e) {
      throw failure(e, spec.uri, cancellation);
    }
    Waits.until(clock, clock.nowUs() + roundTripUs / 2, cancellation);
    Map<String, List<String>> headers = new HashMap<>();
    response
        .headers()
        .forEach(
            header ->
                headers
                    .computeIfAbsent(
                        header.getKey().toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                    .add(header.getValue()));
    int status = Integer.parseInt(response.statusLine().split(" ", -1)[1]);
    if (status >= 300) {
      throw new HttpStatusException(spec.uri, status, headers);
    }
    return new Reply(spec, headers, response.body(), cancellation);
  }

  private IOException failure(Exception cause, URI uri, Cancellation cancellation)
      throws InterruptedIOException {
    cancellation.throwIfCancelled();
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    } else if (cause instanceof Breakdown breakdown && breakdown.kind == Breakdown.Kind.STALL) {
      Waits.until(clock, clock.nowUs() + TIMEOUT_US, cancellation);
      return new LoadException(ErrorCode.IO, uri, "the server has fallen silent");
    }
    return new LoadException(ErrorCode.IO, uri, "the connection was cut", cause);
  }

  /** Cuts the range that was asked for out of a whole body. */
  private final class Reply implements DataStream {
    private final DataSpec spec;
    private final Map<String, List<String>> headers;
    private final OriginResponse.Body body;
    private final Cancellation cancellation;
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private long toSkip;
    private long left;
    private boolean ended;
    private @Nullable Exception breakdown;

    Reply(
        DataSpec spec,
        Map<String, List<String>> headers,
        OriginResponse.Body body,
        Cancellation cancellation) {
      this.spec = spec;
      this.headers = headers;
      this.body = body;
      this.cancellation = cancellation;
      toSkip = spec.position;
      left = spec.length == DataSpec.LENGTH_UNSET ? Long.MAX_VALUE : spec.length;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      while (!piece.hasRemaining() && !ended && left > 0) {
        piece = ByteBuffer.wrap(nextPiece());
        piece.position((int) Math.min(toSkip, piece.limit()));
        toSkip -= piece.position();
      }
      int count = (int) Math.min(left, Math.min(length, piece.remaining()));
      if (count == 0 && length > 0) {
        if (breakdown != null && left > 0) {
          throw failure(breakdown, spec.uri, cancellation);
        }
        return -1;
      }
      piece.get(buffer, offset, count);
      left -= count;
      return count;
    }

    private byte[] nextPiece() {
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      try (Cancellation.Registration standing = waiting.onBehalfOf(cancellation)) {
        if (body instanceof PacedBody paced) {
          byte[] next = paced.pieces.next();
          if (next != null) {
            return next;
          }
        } else {
          body.writeTo(whole);
        }
      } catch (IOException | InterruptedException e) {
        breakdown = e;
      }
      ended = true;
      return whole.toByteArray();
    }

    @Override
    public URI uri() {
      return spec.uri;
    }

    @Override
    public long resourceLength() {
      List<String> length = headers.get("content-length");
      return length == null ? DataSpec.LENGTH_UNSET : Long.parseLong(length.get(0));
    }

    @Override
    public boolean isSeekable() {
      return resourceLength() != DataSpec.LENGTH_UNSET;
    }

    @Override
    public Map<String, List<String>> headers() {
      return headers;
    }

    @Override
    public void close() {}
  }
}

package dev.kinora.testkit;

import dev.kinora.testkit.Breakdown.Kind;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Stands between a request and a {@link Responder}, and makes it misbehave.
 *
 * <pre>{@code
 * Responder.of(file).with(Fault.cutAfter(4096).times(2)).with(Fault.status(503).times(1))
 * }</pre>
 */
@FunctionalInterface
public interface Fault {
  /** Answers in place of the healthy responder, with or without its help. */
  OriginResponse respond(OriginRequest request, Responder healthy)
      throws IOException, InterruptedException;

  /** Answers with a status and no body. */
  static Fault status(int code) {
    return (request, healthy) -> OriginResponse.status(code);
  }

  /** Changes each response. */
  static Fault rewrite(UnaryOperator<OriginResponse> change) {
    return (request, healthy) -> change.apply(healthy.respond(request));
  }

  /** Sends the whole resource whatever range is asked for. */
  static Fault ignoreRanges() {
    return (request, healthy) ->
        healthy.respond(request.withoutHeader("Range")).withoutHeader("Accept-Ranges");
  }

  /** Sends the body in chunks, without its length. */
  static Fault chunked() {
    return rewrite(response -> response.withoutHeader("Content-Length"));
  }

  /** Closes the connection after so many bytes of a longer body. */
  static Fault cutAfter(long bytes) {
    return rewrite(response -> Breakdown.after(bytes, Kind.CLOSE, response));
  }

  /** Resets the connection after so many bytes of a longer body, not all of which may arrive. */
  static Fault resetAfter(long bytes) {
    return rewrite(response -> Breakdown.after(bytes, Kind.RESET, response));
  }

  /** Falls silent after so many bytes of a longer body, until the client gives up. */
  static Fault stallAfter(long bytes) {
    return rewrite(response -> Breakdown.after(bytes, Kind.STALL, response));
  }

  /** Sends nothing at all, until the client gives up. */
  static Fault noAnswer() {
    return (request, healthy) -> {
      throw new Breakdown(Kind.STALL);
    };
  }

  /** Limits this fault to the requests that match. */
  default Fault when(Predicate<OriginRequest> matches) {
    return (request, healthy) ->
        matches.test(request) ? respond(request, healthy) : healthy.respond(request);
  }

  /** Limits this fault to the first requests that reach it. */
  default Fault times(int count) {
    AtomicLong seen = new AtomicLong();
    return when(request -> seen.getAndIncrement() < count);
  }
}

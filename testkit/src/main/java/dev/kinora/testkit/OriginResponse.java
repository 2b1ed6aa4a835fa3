package dev.kinora.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a {@link LoopbackOrigin} sends. Nothing is checked, so that a test can send nonsense.
 *
 * <p>The headers decide the framing. With {@code Content-Length} the body goes out as it is. With
 * {@code Connection: close} it does too, and the connection ends after it. Otherwise it is chunked.
 */
public record OriginResponse(
    String statusLine, List<Map.Entry<String, String>> headers, Body body) {
  /** Writes a body, in its own time. What it writes is sent at once. */
  @FunctionalInterface
  public interface Body {
    /** Ends with an exception when the client has gone or the origin is closed. */
    void writeTo(OutputStream out) throws IOException, InterruptedException;
  }

  public OriginResponse {
    headers = List.copyOf(headers);
  }

  /** Returns a response with an empty body. */
  public static OriginResponse status(int code) {
    return new OriginResponse("HTTP/1.1 " + code + " ", List.of(), out -> {}).withBody(new byte[0]);
  }

  /** Returns a response with a status, such as 302, and a {@code Location}. */
  public static OriginResponse redirect(int code, String location) {
    return status(code).withHeader("Location", location);
  }

  /** Replaces the status line, for instance by {@code ICY 200 OK}. */
  public OriginResponse withStatusLine(String statusLine) {
    return new OriginResponse(statusLine, headers, body);
  }

  /** Sets a header, in place of any with that name. */
  public OriginResponse withHeader(String name, Object value) {
    return withoutHeader(name).plusHeader(name, value);
  }

  /** Adds a header, beside any with that name. */
  public OriginResponse plusHeader(String name, Object value) {
    Stream<Map.Entry<String, String>> added = Stream.of(Map.entry(name, value.toString()));
    return new OriginResponse(statusLine, Stream.concat(headers.stream(), added).toList(), body);
  }

  /** Removes every header with a name. */
  public OriginResponse withoutHeader(String name) {
    return new OriginResponse(
        statusLine,
        headers.stream().filter(h -> !h.getKey().equalsIgnoreCase(name)).toList(),
        body);
  }

  /** Sets the body and its {@code Content-Length}. */
  public OriginResponse withBody(byte[] bytes) {
    return withBody(out -> out.write(bytes)).withHeader("Content-Length", bytes.length);
  }

  /** Sets a body of unknown length, which may be endless. */
  public OriginResponse withBody(Body body) {
    return new OriginResponse(statusLine, headers, body).withoutHeader("Content-Length");
  }
}

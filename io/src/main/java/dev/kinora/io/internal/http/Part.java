package dev.kinora.io.internal.http;

import static dev.kinora.data.DataSpec.LENGTH_UNSET;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.io.internal.RangeStream;
import dev.kinora.io.internal.ResourceVersion;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The body of a successful response, and where in the resource it lies. */
final class Part extends BulkInputStream {
  private static final int PARTIAL_CONTENT = 206;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final Set<String> COMPRESSIONS =
      Set.of("gzip", "br", "compress", "deflate", "zstd");

  final Exchange exchange;
  final ContentRange range;
  private final InputStream body;
  private long position;

  private Part(Exchange exchange, ContentRange range) {
    this.exchange = exchange;
    this.range = range;
    body = exchange.response.body().byteStream();
    position = range.start();
  }

  /** Asks for a range, and returns a part that starts at or before it. */
  static Part request(HttpSession session, DataSpec spec, Cancellation cancellation)
      throws IOException {
    // Only GET has ranges (RFC 9110, 14.2).
    String range =
        spec.hasBody() || session.compressed.contains(spec.uri) ? null : rangeHeader(spec);
    Exchange exchange = session.send(spec, range, cancellation);
    if (range != null && isSpoiledByRange(exchange, spec)) {
      exchange.abandon();
      exchange = session.send(spec, null, cancellation);
    }
    try {
      Part part = new Part(exchange, locate(exchange, spec));
      session.compressed.set(spec.uri, !part.coding().isEmpty());
      return part;
    } catch (IOException e) {
      exchange.close();
      throw e;
    }
  }

  /** Returns the position in the resource of the next byte. */
  long position() {
    return position;
  }

  /** Returns whether the server answered with the range, not with the whole resource. */
  boolean honoursRange() {
    int status = exchange.response.code();
    return status == PARTIAL_CONTENT || status == RANGE_NOT_SATISFIABLE;
  }

  /** Returns the content coding in lower case, or an empty string if there is none. */
  String coding() {
    return range.start() == range.end() ? "" : codingOf(exchange);
  }

  ResourceVersion version() {
    return ResourceVersion.of(range.total(), exchange.headers());
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (position == range.end()) {
      return -1;
    }
    int count = body.read(buffer, offset, (int) Math.min(length, range.end() - position));
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() {
    if (position == range.end()) {
      exchange.close();
    } else {
      exchange.abandon();
    }
  }

  /**
   * The whole resource is asked for as a range too, since the answer shows whether the server can
   * seek. HTTP cannot ask for no bytes, so an empty range asks for one.
   */
  private static String rangeHeader(DataSpec spec) {
    long end = RangeStream.endOf(spec);
    return "bytes="
        + spec.position
        + "-"
        + (end == Long.MAX_VALUE ? "" : Long.toString(Math.max(spec.position, end - 1)));
  }

  /** A piece of a compressed body cannot be inflated, and no resource ends before its start. */
  private static boolean isSpoiledByRange(Exchange exchange, DataSpec spec) {
    ContentRange range = ContentRange.parse(exchange.header("Content-Range"));
    boolean whole = range != null && range.isWhole();
    return switch (exchange.response.code()) {
      case PARTIAL_CONTENT -> !whole && !codingOf(exchange).isEmpty();
      case RANGE_NOT_SATISFIABLE -> !whole && spec.position == 0;
      default -> false;
    };
  }

  private static ContentRange locate(Exchange exchange, DataSpec spec) throws LoadException {
    int status = exchange.response.code();
    ContentRange range = ContentRange.parse(exchange.header("Content-Range"));
    if (status == RANGE_NOT_SATISFIABLE && range != null && range.total() == spec.position) {
      return new ContentRange(spec.position, spec.position, spec.position);
    } else if (!exchange.response.isSuccessful()) {
      throw new HttpStatusException(spec.uri, status, exchange.headers());
    } else if (status != PARTIAL_CONTENT) {
      long length = exchange.response.body().contentLength();
      return ContentRange.whole(length < 0 ? LENGTH_UNSET : length);
    } else if (range == null
        || range.start() > (codingOf(exchange).isEmpty() ? spec.position : 0)) {
      throw new LoadException(ErrorCode.IO, spec.uri, "the server sent the wrong range");
    }
    return range;
  }

  /**
   * The header lists codings in the order of their use (RFC 9110, 8.4). Servers also put
   * "identity", "none" and names of character sets there, which change nothing.
   */
  private static String codingOf(Exchange exchange) {
    return exchange.response.headers("Content-Encoding").stream()
        .flatMap(list -> Stream.of(list.toLowerCase(Locale.ROOT).split(",", -1)))
        .map(coding -> coding.strip().replaceFirst("^x-", ""))
        .filter(COMPRESSIONS::contains)
        .limit(3)
        .collect(Collectors.joining(", "));
  }
}

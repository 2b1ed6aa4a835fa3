package dev.kinora.io.internal.http;

import static dev.kinora.data.DataSpec.LENGTH_UNSET;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.io.internal.Failures;
import dev.kinora.io.internal.RangeStream;
import dev.kinora.io.internal.Resource;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;

/** Works out from a response what the resource is, and takes the transport's layers off it. */
public record HttpResource(
    InputStream input,
    long start,
    URI uri,
    long length,
    boolean isSeekable,
    Map<String, List<String>> headers)
    implements Resource {

  public static DataStream open(HttpSession session, DataSpec spec, Cancellation cancellation)
      throws IOException {
    try {
      Part first = Part.request(session, spec, cancellation);
      try {
        return RangeStream.open(of(first, session, spec, cancellation), spec, cancellation);
      } catch (IOException e) {
        first.close();
        throw e;
      }
    } catch (IOException e) {
      throw Failures.translate(e, spec.uri, cancellation, NetworkReason::of);
    }
  }

  @Override
  public Map<String, String> takeInBandMetadata() {
    return input instanceof IcyInputStream icy ? icy.takeMetadata() : Map.of();
  }

  @Override
  public String explain(IOException failure) {
    return NetworkReason.of(failure);
  }

  private static HttpResource of(
      Part first, HttpSession session, DataSpec spec, Cancellation cancellation)
      throws IOException {
    Exchange exchange = first.exchange;
    Map<String, List<String>> headers = exchange.headers();
    HttpUrl url = exchange.response.request().url();
    URI uri = url.equals(HttpUrl.get(spec.uri)) ? spec.uri : url.uri();

    // Radio servers claim lengths and ranges that they do not have, to please certain players.
    if (headers.keySet().stream().anyMatch(name -> name.startsWith("icy-"))) {
      if (spec.position > 0) {
        throw Failures.notSeekable(spec.uri);
      }
      InputStream audio = IcyInputStream.wrap(decode(first, spec), exchange.header("icy-metaint"));
      return new HttpResource(audio, 0, uri, LENGTH_UNSET, false, headers);
    }
    if (spec.hasBody()) {
      // Asking again may bring another answer, so this one can be neither continued nor resumed.
      return new HttpResource(decode(first, spec), 0, uri, LENGTH_UNSET, false, headers);
    }
    long length = first.range.total();
    if (!first.coding().isEmpty()) {
      // The length is that of the compressed bytes, but it shows that the resource has an end.
      boolean finite = length != LENGTH_UNSET;
      return new HttpResource(decode(first, spec), 0, uri, LENGTH_UNSET, finite, headers);
    }
    // A server may answer a range that covers everything with a 200, and yet honour others.
    boolean seekable =
        length != LENGTH_UNSET
            || first.honoursRange()
            || (spec.position == 0 && exchange.header("Accept-Ranges").equalsIgnoreCase("bytes"));
    InputStream parts = new PartSequence(first, session, spec, cancellation);
    return new HttpResource(parts, first.range.start(), uri, length, seekable, headers);
  }

  private static InputStream decode(Part part, DataSpec spec) throws IOException {
    return switch (part.coding()) {
      case "" -> part;
      case "gzip" -> new GzipBody(part);
      default ->
          throw new LoadException(
              ErrorCode.UNSUPPORTED, spec.uri, "unsupported content encoding " + part.coding());
    };
  }
}

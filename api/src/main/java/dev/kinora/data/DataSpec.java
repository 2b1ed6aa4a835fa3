package dev.kinora.data;

import static dev.kinora.internal.Checks.checkArgument;

import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A range of bytes of a resource, and the headers and any body to request it with. */
public final class DataSpec {
  /** A length that is not known, or not bounded. */
  public static final long LENGTH_UNSET = -1;

  /** The resource. It may hold secrets, which {@link #toString} leaves out. */
  public final URI uri;

  /** The offset of the first byte. */
  public final long position;

  /** The most bytes to read, or {@link #LENGTH_UNSET} for all that are left. */
  public final long length;

  /** Extra request headers, for the schemes that have them. */
  public final Map<String, String> headers;

  private final byte @Nullable [] body;
  private final Supplier<Reuse> reuse;
  private final boolean thirdParty;

  private DataSpec(
      URI uri,
      long position,
      long length,
      Map<String, String> headers,
      byte @Nullable [] body,
      Supplier<Reuse> reuse,
      boolean thirdParty) {
    this.thirdParty = thirdParty;
    this.reuse = reuse;
    this.uri = uri;
    this.position = position;
    this.length = length;
    this.headers = headers;
    this.body = body;
  }

  /** Returns the whole of a resource. */
  public static DataSpec of(URI uri) {
    return new DataSpec(uri, 0, LENGTH_UNSET, Map.of(), null, () -> Reuse.ALLOWED, false);
  }

  /** Returns another range of the same resource. */
  public DataSpec withRange(long position, long length) {
    checkArgument(position >= 0, "The position must not be negative", position);
    checkArgument(length >= LENGTH_UNSET, "The length must not be negative", length);
    return new DataSpec(uri, position, length, headers, body, reuse, thirdParty);
  }

  /** Returns what is left of this range after its first bytes. */
  public DataSpec skip(long bytes) {
    return withRange(
        position + bytes, length == LENGTH_UNSET ? length : Math.max(0, length - bytes));
  }

  /** Returns the same request for another resource. */
  public DataSpec withUri(URI uri) {
    return new DataSpec(uri, position, length, headers, body, reuse, thirdParty);
  }

  /** Returns this request with other headers, in place of all that it had. */
  public DataSpec withHeaders(Map<String, String> headers) {
    return new DataSpec(
        uri,
        position,
        length,
        Collections.unmodifiableMap(new LinkedHashMap<>(headers)),
        body,
        reuse,
        thirdParty);
  }

  /**
   * Returns a request that sends a body, which in HTTP is a POST. A source that cannot send one
   * refuses the request.
   *
   * <p>The request must be safe to repeat: it is retried like any other until the first byte of the
   * answer has been read, though never resumed after that. As in a browser, the body follows a
   * redirect with status 307 or 308, and any other redirect leads to a GET.
   */
  public DataSpec withBody(byte[] body) {
    return new DataSpec(
        uri, position, length, headers, body.clone(), () -> Reuse.NEVER, thirdParty);
  }

  /** Returns a request that tells caches whether its answer may serve twice. */
  public DataSpec withReuse(Reuse reuse) {
    return withReuse(() -> reuse);
  }

  /**
   * Like {@link #withReuse(Reuse)}, for a requester that is {@link Reuse#UNDECIDED} until it has
   * seen the first bytes. The supplier must not block.
   */
  public DataSpec withReuse(Supplier<Reuse> reuse) {
    return new DataSpec(uri, position, length, headers, body, reuse, thirdParty);
  }

  /** Returns what a cache may do as of now: by default anything, and with a body nothing. */
  public Reuse reuse() {
    return reuse.get();
  }

  /** Returns a request for which {@link #isThirdParty} holds. */
  public DataSpec asThirdParty() {
    return new DataSpec(uri, position, length, headers, body, reuse, true);
  }

  /**
   * Returns whether the server was chosen by content, such as a manifest, and not by the
   * application. A source should add no credentials of its own to such a request.
   */
  public boolean isThirdParty() {
    return thirdParty;
  }

  /** Returns whether the request sends a body. */
  public boolean hasBody() {
    return body != null;
  }

  /** Returns a copy of the request's body, or null if it has none. */
  public byte @Nullable [] getBody() {
    return body == null ? null : body.clone();
  }

  @Override
  public String toString() {
    return Uris.describe(uri)
        + " from "
        + position
        + (length == LENGTH_UNSET ? "" : " for " + length);
  }
}

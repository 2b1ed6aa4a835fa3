package dev.kinora.io.internal.http;

import static java.util.stream.Collectors.joining;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Origin;
import dev.kinora.io.internal.PercentEncoding;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import okhttp3.Authenticator;
import okhttp3.Call;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests and follows their redirects, deciding at each step which headers go along.
 *
 * <p>OkHttp could do the following, but would carry custom headers to any host, allow or forbid
 * both changes of scheme together, and let the jar's cookies replace the application's.
 */
public final class HttpSession {
  private static final Set<Integer> REDIRECTS = Set.of(300, 301, 302, 303, 307, 308);
  private static final Set<Integer> REDIRECTS_WITH_BODY = Set.of(307, 308);
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(8);

  /** Holds the client whose connections and threads all sessions share, built on first use. */
  private static final class Shared {
    static final OkHttpClient CLIENT =
        new OkHttpClient.Builder()
            .connectTimeout(DEFAULT_TIMEOUT)
            .readTimeout(DEFAULT_TIMEOUT)
            .writeTimeout(DEFAULT_TIMEOUT)
            .build();
  }

  /** The resources that last came compressed, whose ranges do not count the bytes we deliver. */
  final RecentUris compressed = new RecentUris();

  private final HttpSettings settings;
  private final OkHttpClient client;

  /** For other origins, whose challenges the application's authenticator must not answer. */
  private final OkHttpClient anonymousClient;

  private final CookieJar cookies;

  public HttpSession(HttpSettings settings) {
    this.settings = settings;
    OkHttpClient base = Objects.requireNonNullElseGet(settings.client(), () -> Shared.CLIENT);
    cookies =
        base.cookieJar().equals(CookieJar.NO_COOKIES)
            ? new MemoryCookieJar(settings.allowCrossOriginHeaders())
            : base.cookieJar();
    OkHttpClient.Builder builder =
        base.newBuilder()
            .followRedirects(false)
            // It would keep keys, and answer for a live manifest with an old one.
            .cache(null)
            // It counts the reading of the body, which lasts as long as the media plays.
            .callTimeout(Duration.ZERO)
            .cookieJar(CookieJar.NO_COOKIES)
            .addNetworkInterceptor(new FirstAnswers(base.connectionPool()))
            .addNetworkInterceptor(chain -> boundRetryAfter(chain.proceed(chain.request())));
    if (settings.connectTimeout() != null) {
      builder.connectTimeout(settings.connectTimeout());
    }
    if (settings.readTimeout() != null) {
      builder.readTimeout(settings.readTimeout());
    }
    client = builder.build();
    anonymousClient = builder.authenticator(Authenticator.NONE).build();
  }

  /**
   * Returns the first response that is not a redirect, whatever its status.
   *
   * @param range the {@code Range} header, or null for none
   */
  Exchange send(DataSpec spec, @Nullable String range, Cancellation cancellation)
      throws IOException {
    HttpUrl first = HttpUrl.parse(spec.uri.toString());
    if (first == null) {
      throw new LoadException(ErrorCode.UNSUPPORTED, spec.uri, "not a valid HTTP URL");
    }
    Headers given = applicationHeaders(spec, first);
    HttpUrl url = first;
    byte[] body = spec.getBody();
    for (int redirects = 0; ; redirects++) {
      boolean ownOrigin =
          settings.allowCrossOriginHeaders() || originOf(first).covers(originOf(url));
      Request request = request(url, ownOrigin ? given : harmless(given), range, body);
      Call call = (ownOrigin && isTrusted(spec) ? client : anonymousClient).newCall(request);
      Exchange exchange = Exchange.execute(call, cancellation);
      cookies.saveFromResponse(url, Cookie.parseAll(url, exchange.response.headers()));
      String location = exchange.header("Location");
      if (!REDIRECTS.contains(exchange.response.code()) || location.isEmpty()) {
        return exchange;
      }
      exchange.close();
      if (redirects == settings.maxRedirects()) {
        throw new LoadException(
            ErrorCode.IO, spec.uri, "too many redirects (the limit is " + redirects + ")");
      }
      url = follow(url, location, spec.uri);
      if (!REDIRECTS_WITH_BODY.contains(exchange.response.code())) {
        // RFC 9110, 15.4: the request becomes a GET, and loses what described its body.
        body = null;
        given = given.newBuilder().removeAll("Content-Type").build();
      }
    }
  }

  private HttpUrl follow(HttpUrl from, String location, URI requested) throws LoadException {
    HttpUrl to = from.resolve(location);
    if (to == null) {
      throw new LoadException(ErrorCode.IO, requested, "redirected to what is not an HTTP URL");
    } else if (from.isHttps() && !to.isHttps() && !settings.allowInsecureRedirects()) {
      throw new LoadException(ErrorCode.IO, requested, "refused a redirect from HTTPS to HTTP");
    }
    return to;
  }

  private boolean isTrusted(DataSpec spec) {
    return settings.allowCrossOriginHeaders() || !spec.isThirdParty();
  }

  private Headers applicationHeaders(DataSpec spec, HttpUrl url) throws LoadException {
    Headers defaults = Headers.of(settings.headers());
    Headers.Builder headers = (isTrusted(spec) ? defaults : harmless(defaults)).newBuilder();
    authorize(headers, url);
    try {
      spec.headers.forEach(HeaderSyntax::check);
    } catch (IllegalArgumentException e) {
      throw new LoadException(ErrorCode.IO, spec.uri, String.valueOf(e.getMessage()), e);
    }
    spec.headers.forEach(headers::set);
    return headers.removeAll("Range").build();
  }

  private Request request(
      HttpUrl url, Headers given, @Nullable String range, byte @Nullable [] body) {
    Headers.Builder headers =
        new Headers.Builder()
            .set("User-Agent", settings.userAgent())
            .set("Accept", "*/*")
            // Positions in a compressed body would not be positions in the resource.
            .set("Accept-Encoding", "identity")
            .set("Icy-MetaData", "1");
    authorize(headers, url);
    for (int i = 0; i < given.size(); i++) {
      headers.set(given.name(i), given.value(i));
    }
    String cookie =
        Stream.concat(
                given.values("Cookie").stream(),
                cookies.loadForRequest(url).stream().map(c -> c.name() + "=" + c.value()))
            .collect(joining("; "));
    if (!cookie.isEmpty()) {
      headers.removeAll("Cookie").addUnsafeNonAscii("Cookie", cookie);
    }
    if (range != null) {
      headers.set("Range", range);
    }
    Request.Builder request = new Request.Builder().url(url).headers(headers.build());
    return (body == null ? request : request.post(RequestBody.create(body))).build();
  }

  /** Turns a URL's user and password into Basic authentication (RFC 7617). */
  private static void authorize(Headers.Builder headers, HttpUrl url) {
    if (!url.username().isEmpty() || !url.password().isEmpty()) {
      byte[] pair = PercentEncoding.decode(url.encodedUsername() + ":" + url.encodedPassword());
      headers.set("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
  }

  /** Returns the application's headers that any origin may see. */
  private static Headers harmless(Headers given) {
    Headers.Builder kept = new Headers.Builder();
    for (String name : List.of("User-Agent", "Content-Type")) {
      given.values(name).forEach(value -> kept.add(name, value));
    }
    return kept.build();
  }

  /** OkHttp throws {@link NumberFormatException} at a number of seconds that is not an int. */
  private static Response boundRetryAfter(Response response) {
    String seconds = response.header("Retry-After");
    return seconds != null && seconds.matches("0*[1-9]\\d{9,}")
        ? response.newBuilder().header("Retry-After", "999999999").build()
        : response;
  }

  static Origin originOf(HttpUrl url) {
    return new Origin(url.scheme(), url.host(), url.port());
  }
}

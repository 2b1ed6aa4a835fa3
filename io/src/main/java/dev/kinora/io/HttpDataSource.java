package dev.kinora.io;

import static dev.kinora.internal.Checks.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.io.internal.http.HeaderSyntax;
import dev.kinora.io.internal.http.HttpResource;
import dev.kinora.io.internal.http.HttpSession;
import dev.kinora.io.internal.http.HttpSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Reads HTTP and HTTPS, including internet radio. It does not retry; {@link DefaultDataSource} and
 * {@link RetryingDataSource} add that.
 *
 * <p>Each instance has its own cookies, and all share one pool of connections, so there is nothing
 * to close. OkHttp is not loaded until the first request.
 */
public final class HttpDataSource implements DataSource {
  private final HttpSettings settings;
  private @Nullable HttpSession session;

  private HttpDataSource(HttpSettings settings) {
    this.settings = settings;
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.kinora.data.HttpStatusException if the server refuses the request
   */
  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    return HttpResource.open(session(), spec, cancellation);
  }

  private synchronized HttpSession session() {
    if (session == null) {
      session = new HttpSession(settings);
    }
    return session;
  }

  /** Builds an {@link HttpDataSource}. */
  public static final class Builder {
    private @Nullable OkHttpClient client;
    private @Nullable Duration connectTimeout;
    private @Nullable Duration readTimeout;
    private String userAgent = defaultUserAgent();
    private Map<String, String> headers = Map.of();
    private int maxRedirects = 20;
    private boolean allowInsecureRedirects;
    private boolean allowCrossOriginHeaders;

    private Builder() {}

    /**
     * Uses the application's client: its proxy, TLS settings, interceptors and pool, its cookie jar
     * if it has one, and its timeouts unless they are set here. Redirects follow the rules here,
     * and its authenticator answers only the servers that see the default headers. Its cache and
     * its call timeout are not used. Its interceptors see the requests to every server.
     */
    public Builder setClient(OkHttpClient client) {
      this.client = requireNonNull(client);
      return this;
    }

    /** Sets how long connecting may take, in real time: 8 s by default, and zero for no limit. */
    public Builder setConnectTimeout(Duration timeout) {
      connectTimeout = checkTimeout(timeout);
      return this;
    }

    /**
     * Sets how long a server may be silent, in real time: 8 s by default, and zero for no limit.
     */
    public Builder setReadTimeout(Duration timeout) {
      readTimeout = checkTimeout(timeout);
      return this;
    }

    /** Sets the {@code User-Agent}, which is {@code Kinora/<version>} by default. */
    public Builder setUserAgent(String userAgent) {
      HeaderSyntax.check("User-Agent", userAgent);
      this.userAgent = userAgent;
      return this;
    }

    /**
     * Sets headers for every request that is not {@linkplain DataSpec#isThirdParty to a third
     * party}. One in a {@link DataSpec} wins over one of the same name.
     *
     * @throws IllegalArgumentException if one holds a character that HTTP does not allow
     */
    public Builder setDefaultHeaders(Map<String, String> headers) {
      Map<String, String> copy = Map.copyOf(headers);
      copy.forEach(HeaderSyntax::check);
      this.headers = copy;
      return this;
    }

    /** Sets how many redirects one request may follow, which is 20 by default. */
    public Builder setMaxRedirects(int count) {
      checkArgument(count >= 0, "The number of redirects must not be negative", count);
      maxRedirects = count;
      return this;
    }

    /** Sets whether a redirect from HTTPS to HTTP is followed. By default it is an error. */
    public Builder setAllowInsecureRedirects(boolean allow) {
      allowInsecureRedirects = allow;
      return this;
    }

    /**
     * Sets whether the application's headers, and the password in a URL, follow a redirect to
     * another scheme, host or port, and whether the default headers go to third parties. By default
     * they do not.
     */
    public Builder setAllowCrossOriginCredentials(boolean allow) {
      allowCrossOriginHeaders = allow;
      return this;
    }

    /** Returns the {@link HttpDataSource} that has been described. */
    public HttpDataSource build() {
      return new HttpDataSource(
          new HttpSettings(
              client,
              connectTimeout,
              readTimeout,
              userAgent,
              headers,
              maxRedirects,
              allowInsecureRedirects,
              allowCrossOriginHeaders));
    }

    private static Duration checkTimeout(Duration timeout) {
      checkArgument(
          timeout.isZero()
              || (timeout.compareTo(Duration.ofMillis(1)) >= 0
                  && timeout.compareTo(Duration.ofDays(24)) <= 0),
          "A timeout must be zero, or from 1 ms to 24 days",
          timeout);
      return timeout;
    }

    private static String defaultUserAgent() {
      // A named module's packages do not carry the manifest's version.
      Module module = HttpDataSource.class.getModule();
      String version =
          module.isNamed()
              ? module.getDescriptor().rawVersion().orElse(null)
              : HttpDataSource.class.getPackage().getImplementationVersion();
      return version == null ? "Kinora" : "Kinora/" + version;
    }
  }
}

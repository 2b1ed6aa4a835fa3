package dev.kinora.io;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.io.internal.ClasspathDataSource;
import dev.kinora.io.internal.DataUriDataSource;
import dev.kinora.io.internal.FileDataSource;
import dev.kinora.io.internal.JarDataSource;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Reads {@code file:}, {@code data:}, {@code classpath:}, {@code jar:}, {@code http:} and {@code
 * https:} URIs, the last two with retries. It holds nothing that needs closing.
 */
public final class DefaultDataSource implements DataSource {
  private final Map<String, DataSource> sourcesByScheme = new HashMap<>();

  private DefaultDataSource(Builder builder) {
    DataSource network = new RetryingDataSource(builder.http, builder.retryPolicy, builder.clock);
    sourcesByScheme.put("http", network);
    sourcesByScheme.put("https", network);
    sourcesByScheme.put("file", refusingBodies(new FileDataSource()));
    sourcesByScheme.put("data", refusingBodies(new DataUriDataSource()));
    sourcesByScheme.put("classpath", refusingBodies(new ClasspathDataSource(builder.classLoader)));
    sourcesByScheme.put("jar", refusingBodies(new JarDataSource()));
    sourcesByScheme.putAll(builder.customSources);
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public DataStream open(DataSpec spec, Cancellation cancellation) throws IOException {
    String scheme = spec.uri.getScheme();
    if (scheme == null) {
      throw new LoadException(ErrorCode.UNSUPPORTED, spec.uri, "the URI has no scheme");
    }
    DataSource source = sourcesByScheme.get(scheme.toLowerCase(Locale.ROOT));
    if (source == null) {
      throw new LoadException(ErrorCode.UNSUPPORTED, spec.uri, "unsupported scheme " + scheme);
    }
    return source.open(spec, cancellation);
  }

  private static DataSource refusingBodies(DataSource source) {
    return (spec, cancellation) -> {
      if (spec.hasBody()) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED, spec.uri, "only HTTP can send a request body");
      }
      return source.open(spec, cancellation);
    };
  }

  /** Builds a {@link DefaultDataSource}. */
  public static final class Builder {
    private final Map<String, DataSource> customSources = new HashMap<>();
    private Clock clock = Clock.system();
    private RetryPolicy retryPolicy = RetryPolicy.DEFAULT;
    private DataSource http = HttpDataSource.builder().build();
    private ClassLoader classLoader =
        requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());

    private Builder() {}

    /** Sets the clock on which retries wait. It must be the player's. */
    public Builder setClock(Clock clock) {
      this.clock = requireNonNull(clock);
      return this;
    }

    /** Sets when HTTP requests are tried again; {@link RetryPolicy#DEFAULT} by default. */
    public Builder setRetryPolicy(RetryPolicy retryPolicy) {
      this.retryPolicy = requireNonNull(retryPolicy);
      return this;
    }

    /** Sets the source for HTTP and HTTPS, to which retries are added. */
    public Builder setHttpDataSource(DataSource http) {
      this.http = requireNonNull(http);
      return this;
    }

    /** Sets where {@code classpath:} looks; by default, in this thread's context class loader. */
    public Builder setClassLoader(ClassLoader classLoader) {
      this.classLoader = requireNonNull(classLoader);
      return this;
    }

    /** Adds a scheme, or takes one over. The source is used as it is, without retries. */
    public Builder setDataSource(String scheme, DataSource source) {
      customSources.put(scheme.toLowerCase(Locale.ROOT), requireNonNull(source));
      return this;
    }

    /** Returns the {@link DefaultDataSource} that has been described. */
    public DefaultDataSource build() {
      return new DefaultDataSource(this);
    }
  }
}

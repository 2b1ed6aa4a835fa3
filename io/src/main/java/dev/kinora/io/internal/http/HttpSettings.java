package dev.kinora.io.internal.http;

import java.time.Duration;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** What {@code HttpDataSource.Builder} collects. A timeout that is null is the client's. */
public record HttpSettings(
    @Nullable OkHttpClient client,
    @Nullable Duration connectTimeout,
    @Nullable Duration readTimeout,
    String userAgent,
    Map<String, String> headers,
    int maxRedirects,
    boolean allowInsecureRedirects,
    boolean allowCrossOriginHeaders) {}

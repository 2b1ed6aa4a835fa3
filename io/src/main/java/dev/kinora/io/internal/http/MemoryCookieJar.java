package dev.kinora.io.internal.http;

import dev.kinora.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/** Keeps a bounded number of cookies in memory (RFC 6265, 5.3 and 5.4). */
final class MemoryCookieJar implements CookieJar {
  private static final int MAX_COOKIES = 256;
  private static final int MAX_COOKIE_CHARS = 4096;

  private record Key(String name, String domain, String path) {}

  /** The least recently set comes first. */
  private final Map<Key, Cookie> cookies = new LinkedHashMap<>();

  @Override
  public synchronized void saveFromResponse(HttpUrl url, List<Cookie> received) {
    for (Cookie cookie : received) {
      Key key = new Key(cookie.name(), cookie.domain(), cookie.path());
      cookies.remove(key);
      if (cookie.name().length() + cookie.value().length() <= MAX_COOKIE_CHARS) {
        cookies.put(key, cookie);
      }
      if (cookies.size() > MAX_COOKIES) {
        cookies.remove(cookies.keySet().iterator().next());
      }
    }
  }

  @Override
  public synchronized List<Cookie> loadForRequest(HttpUrl url) {
    // OkHttp works out the expiry from real time, whatever the player's clock.
    long nowMs = Clock.system().currentTimeMillis();
    cookies.values().removeIf(cookie -> cookie.expiresAt() <= nowMs);
    return cookies.values().stream()
        .filter(cookie -> cookie.matches(url))
        .sorted(Comparator.comparingInt(cookie -> -cookie.path().length()))
        .toList();
  }
}

package dev.kinora.io.internal.http;

import dev.kinora.internal.Origin;
import dev.kinora.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/**
 * Keeps a bounded number of cookies in memory (RFC 6265, 5.3 and 5.4). It is stricter than that
 * standard, which lets a cookie reach every port of its host, and one that came over HTTPS leave
 * over HTTP.
 */
final class MemoryCookieJar implements CookieJar {
  private static final int MAX_COOKIES = 256;
  private static final int MAX_COOKIE_CHARS = 4096;

  private record Key(String name, String domain, String path) {}

  private record Kept(Cookie cookie, Origin sender) {
    boolean isMeantFor(HttpUrl url) {
      return cookie.hostOnly()
          ? sender.covers(HttpSession.originOf(url))
          : url.isHttps() || !sender.scheme().equals("https");
    }
  }

  /** The least recently set comes first. */
  private final Map<Key, Kept> cookies = new LinkedHashMap<>();

  private final boolean crossOrigin;

  /** Creates a jar, which keeps just to the standard if headers may cross origins. */
  MemoryCookieJar(boolean crossOrigin) {
    this.crossOrigin = crossOrigin;
  }

  @Override
  public synchronized void saveFromResponse(HttpUrl url, List<Cookie> received) {
    for (Cookie cookie : received) {
      Key key = new Key(cookie.name(), cookie.domain(), cookie.path());
      cookies.remove(key);
      if (cookie.name().length() + cookie.value().length() <= MAX_COOKIE_CHARS) {
        cookies.put(key, new Kept(cookie, HttpSession.originOf(url)));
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
    cookies.values().removeIf(kept -> kept.cookie.expiresAt() <= nowMs);
    return cookies.values().stream()
        .filter(kept -> kept.cookie.matches(url) && (crossOrigin || kept.isMeantFor(url)))
        .map(Kept::cookie)
        .sorted(Comparator.comparingInt(cookie -> -cookie.path().length()))
        .toList();
  }
}

package dev.kinora.io.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryCookieJarTest {
  @ParameterizedTest
  @CsvSource({
    "https://a.site.test, a=b, https://a.site.test, true, true",
    "http://a.site.test, a=b, https://a.site.test, true, true",
    "https://a.site.test, a=b, http://a.site.test, false, true",
    "https://a.site.test, a=b, https://a.site.test:444, false, true",
    "https://a.site.test, a=b, https://b.site.test, false, false",
    "https://a.site.test, a=b; Domain=site.test, https://b.site.test, true, true",
    "https://a.site.test, a=b; Domain=site.test, http://b.site.test, false, true"
  })
  void aCookieGoesOnlyWhereItsServerMeantIt(
      String from, String cookie, String to, boolean byDefault, boolean acrossOrigins) {
    for (boolean crossOrigin : List.of(false, true)) {
      MemoryCookieJar jar = new MemoryCookieJar(crossOrigin);
      jar.saveFromResponse(HttpUrl.get(from), List.of(Cookie.parse(HttpUrl.get(from), cookie)));
      assertThat(jar.loadForRequest(HttpUrl.get(to)))
          .hasSize((crossOrigin ? acrossOrigins : byDefault) ? 1 : 0);
    }
  }
}

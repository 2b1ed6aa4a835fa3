package dev.kinora.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginTest {
  @ParameterizedTest
  @CsvSource({
    "https://me:pw@a.test/x, HTTPS://A.test:443/y, true",
    "http://my_host/x, http://my_host:80, true",
    "http://[::1]:81/x, http://[::1]:81/y, true",
    "http://a.test/x, https://a.test/x, true",
    "https://a.test/x, http://a.test/x, false",
    "https://a.test/x, http://a.test:443/x, false",
    "http://a.test:81/x, https://a.test:81/x, false",
    "https://a.test/x, https://a.test:444/x, false",
    "https://a.test/x, https://b.a.test/x, false",
    "https://a.test/x, https://a.test@b.test/x, false",
    "https://a.test/x, https://a.test:443@a.test@b.test/x, false",
    "https://a.test/x, https:/a.test/x, false",
    "file:/x, file:/x, false"
  })
  void coversItselfAndItsUpgradeToHttps(URI named, URI target, boolean expected) {
    assertThat(Origin.covers(named, target)).isEqualTo(expected);
  }
}

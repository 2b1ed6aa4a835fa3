package dev.kinora.io;

import static dev.kinora.io.Streams.assertCancellableIn;
import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import okhttp3.ConnectionSpec;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpsTest {
  private static final String HOST = InetAddress.getLoopbackAddress().getHostAddress();
  private static final HeldCertificate AUTHORITY =
      new HeldCertificate.Builder().certificateAuthority(0).build();

  @AutoClose private final LoopbackOrigin plain = LoopbackOrigin.start();
  @AutoClose private final LoopbackOrigin secure = start(certificateFor(HOST));

  @ParameterizedTest
  @ValueSource(ints = {301, 302})
  @Tag("redirect-scheme")
  void httpMayRedirectToHttps(int status) throws IOException {
    URI target = secure.serve("/a", noise(5));
    URI uri = plain.serve("/a", request -> OriginResponse.redirect(status, target.toString()));
    try (DataStream stream = open(trusting().build(), uri)) {
      assertThat(stream.uri()).isEqualTo(target).hasScheme("https");
      assertThat(drain(stream)).isEqualTo(noise(5));
    }
  }

  @Test
  @Tag("redirect-scheme")
  void httpsMayRedirectToHttpOnlyByASetting() throws IOException {
    URI target = plain.serve("/a", noise(5));
    URI uri = secure.serve("/a", request -> OriginResponse.redirect(302, target.toString()));
    assertThat(failure(trusting().build(), uri))
        .hasMessageEndingWith("refused a redirect from HTTPS to HTTP");
    assertThat(plain.requests()).isEmpty();
    assertThat(read(trusting().setAllowInsecureRedirects(true).build(), uri)).isEqualTo(noise(5));
  }

  @Test
  void headersStayBehindEvenOnAnAllowedWayDownToHttp() throws IOException {
    URI target = plain.serve("/a", noise(5));
    URI uri =
        secure.serve(
            "/a",
            request ->
                OriginResponse.redirect(302, target.toString()).withHeader("Set-Cookie", "id=1"));
    read(
        trusting()
            .setAllowInsecureRedirects(true)
            .setDefaultHeaders(Map.of("X-Token", "t"))
            .build(),
        uri);
    assertThat(secure.requests().get(0).headers()).containsKey("x-token");
    assertThat(plain.requests().get(0).headers()).doesNotContainKeys("x-token", "cookie");
  }

  @Test
  void aClientWithoutCleartextRefusesPlainHttp() {
    OkHttpClient client =
        new OkHttpClient.Builder().connectionSpecs(List.of(ConnectionSpec.MODERN_TLS)).build();
    assertThat(
            failure(
                HttpDataSource.builder().setClient(client).build(), plain.serve("/a", noise(5))))
        .hasMessageEndingWith("the HTTP client does not allow this protocol");
    assertThat(plain.requests()).isEmpty();
  }

  @Test
  void anUnknownAuthorityIsRefusedWithoutRetries() {
    assertRefused(HttpDataSource.builder(), secure, "the server's certificate is not trusted");
  }

  @Test
  void anExpiredCertificateIsRefusedWithoutRetries() {
    try (LoopbackOrigin expired = start(certificateFor(HOST).validityInterval(1000, 2000))) {
      assertRefused(trusting(), expired, "the server's certificate has expired");
    }
  }

  @Test
  void aCertificateForAnotherHostIsRefusedWithoutRetries() {
    try (LoopbackOrigin misnamed = start(certificateFor("other.test"))) {
      assertRefused(trusting(), misnamed, "the server's certificate is for another host");
    }
  }

  @Test
  void cancellationEndsABlockedRead() throws IOException {
    URI uri = secure.serve("/a", Responder.of(noise(5)).with(Fault.stallAfter(0)));
    Cancellation cancellation = new Cancellation();
    try (DataStream stream =
        trusting().setReadTimeout(Duration.ZERO).build().open(DataSpec.of(uri), cancellation)) {
      assertCancellableIn("SocketImpl.read", cancellation, () -> drain(stream));
    }
  }

  private static void assertRefused(
      HttpDataSource.Builder http, LoopbackOrigin origin, String reason) {
    VirtualClock clock = VirtualClock.manual();
    DataSource source = new RetryingDataSource(http.build(), RetryPolicy.DEFAULT, clock);
    assertThat(failure(source, origin.uri("/a"))).hasMessageEndingWith(reason);
    assertThat(clock.nowUs()).isZero();
    assertThat(origin.requests()).isEmpty();
  }

  private static HeldCertificate.Builder certificateFor(String host) {
    return new HeldCertificate.Builder().signedBy(AUTHORITY).addSubjectAlternativeName(host);
  }

  private static LoopbackOrigin start(HeldCertificate.Builder certificate) {
    return LoopbackOrigin.start(
        new HandshakeCertificates.Builder()
            .heldCertificate(certificate.build())
            .build()
            .sslContext()
            .getServerSocketFactory());
  }

  private static HttpDataSource.Builder trusting() {
    HandshakeCertificates trust =
        new HandshakeCertificates.Builder().addTrustedCertificate(AUTHORITY.certificate()).build();
    return HttpDataSource.builder()
        .setClient(
            new OkHttpClient.Builder()
                .sslSocketFactory(trust.sslSocketFactory(), trust.trustManager())
                .build());
  }
}

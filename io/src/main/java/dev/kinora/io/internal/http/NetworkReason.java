package dev.kinora.io.internal.http;

import dev.kinora.io.internal.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.net.UnknownServiceException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;

/**
 * Says why the network failed. The phrases are fixed, because the exceptions' own messages can
 * quote a URL or whatever the server sent.
 */
final class NetworkReason {
  private static final String CLOSED_EARLY = "the connection closed early";
  private static final String RESET = "connection reset";
  private static final String UNREACHABLE = "the host is unreachable";

  /** Matches a cause of a type whose message holds some words, where the type says too little. */
  private record Rule(Class<? extends Exception> type, String words, String reason) {
    Rule(Class<? extends Exception> type, String reason) {
      this(type, "", reason);
    }

    boolean matches(Throwable cause) {
      return type.isInstance(cause)
          && String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains(words);
    }
  }

  /** The first rule that matches any cause wins. */
  private static final List<Rule> RULES =
      List.of(
          new Rule(UnknownHostException.class, "unknown host"),
          new Rule(InterruptedIOException.class, "timed out"),
          new Rule(SocketException.class, "timed out", "timed out"),
          new Rule(NoRouteToHostException.class, UNREACHABLE),
          new Rule(SocketException.class, "unreachable", UNREACHABLE),
          new Rule(ConnectException.class, "connection refused"),
          new Rule(CertificateExpiredException.class, "the server's certificate has expired"),
          new Rule(
              CertificateNotYetValidException.class, "the server's certificate is not yet valid"),
          new Rule(CertificateException.class, "the server's certificate is not trusted"),
          new Rule(
              SSLPeerUnverifiedException.class,
              "hostname",
              "the server's certificate is for another host"),
          new Rule(SSLPeerUnverifiedException.class, "the server's certificate is not trusted"),
          new Rule(SocketException.class, "reset", RESET),
          new Rule(EOFException.class, CLOSED_EARLY),
          new Rule(ProtocolException.class, "unexpected end", CLOSED_EARLY),
          new Rule(SSLException.class, "the TLS connection failed"),
          new Rule(ProtocolException.class, "the answer is not valid HTTP"),
          new Rule(UnknownServiceException.class, "the HTTP client does not allow this protocol"),
          new Rule(ZipException.class, "the gzip encoding is damaged"),
          new Rule(IOException.class, "stream was reset", RESET));

  private NetworkReason() {}

  static String of(IOException failure) {
    List<Throwable> chain = Failures.chain(failure);
    return RULES.stream()
        .filter(rule -> chain.stream().anyMatch(rule::matches))
        .map(Rule::reason)
        .findFirst()
        .orElse("the connection failed");
  }
}

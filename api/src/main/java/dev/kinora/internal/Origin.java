package dev.kinora.internal;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server of a URL: its scheme, host and port (RFC 6454). */
public record Origin(String scheme, String host, int port) {
  /** {@link URI#getHost} knows no host that has an underscore or an escape. */
  private static final Pattern AUTHORITY = Pattern.compile("(?:.*@)?(.*?)(?::(\\d{0,9}))?");

  private static final int HTTP_PORT = 80;
  private static final int HTTPS_PORT = 443;

  /** Returns whether what is meant for the server of one URL may go to that of another. */
  public static boolean covers(URI named, URI target) {
    Origin from = of(named);
    Origin to = of(target);
    return from != null && to != null && from.covers(to);
  }

  /** Returns whether the other is this server, or its host over HTTPS, both on the usual ports. */
  public boolean covers(Origin other) {
    return equals(other)
        || (equals(new Origin("http", other.host, HTTP_PORT))
            && other.equals(new Origin("https", host, HTTPS_PORT)));
  }

  private static @Nullable Origin of(URI uri) {
    Matcher authority = AUTHORITY.matcher(requireNonNullElse(uri.getRawAuthority(), ""));
    if (uri.getScheme() == null || !authority.matches() || authority.group(1).isEmpty()) {
      return null;
    }
    String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
    String port = requireNonNullElse(authority.group(2), "");
    int usualPort = scheme.equals("https") ? HTTPS_PORT : scheme.equals("http") ? HTTP_PORT : -1;
    return new Origin(
        scheme,
        authority.group(1).toLowerCase(Locale.ROOT),
        port.isEmpty() ? usualPort : Integer.parseInt(port));
  }
}

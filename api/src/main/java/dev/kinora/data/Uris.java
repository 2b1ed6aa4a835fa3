package dev.kinora.data;

import dev.kinora.internal.Secrets;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads locations as people write them, and writes them as people may see them. */
public final class Uris {
  /** A one-letter scheme is a Windows drive, and other opaque URIs are names with a colon. */
  private static final Pattern HAS_SCHEME =
      Pattern.compile("(?i)[a-z][a-z0-9+.-]+:/|(?:data|classpath|file|jar):");

  /** The scheme and the authority, where brackets enclose an IPv6 address. */
  private static final Pattern AUTHORITY = Pattern.compile("[^:/]+://[^/?#]*");

  private static final Pattern JAR_ENTRY = Pattern.compile("(?i)(jar:.+?!)(/.*)");
  private static final Pattern REMOTE = Pattern.compile("(?i)https?|data");
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
  private static final String PUNCTUATION = "-._~:/?@!$&'()*+,;=";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private static final Set<String> LOCAL_SCHEMES = Set.of("file", "classpath", "data", "jar");

  /** No server takes a longer URL, and dot segments take quadratic time to remove. */
  private static final int MAX_RESOLVED_CHARS = 1 << 16;

  private Uris() {}

  /**
   * Reads a URI or a file path. Characters that a URI may not hold, such as spaces, are escaped.
   *
   * @throws IllegalArgumentException if the text is neither
   */
  public static URI parse(String location) {
    try {
      return HAS_SCHEME.matcher(location).lookingAt()
          ? new URI(escape(location.strip()))
          : Path.of(location).toAbsolutePath().toUri();
    } catch (URISyntaxException e) {
      throw malformed(e);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("not a valid path: " + e.getReason());
    }
  }

  /**
   * Names a resource for a message: a file by its path, and a URL without its password and query,
   * which often hold secrets.
   */
  public static String describe(URI uri) {
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    if (scheme.equals("data")) {
      return "data: URI";
    }
    String text =
        scheme.equals("file") && uri.getPath() != null
            ? uri.getPath().replaceFirst("^/(?=[A-Za-z]:/)", "")
            : Secrets.hide(uri.toString()).replaceFirst("[?#].*", "");
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Returns whether a resource is on this machine or in the URI itself. */
  public static boolean isLocal(URI uri) {
    return uri.getScheme() != null
        && LOCAL_SCHEMES.contains(uri.getScheme().toLowerCase(Locale.ROOT));
  }

  /**
   * Resolves a reference in a manifest or a list, by RFC 3986. Unless the base is a file, or a
   * resource in a jar or on the class path, the result may be only of the base's own scheme, HTTP,
   * HTTPS or {@code data:}.
   *
   * @throws IllegalArgumentException if the reference is malformed or not allowed
   */
  public static URI resolve(URI base, String reference) {
    boolean isData = reference.stripLeading().regionMatches(true, 0, "data:", 0, 5);
    int chars = reference.length() + (base.isOpaque() ? 0 : base.toString().length());
    if (!isData && chars > MAX_RESOLVED_CHARS) {
      throw new IllegalArgumentException(
          "a URL exceeds the limit of " + MAX_RESOLVED_CHARS + " characters");
    }
    URI resolved;
    try {
      resolved = join(base, escape(reference.strip()));
    } catch (URISyntaxException e) {
      throw malformed(e);
    }
    String scheme = String.valueOf(resolved.getScheme());
    boolean trusted = isLocal(base) && !"data".equalsIgnoreCase(base.getScheme());
    if (!trusted
        && !scheme.equalsIgnoreCase(base.getScheme())
        && !REMOTE.matcher(scheme).matches()) {
      throw new IllegalArgumentException(
          "content from the network may not refer to " + describe(resolved));
    }
    return resolved;
  }

  private static URI join(URI base, String text) throws URISyntaxException {
    // URI.resolve follows the older RFC 2396, which drops the base's last segment for these.
    if (text.isEmpty() || text.startsWith("?") || text.startsWith("#")) {
      return new URI(
          base.toString().replaceFirst(text.startsWith("?") ? "[?#].*" : "#.*", "") + text);
    }
    boolean colonInName = !HAS_SCHEME.matcher(text).lookingAt() && text.matches("[^/?#]*:.*");
    URI relative = new URI(colonInName ? "./" + text : text);
    Matcher jar = JAR_ENTRY.matcher(base.toString());
    if (base.isOpaque() && !relative.isAbsolute() && jar.matches()) {
      return new URI(jar.group(1) + new URI(jar.group(2)).resolve(relative).getRawPath());
    }
    URI resolved = ("".equals(base.getRawPath()) ? base.resolve("/") : base).resolve(relative);
    // Nor does it drop the segments that climb past the root.
    return new URI(resolved.toString().replaceFirst("^([^:/]+://[^/?#]*)(?:/\\.\\.(?=/))++", "$1"));
  }

  /** The JDK's exception is left out because it quotes the URL. */
  private static IllegalArgumentException malformed(URISyntaxException failure) {
    return new IllegalArgumentException("not a valid URL: " + failure.getReason());
  }

  private static String escape(String text) {
    Matcher authority = AUTHORITY.matcher(text);
    int authorityEnd = authority.lookingAt() ? authority.end() : 0;
    int fragmentStart = text.indexOf('#');
    Matcher escape = ESCAPE.matcher(text);
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      boolean legal =
          switch (c) {
            case '%' -> escape.region(i, text.length()).lookingAt();
            case '#' -> i == fragmentStart;
            case '[', ']' -> i < authorityEnd;
            default -> c < 128 && (Character.isLetterOrDigit(c) || PUNCTUATION.indexOf(c) >= 0);
          };
      if (legal) {
        result.append((char) c);
      } else {
        for (byte b : Character.toString(c).getBytes(StandardCharsets.UTF_8)) {
          result.append('%').append(HEX.toHexDigits(b));
        }
      }
      i += Character.charCount(c);
    }
    return result.toString();
  }
}

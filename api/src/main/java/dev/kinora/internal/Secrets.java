package dev.kinora.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of a text or an exception what looks like a password, a token or a key. Kinora's own
 * messages name a resource through {@code Uris.describe}; this is for the words of others, which
 * may quote a URL or a header whole.
 */
public final class Secrets {
  /** A chain of causes can be a loop. */
  private static final int MAX_CAUSES = 32;

  /** The rest of a word, but for the punctuation of the sentence around it. */
  private static final String REST = "\\S*[^\\s'\"),.:;\\]]";

  private record Rule(Pattern pattern, String replacement) {
    Rule(String pattern, String replacement) {
      this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), replacement);
    }
  }

  private static final List<Rule> RULES =
      List.of(
          new Rule("\\bdata:[^\\s,]{0,200}," + REST, "data: URI"),
          // User information; then a password that holds a delimiter, so that it passes for a port.
          new Rule("(://|https?:/)[^\\s/?#]*@", "$1"),
          new Rule("(://)[^\\s/?#:\\[]*:(?!\\d*(?:[/?#\\s]|$))\\S{0,200}@", "$1"),
          // A URL's query and fragment; then a query that stands by itself or follows a path.
          new Rule("(://[^\\s?#]{0,4000})[?#]" + REST, "$1"),
          new Rule("\\?[\\w.%-]+=" + REST, ""),
          // Some servers take these in the path.
          new Rule(
              "((?:token|hmac|sig|signature|sessionid|secret|password|auth)=)[^\\s/~&;,:'\"]+",
              "$1..."),
          new Rule("(?<![\\w/])((?:authorization|cookie) ?[:=] ?)[^\\r\\n'\"]+", "$1..."),
          // A key after its identifier.
          new Rule("(\\p{XDigit}{8}:)[-\\p{XDigit}]{32,}", "$1..."));

  private Secrets() {}

  /** Returns a URL as it may go into a stored digest, against which a password could be guessed. */
  public static String withoutUserInfo(URI uri) {
    return uri.toString().replaceFirst("^([^:/]+://)[^/?#]*@", "$1");
  }

  public static String hide(String text) {
    String hidden = text;
    for (Rule rule : RULES) {
      hidden = rule.pattern.matcher(hidden).replaceAll(rule.replacement);
    }
    return hidden;
  }

  /**
   * Returns the same exception if neither it nor a cause shows a secret. Otherwise it returns a
   * copy with the same stack trace and, where the class allows that, of the same class.
   */
  public static @Nullable Throwable hide(@Nullable Throwable failure) {
    return failure == null ? null : hide(failure, new IdentityHashMap<>());
  }

  private static Throwable hide(Throwable failure, IdentityHashMap<Throwable, Throwable> seen) {
    Throwable known = seen.putIfAbsent(failure, failure);
    if (known != null || seen.size() > MAX_CAUSES) {
      return requireNonNullElse(known, failure);
    }
    String message = requireNonNullElse(failure.getMessage(), "");
    Throwable cause = failure.getCause() == null ? null : hide(failure.getCause(), seen);
    List<Throwable> suppressed =
        Stream.of(failure.getSuppressed()).map(other -> hide(other, seen)).toList();
    if (hide(message).equals(message)
        && Objects.equals(cause, failure.getCause())
        && suppressed.equals(List.of(failure.getSuppressed()))) {
      return failure;
    }
    Throwable copy = copy(failure, hide(message), cause);
    copy.setStackTrace(failure.getStackTrace());
    suppressed.forEach(copy::addSuppressed);
    seen.put(failure, copy);
    return copy;
  }

  /** Whether a load is tried again depends on the class of its cause. */
  private static Throwable copy(Throwable original, String message, @Nullable Throwable cause) {
    try {
      return original.getClass().getConstructor(String.class).newInstance(message).initCause(cause);
    } catch (ReflectiveOperationException | IllegalStateException e) {
      String named = original.getClass().getName() + ": " + message;
      return original instanceof IOException
          ? new IOException(named, cause)
          : new Exception(named, cause);
    }
  }
}

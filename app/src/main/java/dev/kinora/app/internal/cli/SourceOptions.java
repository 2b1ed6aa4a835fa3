package dev.kinora.app.internal.cli;

import dev.kinora.DrmConfiguration;
import dev.kinora.MediaItem;
import dev.kinora.data.Uris;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach media, and the reading of a URI argument. */
public final class SourceOptions {
  /** RFC 9110, section 5: a token, a colon, and visible ASCII. */
  private static final Pattern HEADER =
      Pattern.compile("([-!#$%&'*+.^_`|~0-9A-Za-z]+):([\\t -~]+)");

  @Option(
      names = "--header",
      paramLabel = "'Name: value'",
      order = 500,
      description = "Send this header to the URI's own server. Repeatable.")
  List<String> headers = new ArrayList<>();

  @Option(
      names = "--key",
      paramLabel = "KID:KEY",
      order = 501,
      description = "Decrypt a stream with this key id and key, 32 hex digits each. Repeatable.")
  List<String> keys = new ArrayList<>();

  public SourceOptions() {}

  /** Returns the item for a path, a URL, or "-" for standard input. */
  public MediaItem item(String location) throws UsageException {
    if (location.isEmpty()) {
      throw new UsageException("the URI is empty");
    }
    URI uri;
    try {
      uri = Uris.parse(location.equals("-") ? "/dev/stdin" : location);
    } catch (IllegalArgumentException e) {
      throw new UsageException("the URI is " + e.getMessage());
    }
    return new MediaItem.Builder()
        .setUri(uri)
        .setHeaders(parsedHeaders())
        .setDrmConfiguration(parsedKeys())
        .build();
  }

  private @Nullable DrmConfiguration parsedKeys() throws UsageException {
    DrmConfiguration.Builder parsed = new DrmConfiguration.Builder();
    for (String pair : keys) {
      int colon = pair.indexOf(':');
      try {
        parsed.addKey(pair.substring(0, Math.max(0, colon)), pair.substring(colon + 1));
      } catch (IllegalArgumentException e) {
        // The text is not repeated, as it is a secret.
        throw new UsageException("--key takes KID:KEY, each of 32 hex digits");
      }
    }
    return keys.isEmpty() ? null : parsed.build();
  }

  private Map<String, String> parsedHeaders() throws UsageException {
    Map<String, String> parsed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String header : headers) {
      Matcher field = HEADER.matcher(header);
      if (!field.matches()) {
        // The text is not repeated, as it is often a secret.
        throw new UsageException(
            "--header takes 'Name: value', in quotes, in ASCII and on one line");
      }
      String separator = field.group(1).equalsIgnoreCase("Cookie") ? "; " : ", ";
      parsed.merge(field.group(1), field.group(2).strip(), (old, more) -> old + separator + more);
    }
    return parsed;
  }
}

package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Substitution;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The variables of one playlist ({@code EXT-X-DEFINE}). */
final class Variables {
  private static final Pattern REFERENCE = Pattern.compile("\\{\\$([\\w-]+)}");

  private final Map<String, String> values = new HashMap<>();
  private final @Nullable Variables parent;

  /** Creates an empty set, which may import from that of a multivariant playlist. */
  Variables(@Nullable Variables parent) {
    this.parent = parent;
  }

  void define(Attributes tag) throws LoadException {
    String imported = tag.get("IMPORT");
    String parameter = tag.get("QUERYPARAM");
    if (imported != null) {
      String value = parent == null ? null : parent.values.get(imported);
      if (value == null) {
        throw tag.place().malformed("there is no variable " + Place.quote(imported) + " to import");
      }
      values.put(imported, value);
    } else if (parameter != null) {
      values.put(parameter, queryParameter(parameter, tag.place()));
    } else {
      values.put(tag.require("NAME"), tag.require("VALUE"));
    }
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /** Replaces the references in a text. */
  String substitute(String text, Place place) throws LoadException {
    if (!text.contains("{$")) {
      return text;
    }
    String result =
        Substitution.apply(REFERENCE, text, reference -> valueOf(reference.group(1), place));
    if (result == null) {
      throw place.error(ErrorCode.LIMIT, Substitution.TOO_LONG);
    }
    return result;
  }

  private String valueOf(String name, Place place) throws LoadException {
    String value = values.get(name);
    if (value == null) {
      throw place.malformed("the variable " + Place.quote(name) + " is undefined");
    }
    return value;
  }

  private static String queryParameter(String name, Place place) throws LoadException {
    for (String pair : requireNonNullElse(place.playlist().getRawQuery(), "").split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        // A plus sign stands for a space only in forms.
        String value = pair.substring(name.length() + 1).replace("+", "%2B");
        return URLDecoder.decode(value, StandardCharsets.UTF_8);
      }
    }
    throw place.malformed("the playlist's URL has no query parameter " + Place.quote(name));
  }
}

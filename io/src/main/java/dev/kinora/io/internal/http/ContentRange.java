package dev.kinora.io.internal.http;

import static dev.kinora.data.DataSpec.LENGTH_UNSET;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a resource that a response holds (RFC 9110, 14.4).
 *
 * @param end the position after the last byte, or {@link Long#MAX_VALUE} if that is not known
 * @param total the size of the resource, or {@code LENGTH_UNSET}
 */
record ContentRange(long start, long end, long total) {
  /** Some servers leave out the unit, or follow it with an equals sign as in a request. */
  private static final Pattern SYNTAX =
      Pattern.compile("(?i)(?:bytes[ =]*)?(?:(\\d{1,18})-(\\d{1,18})|\\*)/(?:(\\d{1,18})|\\*)");

  static ContentRange whole(long total) {
    return new ContentRange(0, total == LENGTH_UNSET ? Long.MAX_VALUE : total, total);
  }

  /** Returns null for nonsense. The form that a 416 carries gives the empty part at the end. */
  static @Nullable ContentRange parse(String header) {
    Matcher matcher = SYNTAX.matcher(header);
    if (!matcher.matches()) {
      return null;
    }
    long total = matcher.group(3) == null ? LENGTH_UNSET : Long.parseLong(matcher.group(3));
    if (matcher.group(1) == null) {
      return total == LENGTH_UNSET ? null : new ContentRange(total, total, total);
    }
    long start = Long.parseLong(matcher.group(1));
    long end = Long.parseLong(matcher.group(2)) + 1;
    // Some servers echo the end that was asked for, though the resource is shorter.
    end = total == LENGTH_UNSET ? end : Math.min(end, total);
    return start < end ? new ContentRange(start, end, total) : null;
  }

  boolean isWhole() {
    return start == 0 && end == total;
  }
}

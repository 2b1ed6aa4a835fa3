package dev.kinora.streaming.internal.dash;

import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.net.URI;
import java.util.List;

/** Reads the elements that name a URL and a range of it, as those of a SegmentList do. */
final class SegmentUrls {
  private static final int MAX_DIGITS = 18;

  private SegmentUrls() {}

  static Resource ofEntry(XmlElement entry, URI base) throws LoadException {
    return resource(entry, base, "media", "mediaRange");
  }

  /**
   * Throws for the first entry of a list that is wrong. Resolving is slow, and it escapes whatever
   * follows a reference's host, so one entry stands for its neighbours that start as it does.
   */
  static void check(List<XmlElement> entries, URI base) throws LoadException {
    String checked = null;
    for (XmlElement entry : entries) {
      String reference = entry.attribute("media");
      if (reference != null && !origin(reference).equals(checked)) {
        entry.resolve(base, reference);
        checked = origin(reference);
      }
      range(entry, base, "mediaRange");
    }
  }

  /** Returns enough of a reference to hold any scheme and host, or nothing if it has neither. */
  private static String origin(String reference) {
    int slash = reference.indexOf('/');
    int colon = reference.indexOf(':');
    if (!reference.startsWith("//") && (colon < 0 || (slash >= 0 && slash < colon))) {
      return "";
    }
    int path = slash < 0 ? -1 : reference.indexOf('/', slash + 2);
    return path < 0 ? reference : reference.substring(0, path + 1);
  }

  static Resource resource(XmlElement element, URI base, String url, String range)
      throws LoadException {
    String reference = element.attribute(url);
    return range(element, reference == null ? base : element.resolve(base, reference), range);
  }

  static Resource range(XmlElement element, URI uri, String attribute) throws LoadException {
    String text = element.attribute(attribute);
    if (text == null) {
      return Resource.of(uri);
    }
    int dash = text.indexOf('-');
    long first = dash < 0 ? -1 : position(text, 0, dash);
    if (first >= 0 && dash == text.length() - 1) {
      return new Resource(uri, first, DataSpec.LENGTH_UNSET);
    }
    long last = position(text, dash + 1, text.length());
    if (first >= 0 && last >= first) {
      return new Resource(uri, first, last - first + 1);
    }
    throw element.malformed(attribute + " is not a byte range: " + text);
  }

  /** Returns a negative number for anything but digits with white space around them. */
  private static long position(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && text.charAt(start) <= ' ') {
      start++;
    }
    while (start < end && text.charAt(end - 1) <= ' ') {
      end--;
    }
    long value = start == end || end - start > MAX_DIGITS ? -1 : 0;
    for (int i = start; i < end && value >= 0; i++) {
      char c = text.charAt(i);
      value = c >= '0' && c <= '9' ? 10 * value + (c - '0') : -1;
    }
    return value;
  }
}

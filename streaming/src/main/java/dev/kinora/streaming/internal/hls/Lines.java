package dev.kinora.streaming.internal.hls;

import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.text.TextEncoding;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tags and URIs of a playlist. It deals with what both kinds of playlist share: the
 * header, variables and the start offset. It copies no text until it is asked for some.
 */
final class Lines {
  /** {@code EXT-X-START}. A negative offset counts from the end. */
  record Start(long offsetUs, boolean precise) {}

  final URI uri;
  final String text;
  final Variables variables;

  private long growthLeft;
  private @Nullable Start preferredStart;
  private int number;
  private int start;
  private int end;
  private int next;
  private int lineFeed = -1;
  private int carriageReturn = -1;

  /** Checks the header, and stands on it. */
  Lines(Fetcher.Document playlist, @Nullable Variables parent, Limits limits) throws LoadException {
    uri = playlist.uri;
    text = TextEncoding.decode(playlist.bytes);
    variables = new Variables(parent);
    growthLeft = limits.maxManifestBytes;
    if (!advance() || !text.startsWith("#EXTM3U", start)) {
      throw new Place(uri, Math.max(number, 1)).malformed("a playlist must start with #EXTM3U");
    }
  }

  /** Moves to the next line that is not blank, and returns whether there is one. */
  boolean advance() {
    while (next < text.length()) {
      lineFeed = lineFeed < next ? nextOf('\n') : lineFeed;
      carriageReturn = carriageReturn < next ? nextOf('\r') : carriageReturn;
      start = next;
      end = Math.min(lineFeed, carriageReturn);
      next = (lineFeed == end + 1 ? lineFeed : end) + 1;
      number++;
      while (start < end && isBlank(text.charAt(start))) {
        start++;
      }
      while (start < end && isBlank(text.charAt(end - 1))) {
        end--;
      }
      if (start < end) {
        return true;
      }
    }
    return false;
  }

  boolean isUri() {
    return text.charAt(start) != '#';
  }

  /** Takes a prefix off the line if it has it. */
  boolean skip(String prefix) {
    boolean found = text.startsWith(prefix, start);
    start += found ? prefix.length() : 0;
    return found;
  }

  /** Takes the tag's name and colon off the line, and returns the name. */
  String takeTag() {
    int colon = scan(':', start);
    String name = text.substring(start, colon).strip();
    start = Math.min(colon + 1, end);
    return name;
  }

  /** Reads a tag that either kind of playlist may hold, and ignores any other. */
  void readCommonTag(String name) throws LoadException {
    if (name.equals("#EXT-X-DEFINE")) {
      variables.define(attributes());
    } else if (name.equals("#EXT-X-START")) {
      Attributes tag = attributes();
      tag.require("TIME-OFFSET");
      preferredStart = new Start(tag.timeUs("TIME-OFFSET"), tag.isYes("PRECISE"));
    }
  }

  @Nullable Start preferredStart() {
    return preferredStart;
  }

  /** Returns what is left of the line, as it is written. */
  String rest() {
    return text.substring(start, end);
  }

  boolean restIs(String other) {
    return other.length() == end - start && text.startsWith(other, start);
  }

  /** Returns where what is left of the line starts in the text. */
  int start() {
    return start;
  }

  int end() {
    return end;
  }

  int number() {
    return number;
  }

  Place place() {
    return new Place(uri, number);
  }

  /** Reads the seconds before any comma, as microseconds. */
  long durationUs() throws LoadException {
    long durationUs = Numbers.millionths(text, start, scan(',', start));
    if (durationUs < 0) {
      throw place().malformed(Place.quote(rest()) + " is not a duration");
    }
    return durationUs;
  }

  long integer() throws LoadException {
    long value = Numbers.integer(text, start, end);
    if (value == Numbers.INVALID) {
      throw place().malformed(Place.quote(rest()) + " is not a sequence number");
    }
    return value;
  }

  URI resolve() throws LoadException {
    return place().resolve(substitute(rest()));
  }

  Attributes attributes() throws LoadException {
    List<String> pairs = new ArrayList<>(10);
    for (int at = start; at < end; ) {
      int equals = at;
      while (equals < end && text.charAt(equals) != '=' && text.charAt(equals) != ',') {
        equals++;
      }
      if (equals == end || text.charAt(equals) == ',') {
        at = equals + 1;
        continue;
      }
      String name = text.substring(at, equals).strip();
      int from = equals + 1;
      while (from < end && isBlank(text.charAt(from))) {
        from++;
      }
      boolean quoted = from < end && text.charAt(from) == '"';
      int to = quoted ? scan('"', from + 1) : scan(',', from);
      if (quoted && to == end) {
        throw place().malformed("the value of " + Place.quote(name) + " has no closing quote");
      }
      String value = quoted ? text.substring(from + 1, to) : text.substring(from, to).strip();
      pairs.add(name);
      pairs.add(substitute(value));
      at = to + 1;
    }
    return new Attributes(place(), pairs);
  }

  private String substitute(String value) throws LoadException {
    String result = variables.substitute(value, place(), growthLeft);
    growthLeft -= result.length() - value.length();
    return result;
  }

  /** Searches the line alone, and returns its end if the character is not there. */
  private int scan(char wanted, int from) {
    int at = from;
    while (at < end && text.charAt(at) != wanted) {
      at++;
    }
    return at;
  }

  private int nextOf(char wanted) {
    int at = text.indexOf(wanted, next);
    return at < 0 ? text.length() : at;
  }

  /** Files that were joined have byte-order marks inside, and web pages give no-break spaces. */
  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00A0' || c == '\uFEFF';
  }
}

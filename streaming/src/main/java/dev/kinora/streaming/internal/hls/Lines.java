package dev.kinora.streaming.internal.hls;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.text.TextEncoding;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tags and URIs of a playlist. It deals with what both kinds of playlist share: the
 * header, variables and the start offset. It copies no text until it is asked for some.
 */
final class Lines {
  /** {@code EXT-X-START}. A negative offset counts from the end. */
  record Start(long offsetUs, boolean precise) {}

  /** What the objects that are made of a tag take, beside its text. */
  private static final int TAG_BYTES = 200;

  final URI uri;
  final String text;
  final Variables variables;
  final ManifestBudget budget;

  private @Nullable Start preferredStart;
  private int number;
  private int start;
  private int end;
  private int next;

  // Where each of these comes next, so that no stretch of the text is searched twice for one.
  private int lineFeed = -1;
  private int carriageReturn = -1;
  private int comma = -1;
  private int brace = -1;

  /** Checks the header, and stands on it. */
  Lines(Fetcher.Document playlist, @Nullable Variables parent, ManifestBudget budget)
      throws LoadException {
    this(playlist.uri, budget.decode(playlist.bytes, TextEncoding::decode), parent, budget);
  }

  private Lines(URI uri, String text, @Nullable Variables parent, ManifestBudget budget)
      throws LoadException {
    this.uri = uri;
    this.text = text;
    this.budget = budget;
    variables = new Variables(parent);
    if (!advance() || !text.startsWith("#EXTM3U", start)) {
      throw new Place(uri, Math.max(number, 1)).malformed("a playlist must start with #EXTM3U");
    }
  }

  /** Returns a new walk over a playlist that imports no variables. */
  Lines again() throws LoadException {
    return new Lines(uri, text, null, budget);
  }

  /** Moves to the next line that is not blank, and returns whether there is one. */
  boolean advance() throws LoadException {
    while (next < text.length()) {
      lineFeed = lineFeed < next ? nextOf('\n', next) : lineFeed;
      carriageReturn = carriageReturn < next ? nextOf('\r', next) : carriageReturn;
      start = next;
      end = Math.min(lineFeed, carriageReturn);
      next = (lineFeed == end + 1 ? lineFeed : end) + 1;
      number++;
      start = afterBlanks(start, end);
      end = beforeBlanks(start, end);
      if (end - start <= ManifestBudget.MAX_VALUE_CHARS) {
        if (start < end) {
          return true;
        }
      } else if (isUri() || text.startsWith("#EXT", start)) {
        throw place()
            .error(
                ErrorCode.LIMIT,
                "the line exceeds the limit of " + ManifestBudget.MAX_VALUE_CHARS + " characters");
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
      budget.expand(uri.toString().length());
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
    budget.hold(TAG_BYTES + 2L * (end - start));
    Attributes written = attributesAsWritten();
    brace = brace < start ? nextOf('{', start) : brace;
    if (brace >= end) {
      return written;
    }
    Map<String, String> values = written.values();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      entry.setValue(substitute(entry.getValue()));
    }
    return Attributes.of(place(), values);
  }

  private Attributes attributesAsWritten() throws LoadException {
    Attributes attributes = new Attributes(place(), text);
    for (int at = start; at < end; ) {
      int equals = at;
      while (equals < end && text.charAt(equals) != '=' && text.charAt(equals) != ',') {
        equals++;
      }
      if (equals == end || text.charAt(equals) == ',') {
        at = equals + 1;
        continue;
      }
      budget.checkCount(
          attributes.size() + 1L, ManifestBudget.MAX_ATTRIBUTES, "attributes in a tag");
      int nameStart = afterBlanks(at, equals);
      int nameEnd = beforeBlanks(nameStart, equals);
      int from = afterBlanks(equals + 1, end);
      if (from < end && text.charAt(from) == '"') {
        at = nextOf('"', from + 1);
        if (at >= end) {
          String name = text.substring(nameStart, nameEnd);
          throw place().malformed("the value of " + Place.quote(name) + " has no closing quote");
        }
        attributes.add(nameStart, nameEnd, from + 1, at);
      } else {
        at = nextComma(from);
        attributes.add(nameStart, nameEnd, from, beforeBlanks(from, at));
      }
      at++;
    }
    return attributes;
  }

  private String substitute(String value) throws LoadException {
    String result = variables.substitute(value, place());
    budget.hold(4L * result.length());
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

  /** Returns the end of the line if it has no more. */
  private int nextComma(int from) {
    comma = comma < from ? nextOf(',', from) : comma;
    return Math.min(comma, end);
  }

  private int nextOf(char wanted, int from) {
    int at = text.indexOf(wanted, from);
    return at < 0 ? text.length() : at;
  }

  private int afterBlanks(int from, int to) {
    int at = from;
    while (at < to && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private int beforeBlanks(int from, int to) {
    int at = to;
    while (at > from && isBlank(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  /** Files that were joined have byte-order marks inside, and web pages give no-break spaces. */
  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00A0' && (c == '\u00A0' || c == '\uFEFF' || Character.isWhitespace(c)));
  }
}

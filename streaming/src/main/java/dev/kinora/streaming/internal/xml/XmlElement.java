package dev.kinora.streaming.internal.xml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.data.LoadException;
import dev.kinora.data.Uris;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An element of a manifest. It knows its line, so whatever is wrong with it can be pointed at. */
public final class XmlElement {
  /** What all the elements of a manifest share. */
  record Source(URI uri, ManifestBudget budget) {}

  /** More than any whole number has, with a sign and a fraction of zeros. */
  private static final int MAX_NUMBER_CHARS = 64;

  private final Source source;
  private final int line;
  private final String name;

  /** Names and values in turn, without white space around them. */
  private final String[] attributes;

  /** By name, so that a look-up costs the same however many other children there are. */
  private Map<String, List<XmlElement>> children = Map.of();

  private String text = "";
  private @Nullable TimelineEntries entries;

  XmlElement(Source source, int line, String name, String[] attributes) {
    this.source = source;
    this.line = line;
    this.name = name;
    this.attributes = attributes;
  }

  /** Returns the name, with a prefix only if it is from another namespace than the root. */
  public String name() {
    return name;
  }

  public ManifestBudget budget() {
    return source.budget;
  }

  /** Returns how many characters its attributes have. */
  public long attributeChars() {
    long chars = 0;
    for (int i = 1; i < attributes.length; i += 2) {
      chars += 8 + attributes[i].length();
    }
    return chars;
  }

  /**
   * Returns about how many characters it is written in, with some of its children and all theirs.
   */
  public long chars(Predicate<String> counted) {
    long chars = ownChars();
    for (Map.Entry<String, List<XmlElement>> named : children.entrySet()) {
      if (counted.test(named.getKey())) {
        for (XmlElement child : named.getValue()) {
          chars += child.ownChars();
          chars +=
              child.children.isEmpty()
                  ? 0
                  : child.children().stream().mapToLong(XmlElement::ownChars).sum();
        }
      }
    }
    return chars;
  }

  public String localName() {
    return name.substring(name.indexOf(':') + 1);
  }

  /** Returns the text directly inside, without white space around it. */
  public String text() {
    return text;
  }

  /** Returns all children, with those of one name together. */
  public List<XmlElement> children() {
    return children.values().stream().flatMap(List::stream).toList();
  }

  public List<XmlElement> children(String name) {
    return Collections.unmodifiableList(children.getOrDefault(name, List.of()));
  }

  public @Nullable XmlElement child(String name) {
    List<XmlElement> named = children.get(name);
    return named == null ? null : named.get(0);
  }

  /** Returns the value of an attribute, or null if it is missing or blank. */
  public @Nullable String attribute(String name) {
    return find(name::equals);
  }

  public String attribute(String name, String fallback) {
    return requireNonNullElse(attribute(name), fallback);
  }

  /** Returns an attribute of another namespace, whatever its prefix. */
  public @Nullable String foreignAttribute(String localName) {
    return find(name -> name.endsWith(":" + localName));
  }

  /** Returns a whole number that playback depends on, so a malformed one is an error. */
  public long number(String name, long least, long fallback) throws LoadException {
    String value = attribute(name);
    if (value == null) {
      return fallback;
    }
    long number = parseNumber(name, value, line);
    if (number < least) {
      throw malformed(name + " must be at least " + least + ", not " + number);
    }
    return number;
  }

  /** Returns a positive number that only describes, or {@link Format#NO_VALUE} for all else. */
  public static int describing(@Nullable String value) {
    try {
      int number = value == null ? 0 : (int) Double.parseDouble(value);
      return number > 0 ? number : Format.NO_VALUE;
    } catch (NumberFormatException e) {
      return Format.NO_VALUE;
    }
  }

  /** Resolves a reference that this element makes. */
  public URI resolve(URI base, String reference) throws LoadException {
    try {
      return Uris.resolve(base, reference);
    } catch (IllegalArgumentException e) {
      throw malformed(String.valueOf(e.getMessage()));
    }
  }

  public LoadException malformed(String reason) {
    return error(ErrorCode.PARSING, reason);
  }

  public LoadException error(ErrorCode code, String reason) {
    return error(code, source.uri, line, reason);
  }

  /** Reports a fault of this element that reading passes over. */
  public void warn(Fetcher fetcher, String reason) {
    if (source.budget.takesWarning()) {
      fetcher.warn(source.uri, at(line, reason));
    }
  }

  LoadException malformed(int line, String reason) {
    return error(ErrorCode.PARSING, source.uri, line, reason);
  }

  static LoadException error(ErrorCode code, URI document, int line, String reason) {
    return new LoadException(code, document, at(line, reason));
  }

  /** A reason may quote the manifest, which must not flood a terminal or send it commands. */
  private static String at(int line, String reason) {
    String brief = reason.length() > 200 ? reason.substring(0, 200) + "..." : reason;
    return "line " + line + ": " + brief.replaceAll("\\p{Cc}", "?");
  }

  long parseNumber(String name, String value, int line) throws LoadException {
    if (value.length() > MAX_NUMBER_CHARS) {
      throw malformed(line, name + " is not a whole number below 2^63: " + value);
    }
    try {
      return Long.parseLong(value);
    } catch (NumberFormatException e) {
      // Some packagers write whole numbers as 4.0.
      try {
        return Long.parseLong(value.strip().replaceFirst("\\.0*$", ""));
      } catch (NumberFormatException again) {
        throw malformed(line, name + " is not a whole number below 2^63: " + value);
      }
    }
  }

  TimelineEntries entries() {
    if (entries == null) {
      entries = new TimelineEntries(this);
    }
    return entries;
  }

  void add(XmlElement child) throws LoadException {
    if (children.isEmpty()) {
      source.budget.hold(144);
      children = new LinkedHashMap<>();
    }
    List<XmlElement> named = children.computeIfAbsent(child.name, unused -> new ArrayList<>());
    source.budget.hold(named.isEmpty() ? 128 : 8);
    named.add(child);
  }

  void setText(String text) {
    this.text = text.strip();
  }

  private long ownChars() {
    return 32 + attributeChars() + text.length();
  }

  private @Nullable String find(Predicate<String> name) {
    for (int i = 0; i < attributes.length; i += 2) {
      if (name.test(attributes[i]) && !attributes[i + 1].isEmpty()) {
        return attributes[i + 1];
      }
    }
    return null;
  }
}

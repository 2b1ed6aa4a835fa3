package dev.kinora.streaming.internal.xml;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.text.TextEncoding;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads a manifest into a tree in one pass. Prefixes need no declaration, since manifests often
 * forget one, and no document type is ever processed.
 */
public final class XmlParser {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  /** White space, an instruction, a comment, or a document type that declares nothing. */
  private static final Pattern PROLOG_PART =
      Pattern.compile("(?s)\\s+|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^>\\[]*>");

  private final URI uri;
  private final Limits limits;
  private final ManifestBudget budget;
  private final XmlElement.Source source;
  private final BiPredicate<XmlElement, String> isEntry;
  private final Set<String> verbatimNames;

  /** The prefixes that stand for the root's namespace. */
  private final Set<String> ownPrefixes = new HashSet<>();

  private int prologLines;

  private XmlParser(
      URI uri,
      Limits limits,
      ManifestBudget budget,
      BiPredicate<XmlElement, String> isEntry,
      Set<String> verbatimNames) {
    this.uri = uri;
    this.limits = limits;
    this.budget = budget;
    source = new XmlElement.Source(uri, budget);
    this.isEntry = isEntry;
    this.verbatimNames = verbatimNames;
  }

  /**
   * Returns the root.
   *
   * @param isEntry says by its parent and name whether an element is left out of the tree, for
   *     {@link SegmentTimeline}
   * @param verbatimNames the elements whose text includes any markup inside them
   */
  public static XmlElement parse(
      Fetcher.Document document,
      Limits limits,
      ManifestBudget budget,
      BiPredicate<XmlElement, String> isEntry,
      Set<String> verbatimNames)
      throws LoadException {
    return new XmlParser(document.uri, limits, budget, isEntry, verbatimNames)
        .parse(budget.decode(document.bytes, XmlParser::decode));
  }

  /** A declaration of Unicode is often stale, so for that only the bytes are believed. */
  private static String decode(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
    Matcher declared = DECLARED_ENCODING.matcher(head);
    if (declared.lookingAt()
        && !declared.group(1).matches("(?i)utf.*|unicode.*|.*ascii")
        && Charset.isSupported(declared.group(1))) {
      return new String(bytes, Charset.forName(declared.group(1)));
    }
    return TextEncoding.decode(bytes);
  }

  private XmlElement parse(String text) throws LoadException {
    // The JDK's parser is spared the prolog: it refuses a blank line before the declaration, and
    // prints on stderr when a document type is cut short.
    int start = 0;
    Matcher part = PROLOG_PART.matcher(text);
    while (part.region(start, text.length()).lookingAt()) {
      start = part.end();
    }
    prologLines = (int) text.chars().limit(start).filter(c -> c == '\n').count();
    if (text.startsWith("<!DOCTYPE", start)) {
      throw error(ErrorCode.PARSING, 1, "a manifest may not have a DTD");
    }
    try {
      return readTree(new MeteredEvents(newFactory(), text, start, budget));
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof LoadException exceeded) {
        throw exceeded;
      }
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String detail = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
      throw error(ErrorCode.PARSING, line, "malformed XML: " + detail.strip());
    }
  }

  private static XMLInputFactory newFactory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // From Java 24 these are low enough to refuse real manifests, as each "&amp;" counts.
    for (String limit :
        List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("jdk.xml." + limit, "0");
    }

    return factory;
  }

  /** An element whose end is still to come, and where its text starts among that of all such. */
  private record Open(XmlElement element, int textStart) {}

  private XmlElement readTree(XMLStreamReader reader) throws XMLStreamException, LoadException {
    while (reader.next() != XMLStreamConstants.START_ELEMENT) {}
    findOwnPrefixes(reader);
    XmlElement root = element(reader, name(reader));
    Deque<Open> open = new ArrayDeque<>(List.of(new Open(root, 0)));
    StringBuilder text = new StringBuilder();
    while (!open.isEmpty()) {
      Open parent = open.element();
      switch (reader.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          String name = name(reader);
          int depth = open.size() + 1;
          checkDepth(reader, depth);
          if (isEntry.test(parent.element, name)) {
            TimelineEntries entries = parent.element.entries();
            budget.checkCount(entries.size() + 1L, limits.maxSegments, "segments");
            entries.add(reader, line(reader));
            readContent(reader, depth);
          } else {
            XmlElement element = element(reader, name);
            parent.element.add(element);
            if (verbatimNames.contains(name)) {
              element.setText(readContent(reader, depth));
            } else {
              open.push(new Open(element, text.length()));
            }
          }
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          if (text.length() > parent.textStart || !reader.isWhiteSpace()) {
            text.append(held(reader.getText()));
          }
        }
        case XMLStreamConstants.END_ELEMENT -> {
          open.pop();
          if (text.length() > parent.textStart) {
            parent.element.setText(text.substring(parent.textStart));
            text.setLength(parent.textStart);
          }
        }
        default -> {}
      }
    }
    return root;
  }

  /** Reads to the end of the current element, and returns its text, or its markup if it has any. */
  private String readContent(XMLStreamReader reader, int depth)
      throws XMLStreamException, LoadException {
    int event = reader.next();
    if (event == XMLStreamConstants.END_ELEMENT) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    StringBuilder markup = new StringBuilder();
    boolean hasElements = false;
    for (int inner = 0; inner > 0 || !reader.isEndElement(); event = reader.next()) {
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> {
          hasElements = true;
          checkDepth(reader, depth + ++inner);
          markup.append('<').append(held(reader.getLocalName()));
          for (int i = 0; i < reader.getAttributeCount(); i++) {
            markup.append(' ').append(held(attributeName(reader, i)));
            markup.append("=\"").append(held(escape(value(reader, i)))).append('"');
          }
          markup.append('>');
        }
        case XMLStreamConstants.END_ELEMENT -> {
          inner--;
          markup.append("</").append(held(reader.getLocalName())).append('>');
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          String piece = held(reader.getText());
          budget.checkCount(
              piece.length(), ManifestBudget.MAX_VALUE_CHARS, "characters in a value");
          text.append(piece);
          markup.append(held(escape(piece)));
        }
        default -> {}
      }
    }
    return (hasElements ? markup : text).toString();
  }

  /** Takes the memory of a piece of text, which is gathered, copied and trimmed. */
  private String held(String piece) throws LoadException {
    budget.hold(16 + 6L * piece.length());
    return piece;
  }

  private String value(XMLStreamReader reader, int index) throws LoadException {
    String value = reader.getAttributeValue(index);
    budget.checkCount(value.length(), ManifestBudget.MAX_VALUE_CHARS, "characters in a value");
    return value;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private void findOwnPrefixes(XMLStreamReader root) {
    Map<String, String> namespaces = new HashMap<>();
    for (int i = 0; i < root.getAttributeCount(); i++) {
      String name = attributeName(root, i);
      if (name.equals("xmlns") || name.startsWith("xmlns:")) {
        namespaces.put(name.replaceFirst("xmlns:?", ""), root.getAttributeValue(i));
      }
    }
    String own =
        root.getLocalName().substring(0, Math.max(0, root.getLocalName().lastIndexOf(':')));
    ownPrefixes.add(own);
    namespaces.forEach(
        (prefix, namespace) -> {
          if (namespace.equals(namespaces.get(own))) {
            ownPrefixes.add(prefix);
          }
        });
  }

  private String name(XMLStreamReader reader) {
    // Without namespace processing, the local name is the whole name.
    String name = reader.getLocalName();
    int colon = name.indexOf(':');
    return colon >= 0 && ownPrefixes.contains(name.substring(0, colon))
        ? name.substring(colon + 1)
        : name;
  }

  static String attributeName(XMLStreamReader reader, int index) {
    String prefix = reader.getAttributePrefix(index);
    String name = reader.getAttributeLocalName(index);
    return prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
  }

  private XmlElement element(XMLStreamReader reader, String name) throws LoadException {
    String[] attributes = new String[2 * reader.getAttributeCount()];
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes[2 * i] = attributeName(reader, i);
      attributes[2 * i + 1] = value(reader, i).strip();
      // A name with a prefix is put together anew each time.
      budget.hold(
          56
              + 2L * attributes[2 * i + 1].length()
              + (attributes[2 * i].indexOf(':') < 0 ? 0 : 48 + 2L * attributes[2 * i].length()));
    }
    budget.hold(
        56 + (name.length() < reader.getLocalName().length() ? 48 + 2L * name.length() : 0));
    return new XmlElement(source, line(reader), name, attributes);
  }

  private void checkDepth(XMLStreamReader reader, int depth) throws LoadException {
    if (depth > limits.maxNesting) {
      throw error(
          ErrorCode.LIMIT,
          reader.getLocation().getLineNumber(),
          "elements nest deeper than the limit of " + limits.maxNesting);
    }
  }

  private int line(XMLStreamReader reader) {
    return prologLines + reader.getLocation().getLineNumber();
  }

  private LoadException error(ErrorCode code, int lineAfterProlog, String reason) {
    return XmlElement.error(code, uri, prologLines + lineAfterProlog, reason);
  }
}

package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.Allowance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads XML into {@link Element}s. It resolves prefixes itself, since a parser that does so refuses
 * the undeclared ones of hand-made files.
 */
final class XmlTree {
  private static final Pattern TTML_NAMESPACE =
      Pattern.compile("(?i)ttml|ttaf|dfxp|smpte-tt|urn:ebu:tt|^$");

  private static final Set<String> TEXT_HOLDERS =
      Set.of(
          "p",
          "span",
          "image",
          "data",
          "chunk",
          "name",
          "i",
          "b",
          "u",
          "font",
          "conformsToStandard");
  private static final String FOREIGN = "#foreign";

  /** What is kept of an element or an attribute, here and by the JDK, besides its characters. */
  private static final int NODE_BYTES = 120;

  private final Allowance allowance;
  private final Deque<Element> open = new ArrayDeque<>();
  private final Deque<List<String>> declaredPrefixes = new ArrayDeque<>();

  /** For each prefix, whether its bindings are to TTML's vocabularies, the innermost first. */
  private final Map<String, Deque<Boolean>> bindings = new HashMap<>();

  private XmlTree(Allowance allowance) {
    this.allowance = allowance;
  }

  /** Returns the root. After a fault it holds the paragraphs that were complete. */
  static Element parse(String xml, Allowance allowance, Warnings warnings)
      throws SubtitleException {
    XmlTree tree = new XmlTree(allowance);
    try {
      XMLStreamReader reader = XmlSource.open(xml, allowance);
      try {
        return tree.read(reader, allowance.limits.maxNesting());
      } finally {
        reader.close();
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      if (tree.open.isEmpty()) {
        throw new SubtitleException("malformed XML at line " + line + ": " + reason);
      }
      warnings.skipped(line, "skipped the rest, which is malformed XML: " + reason);
      return tree.salvage();
    }
  }

  private Element read(XMLStreamReader reader, int maxNesting)
      throws XMLStreamException, SubtitleException {
    while (reader.hasNext()) {
      // Inside the root, where the last event ended is where the next begins.
      int line = reader.getLocation().getLineNumber();
      reader.next();
      if (reader.isStartElement()) {
        if (open.size() >= maxNesting) {
          throw new SubtitleException("elements nest deeper than the limit of " + maxNesting, true);
        }
        open.push(start(reader, open.isEmpty() ? reader.getLocation().getLineNumber() : line));
      } else if (reader.isEndElement()) {
        declaredPrefixes.pop().forEach(prefix -> requireNonNull(bindings.get(prefix)).pop());
        Element closed = open.pop();
        if (open.isEmpty()) {
          return closed;
        } else if (!closed.name().equals(FOREIGN)) {
          open.element().children().add(closed);
        }
      } else if (reader.isCharacters() && TEXT_HOLDERS.contains(open.element().name())) {
        allowance.keep(NODE_BYTES / 2);
        open.element().children().add(Element.ofText(allowance.keep(reader.getText()), line));
      } else if (reader.getEventType() == XMLStreamReader.PROCESSING_INSTRUCTION) {
        allowance.keep(NODE_BYTES); // The JDK keeps every name that it meets.
      }
    }
    throw new SubtitleException("the document is empty");
  }

  private Element start(XMLStreamReader reader, int line) {
    allowance.keep(NODE_BYTES * (1L + reader.getAttributeCount()));
    List<String> declared = new ArrayList<>();
    List<Name> names = new ArrayList<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      Name name = Name.of(reader.getAttributePrefix(i), reader.getAttributeLocalName(i));
      names.add(name);
      String prefix = name.declaredPrefix();
      if (prefix != null) {
        // Whatever namespace the root is in, the document means it as TTML.
        boolean known =
            (open.isEmpty() && prefix.isEmpty())
                || TTML_NAMESPACE.matcher(reader.getAttributeValue(i)).find();
        bindings.computeIfAbsent(prefix, unused -> new ArrayDeque<>()).push(known);
        declared.add(prefix);
      }
    }
    declaredPrefixes.push(declared);
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Name name = names.get(i);
      if (name.declaredPrefix() == null && (name.prefix().isEmpty() || isKnown(name.prefix()))) {
        attributes.put(name.local(), allowance.keep(reader.getAttributeValue(i).strip()));
      }
    }
    Name name = Name.of(reader.getPrefix(), reader.getLocalName());
    String local = isKnown(name.prefix()) || open.isEmpty() ? name.local() : FOREIGN;
    return new Element(local, Map.copyOf(attributes), new ArrayList<>(), null, line);
  }

  private boolean isKnown(String prefix) {
    Deque<Boolean> bound = bindings.get(prefix);
    return bound == null || bound.isEmpty() || bound.element() || prefix.equals("xml");
  }

  private Element salvage() {
    Element inner = open.pop();
    while (!open.isEmpty()) {
      if (!inner.name().equals("p")) {
        open.element().children().add(inner);
      }
      inner = open.pop();
    }
    return inner;
  }

  private record Name(String prefix, String local) {
    static Name of(@Nullable String prefix, String name) {
      int colon = name.indexOf(':');
      return colon < 0
          ? new Name(requireNonNullElse(prefix, ""), name)
          : new Name(name.substring(0, colon), name.substring(colon + 1));
    }

    /** Returns the prefix that an attribute of this name binds, if it binds one. */
    @Nullable String declaredPrefix() {
      if (prefix.equals("xmlns")) {
        return local.equals("xmlns") ? "" : local;
      }
      return prefix.isEmpty() && local.equals("xmlns") ? "" : null;
    }
  }
}

package dev.kinora.streaming.internal.xml;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.ManifestBudget;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.util.StreamReaderDelegate;

/**
 * The JDK's parser, with a budget told of what that keeps: each different name, and a buffer in
 * which it gathers every tag, comment or CDATA section whole. A budget that runs out is the nested
 * exception of an {@link XMLStreamException}.
 */
final class MeteredEvents extends StreamReaderDelegate {
  /** A buffer of two-byte characters is copied as it doubles, and then made a string. */
  private static final int BYTES_PER_CHAR = 8;

  private static final int NAME_BYTES = 160;

  private final String text;
  private final ManifestBudget budget;
  private final Set<String> names = new HashSet<>();
  private int position;
  private int tokenStart;
  private int longestToken;

  /** Parses a text from a position on. */
  MeteredEvents(XMLInputFactory factory, String text, int start, ManifestBudget budget)
      throws XMLStreamException {
    this.text = text;
    this.budget = budget;
    position = start;
    tokenStart = start;
    setParent(factory.createXMLStreamReader(new Feed()));
  }

  @Override
  public int next() throws XMLStreamException {
    int event = super.next();
    tokenStart = position;
    try {
      if (event == START_ELEMENT) {
        int count = getAttributeCount();
        budget.checkCount(count, ManifestBudget.MAX_ATTRIBUTES, "attributes in an element");
        note(getLocalName());
        for (int i = 0; i < count; i++) {
          note(XmlParser.attributeName(this, i));
        }
      } else if (event == PROCESSING_INSTRUCTION) {
        note(getPITarget());
      }
    } catch (LoadException e) {
      throw new XMLStreamException(e);
    }
    return event;
  }

  private void note(String name) throws LoadException {
    if (!names.contains(name)) {
      names.add(name);
      budget.hold(NAME_BYTES + (long) BYTES_PER_CHAR * name.length());
    }
  }

  private final class Feed extends Reader {
    @Override
    public int read(char[] buffer, int offset, int length) throws LoadException {
      if (position == text.length()) {
        return -1;
      }
      int count = Math.min(length, text.length() - position);
      text.getChars(position, position + count, buffer, offset);
      position += count;
      if (position - tokenStart > longestToken) {
        budget.hold((long) BYTES_PER_CHAR * (position - tokenStart - longestToken));
        longestToken = position - tokenStart;
      }
      return count;
    }

    @Override
    public void close() {}
  }
}

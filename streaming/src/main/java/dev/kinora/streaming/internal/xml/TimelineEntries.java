package dev.kinora.streaming.internal.xml;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LongTable;
import dev.kinora.streaming.internal.model.ManifestBudget;
import javax.xml.stream.XMLStreamReader;

/** The attributes of DASH's S or SmoothStreaming's c elements, kept without an object for each. */
final class TimelineEntries {
  static final long ABSENT = Long.MIN_VALUE;

  // The columns.
  static final int TIME = 0;
  static final int DURATION = 1;
  static final int REPEAT = 2;
  static final int NUMBER = 3;
  private static final int LINE = 4;
  private static final int WIDTH = 5;

  private final XmlElement parent;
  private final LongTable rows = new LongTable(WIDTH);

  TimelineEntries(XmlElement parent) {
    this.parent = parent;
  }

  /** Adds the element that the reader is at. */
  void add(XMLStreamReader reader, int line) throws LoadException {
    parent.budget().hold(rows.size() == 0 ? 320 : WIDTH * Long.BYTES);
    rows.addRow();
    for (int column = 0; column < LINE; column++) {
      rows.set(column, ABSENT);
    }
    rows.set(LINE, line);
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String name = XmlParser.attributeName(reader, i);
      int column =
          switch (name) {
            case "t" -> TIME;
            case "d" -> DURATION;
            case "r" -> REPEAT;
            case "n" -> NUMBER;
            default -> -1;
          };
      if (column >= 0) {
        rows.set(column, parent.parseNumber(name, reader.getAttributeValue(i), line));
      }
    }
  }

  ManifestBudget budget() {
    return parent.budget();
  }

  int size() {
    return rows.size();
  }

  /** Returns a value, or the fallback if the entry lacks it or there is no such entry. */
  long get(int entry, int column, long fallback) {
    long value = entry < size() ? rows.get(entry, column) : ABSENT;
    return value == ABSENT ? fallback : value;
  }

  LoadException malformed(int entry, String reason) {
    return parent.malformed((int) get(entry, LINE, 0), reason);
  }
}

package dev.kinora.text.internal.timedtext;

import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Footprint;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.ttml.XmlSource;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code <timedtext format="3">}: paragraphs timed in milliseconds, with pens and windows.
 */
public final class TimedTextReader {
  private static final Pattern ROOT = Pattern.compile("<timedtext[\\s/>]");

  /** For a last paragraph that does not say how long it lasts. */
  private static final long DEFAULT_DURATION_US = 5_000_000;

  /** What may be kept of an element, an attribute or a text, besides its characters. */
  private static final int NODE_BYTES = 120;

  private final Reading reading;
  private final Definitions definitions = new Definitions();
  private final Deque<TextStyle> styles = new ArrayDeque<>();

  /** Paragraphs without a duration, which last until a later one starts. */
  private final List<TimedCue> unended = new ArrayList<>();

  private StyledText.@Nullable Builder text;
  private Map<String, String> paragraph = Map.of();
  private int paragraphLine;

  private TimedTextReader(Reading reading) {
    this.reading = reading;
  }

  public static boolean recognises(String start) {
    int root = XmlSource.rootOffset(start);
    return root >= 0 && ROOT.matcher(start).region(root, start.length()).lookingAt();
  }

  public static void read(byte[] bytes, Reading reading) throws SubtitleException {
    String xml = XmlSource.decode(bytes, reading);
    if (!recognises(xml)) {
      throw new SubtitleException("not a timed-text document");
    }
    TimedTextReader reader = new TimedTextReader(reading);
    try {
      reader.read(XmlSource.open(xml, reading.allowance()));
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      reading.warn(line, "skipped the rest, which is malformed XML");
    }
    reader.unended.forEach(reading::add);
  }

  private void read(XMLStreamReader xml) throws XMLStreamException, SubtitleException {
    do {
      xml.next();
      reading
          .allowance()
          .keep(NODE_BYTES * (1L + (xml.isStartElement() ? xml.getAttributeCount() : 0)));
      if (xml.isStartElement()) {
        if (styles.size() >= reading.maxNesting()) {
          throw new SubtitleException(
              "elements nest deeper than the limit of " + reading.maxNesting(), true);
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
        }
        start(xml.getLocalName(), attributes, xml.getLocation().getLineNumber());
      } else if (xml.isEndElement()) {
        styles.pop();
        if (xml.getLocalName().equals("p") && text != null) {
          finishParagraph(text.build());
          text = null;
        }
      } else if (xml.isCharacters() && text != null) {
        text.append(xml.getText(), styles.element());
      }
    } while (!styles.isEmpty() || !xml.isEndElement());
  }

  private void start(String name, Map<String, String> attributes, int line)
      throws SubtitleException {
    styles.push(
        definitions.pen(
            attributes.get("p"), styles.isEmpty() ? TextStyle.UNSET : styles.element()));
    String format = attributes.getOrDefault("format", "3");
    if (name.equals("timedtext") && !format.equals("3")) {
      throw new SubtitleException("only format 3 of timed text is supported");
    } else if (name.equals("p")) {
      text = new StyledText.Builder();
      paragraph = attributes;
      paragraphLine = line;
    } else if (name.equals("br") && text != null) {
      text.append("\n", styles.element());
    } else {
      definitions.define(name, attributes);
    }
  }

  private void finishParagraph(StyledText whole) {
    long startUs = timeUs(paragraph.getOrDefault("t", "0"));
    String duration = paragraph.get("d");
    long durationUs = duration == null ? DEFAULT_DURATION_US : timeUs(duration);
    if (startUs < 0 || durationUs < 0) {
      reading.warn(paragraphLine, "skipped a paragraph whose time cannot be read");
      return;
    }
    if (!unended.isEmpty() && unended.get(0).startUs() != startUs) {
      for (TimedCue open : unended) {
        reading.add(
            open.startUs() < startUs ? new TimedCue(open.startUs(), startUs, open.cue()) : open);
      }
      unended.clear();
    }
    String plain = whole.toString();
    if (!plain.isBlank() && durationUs > 0) {
      StyledText stripped =
          whole.subSequence(
              plain.length() - plain.stripLeading().length(), plain.stripTrailing().length());
      TimedCue cue =
          new TimedCue(
              startUs,
              startUs + durationUs,
              definitions.placed(paragraph).setText(stripped).build());
      if (duration == null) {
        reading.allowance().keep(Footprint.of(cue.cue()));
        unended.add(cue);
      } else {
        reading.add(cue);
      }
    }
  }

  /** Returns a negative number for anything but milliseconds. */
  private static long timeUs(String millis) {
    return millis.matches("\\d{1,14}(\\.\\d{1,9})?")
        ? new BigDecimal(millis).movePointRight(3).longValue()
        : -1;
  }
}

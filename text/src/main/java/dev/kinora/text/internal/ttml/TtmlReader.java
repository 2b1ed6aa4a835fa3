package dev.kinora.text.internal.ttml;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.internal.Reading;
import java.util.regex.Pattern;

/** Reads a TTML document into a cue for each region and each interval in which it is unchanged. */
public final class TtmlReader {
  private static final Pattern ROOT = Pattern.compile("<(?:[\\w.-]+:)?tt[\\s/>]");

  private TtmlReader() {}

  /** Returns whether the text is XML whose root is {@code tt}. */
  public static boolean recognises(String start) {
    int root = XmlSource.rootOffset(start);
    return root >= 0 && ROOT.matcher(start).region(root, start.length()).lookingAt();
  }

  public static void read(byte[] bytes, Reading reading) throws SubtitleException {
    String xml = XmlSource.decode(bytes, reading);
    if (!recognises(xml)) {
      throw new SubtitleException("not a TTML document");
    }
    Warnings warnings = new Warnings(reading);
    Document document =
        new Document(XmlTree.parse(xml, reading.allowance(), warnings), reading, warnings);
    Layouts layouts = new Layouts(document.isImsc, warnings);
    for (RegionTimeline region : RegionFlow.of(document, reading.allowance())) {
      region.emit(document.style, layouts, reading::add);
    }
  }
}

package dev.kinora.text.internal.ttml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.text.TextEncoding;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.encoding.Validity;
import dev.kinora.text.internal.markup.CharacterReferences;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Mends the ways in which subtitle files commonly fall short of XML. Line numbers stay the same.
 */
public final class XmlSource {
  /** The JDK's own limits, which would refuse long files. There are no entities to expand. */
  private static final List<String> JDK_LIMITS =
      List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit");

  private static final int DECLARATION_BYTES = 256;

  /** The JDK gathers a text or a value of any length in a buffer that doubles, and copies that. */
  private static final int PARSING_BYTES_PER_CHARACTER = 8;

  private static final Pattern ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|\\w{1,32});");

  private XmlSource() {}

  /** Starts reading a document, mended, with no DTD and with prefixes left unresolved. */
  public static XMLStreamReader open(String xml, Allowance allowance) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    JDK_LIMITS.forEach(limit -> factory.setProperty("jdk.xml." + limit, "0"));
    return factory.createXMLStreamReader(new StringReader(allowance.keep(mend(xml, allowance))));
  }

  /** Decodes a document. A declared encoding counts only where the bytes could be in it. */
  public static String decode(byte[] bytes, Reading reading) {
    Charset named = reading.charset();
    return reading
        .allowance()
        .keep(TextEncoding.decode(bytes, named != null ? named : declaredCharset(bytes)));
  }

  private static @Nullable Charset declaredCharset(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), ISO_8859_1);
    Matcher declared = ENCODING.matcher(start);
    if (!declared.lookingAt() || !Charset.isSupported(declared.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declared.group(1));
    // Files that claim Latin-1 are Windows-1252 or mislabelled, which detection tells apart.
    boolean plausible =
        !charset.equals(ISO_8859_1)
            && new String(bytes, 0, declared.end(), charset).equals(declared.group())
            && !Validity.isValid(ByteBuffer.wrap(bytes), UTF_8)
            && Validity.isValid(ByteBuffer.wrap(bytes), charset);
    return plausible ? charset : null;
  }

  /** Returns the offset of the first tag after comments and declarations, or -1. */
  public static int rootOffset(String xml) {
    int at = 0;
    while (at < xml.length()) {
      if (xml.charAt(at) <= ' ' || xml.charAt(at) == '\uFEFF') {
        at++;
      } else if (xml.startsWith("<?", at)) {
        at = after(xml, "?>", at);
      } else if (xml.startsWith("<!--", at)) {
        at = after(xml, "-->", at);
      } else if (xml.startsWith("<!", at)) {
        int end = after(xml, ">", at);
        boolean hasSubset = xml.substring(at, end).contains("[");
        at = hasSubset ? after(xml, ">", after(xml, "]", at)) : end;
      } else {
        return xml.charAt(at) == '<' ? at : -1;
      }
    }
    return -1;
  }

  /**
   * Drops what precedes the root and the characters that XML forbids, spells out HTML's entities,
   * and escapes the ampersands that begin no reference.
   */
  private static String mend(String xml, Allowance allowance) {
    allowance.borrow((long) PARSING_BYTES_PER_CHARACTER * xml.length());
    StringBuilder out = new StringBuilder(xml.length());
    int at = Math.max(0, rootOffset(xml));
    xml.chars().limit(at).forEach(c -> out.append(c == '\r' || c == '\n' ? (char) c : ' '));
    Matcher reference = REFERENCE.matcher(xml);
    int literalUntil = 0;
    while (at < xml.length()) {
      allowance.borrow((long) PARSING_BYTES_PER_CHARACTER * out.length());
      int c = xml.codePointAt(at);
      if (c == '<' && at >= literalUntil && xml.startsWith("<![CDATA[", at)) {
        literalUntil = after(xml, "]]>", at);
      }
      if (c != '&' || at < literalUntil) {
        if (isLegal(c)) {
          out.appendCodePoint(c);
        }
        at += Character.charCount(c);
      } else if (reference.region(at, xml.length()).lookingAt()) {
        meaning(reference)
            .filter(XmlSource::isLegal)
            .forEach(meant -> out.append("&#" + meant + ";"));
        at = reference.end();
      } else {
        out.append("&amp;");
        at++;
      }
    }
    return out.toString();
  }

  private static IntStream meaning(Matcher reference) {
    if (reference.group(1) != null) {
      return IntStream.of(Integer.parseInt(reference.group(1)));
    } else if (reference.group(2) != null) {
      return IntStream.of(Integer.parseInt(reference.group(2), 16));
    }
    return CharacterReferences.decodeTerminated(reference.group()).codePoints();
  }

  /** Returns whether XML 1.0 can hold a code point. */
  static boolean isLegal(int c) {
    return c < ' '
        ? isSpace(c)
        : c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || Character.isSupplementaryCodePoint(c);
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  private static int after(String xml, String mark, int from) {
    int at = xml.indexOf(mark, from);
    return at < 0 ? xml.length() : at + mark.length();
  }
}

package dev.kinora.io.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a block such as {@code StreamTitle='Don't Stop';StreamUrl='';}, padded with zeros. */
final class IcyMetadata {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Nothing is escaped, so a value ends only at a quote before another field or the end. */
  private static final Pattern FIELD =
      Pattern.compile("(?s)\\b(\\w++)='(.*?)(?:';\\s*+(?=\\w++=')|'[;\\s]*+\\z|\\z)");

  private IcyMetadata() {}

  static Map<String, String> parse(byte[] block) {
    Map<String, String> fields = new LinkedHashMap<>();
    Matcher field = FIELD.matcher(decode(block));
    while (field.find()) {
      fields.put(field.group(1), field.group(2));
    }
    return Collections.unmodifiableMap(fields);
  }

  /** No character set is declared, but text in an 8-bit one is hardly ever valid UTF-8. */
  private static String decode(byte[] block) {
    int length = 0;
    while (length < block.length && block[length] != 0) {
      length++;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(block, 0, length)).toString();
    } catch (CharacterCodingException e) {
      return new String(block, 0, length, WINDOWS_1252);
    }
  }
}

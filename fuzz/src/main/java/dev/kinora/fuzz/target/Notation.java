package dev.kinora.fuzz.target;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Spells binary seeds. Words are hex digits, {@code 'text'}, {@code 00*24} for a repeat, and {@code
 * name{ ... }} for a unit whose header a format supplies.
 */
@FunctionalInterface
interface Notation {
  Pattern WORD = Pattern.compile("'([^']*)'|([\\w:]+)\\{|\\}|(\\p{XDigit}+)(?:\\*(\\d+))?");

  /** MP4 boxes. An underscore in a name stands for a space. */
  Notation BOXES =
      (name, length) -> "%08x".formatted(length + 8) + digitsOf(name.replace('_', ' '));

  /** Returns the hex digits that go before a body. */
  String header(String name, int bodyBytes);

  default List<byte[]> spell(String... seeds) {
    return Stream.of(seeds).map(seed -> HexFormat.of().parseHex(body(WORD.matcher(seed)))).toList();
  }

  static String digitsOf(String text) {
    return HexFormat.of().formatHex(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private String body(Matcher word) {
    StringBuilder digits = new StringBuilder();
    while (word.find() && !word.group().equals("}")) {
      String name = word.group(2);
      if (name != null) {
        String body = body(word);
        digits.append(header(name, body.length() / 2)).append(body);
      } else if (word.group(1) != null) {
        digits.append(digitsOf(word.group(1)));
      } else {
        digits.append(
            word.group(3).repeat(word.group(4) == null ? 1 : Integer.parseInt(word.group(4))));
      }
    }
    return digits.toString();
  }
}

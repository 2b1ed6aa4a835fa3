package dev.kinora.text.internal.webvtt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits style sheets at their punctuation, minding strings, escapes and brackets. */
final class CssSyntax {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:(\\p{XDigit}{1,6})\\s?|(.))", Pattern.DOTALL);

  private CssSyntax() {}

  static String withoutComments(String css) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < css.length(); ) {
      if (css.startsWith("/*", at)) {
        int end = css.indexOf("*/", at + 2);
        at = end < 0 ? css.length() : end + 2;
      } else {
        int end = endOfToken(css, at);
        out.append(css, at, end);
        at = end;
      }
    }
    return out.toString();
  }

  /** Returns the index of the first of some characters outside all brackets, else the length. */
  static int indexOf(String css, String characters, int from) {
    int depth = 0;
    for (int at = from; at < css.length(); at = endOfToken(css, at)) {
      char c = css.charAt(at);
      if (depth == 0 && characters.indexOf(c) >= 0) {
        return at;
      } else if ("([{".indexOf(c) >= 0) {
        depth++;
      } else if (depth > 0 && ")]}".indexOf(c) >= 0) {
        depth--;
      }
    }
    return css.length();
  }

  /** Returns the parts between separators that are not blank, with no space around them. */
  static List<String> split(String css, String separators) {
    List<String> parts = new ArrayList<>();
    for (int at = 0; at < css.length(); ) {
      int end = indexOf(css, separators, at);
      String part = css.substring(at, end).strip();
      if (!part.isEmpty()) {
        parts.add(part);
      }
      at = end + 1;
    }
    return parts;
  }

  /** Returns what a string or an identifier stands for. */
  static String unquote(String value) {
    boolean quoted = value.length() > 1 && (value.startsWith("\"") || value.startsWith("'"));
    return ESCAPE
        .matcher(quoted ? value.substring(1, value.length() - 1) : value)
        .replaceAll(
            escape -> {
              if (escape.group(1) == null) {
                return Matcher.quoteReplacement(escape.group(2));
              }
              int code = Integer.parseInt(escape.group(1), 16);
              return Matcher.quoteReplacement(
                  Character.toString(Character.isValidCodePoint(code) ? code : 0xFFFD));
            });
  }

  /** Writes a string that holds no arrow and no line break. */
  static String quote(String value) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || "\"\\>".indexOf(c) >= 0) {
        out.append('\\').append(Integer.toHexString(c)).append(' ');
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /** Steps over a string, an escape or one character. */
  private static int endOfToken(String css, int start) {
    char first = css.charAt(start);
    int at = start + (first == '\\' ? 2 : 1);
    if (first == '"' || first == '\'') {
      while (at < css.length() && css.charAt(at) != first && css.charAt(at) != '\n') {
        at += css.charAt(at) == '\\' ? 2 : 1;
      }
      at++;
    }
    return Math.min(at, css.length());
  }
}

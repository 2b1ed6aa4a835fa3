package dev.kinora.io.internal.http;

import java.util.regex.Pattern;

/** What a header may hold (RFC 9110, 5.1 and 5.5). */
public final class HeaderSyntax {
  private static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
  private static final Pattern VALUE = Pattern.compile("[\\t -~]*");

  private HeaderSyntax() {}

  /** Throws {@link IllegalArgumentException}, without quoting what may be a secret. */
  public static void check(String name, String value) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("a header name is empty or has an illegal character");
    } else if (!VALUE.matcher(value).matches()) {
      String fault =
          value.contains("\n") || value.contains("\r") ? "a line break" : "an illegal character";
      throw new IllegalArgumentException("the value of header " + name + " has " + fault);
    }
  }
}

package dev.kinora.paint.internal.font;

import java.lang.Character.UnicodeScript;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The families that stand for a generic name or suit a script, on Linux, Windows and macOS. */
final class FontNames {
  private static final List<String> MONOSPACE =
      List.of(
          "Liberation Mono",
          "DejaVu Sans Mono",
          "Noto Sans Mono",
          "Consolas",
          "Menlo",
          "Courier New");
  private static final List<String> SERIF =
      List.of("Liberation Serif", "Times New Roman", "Noto Serif", "DejaVu Serif");

  /** The generic names of CSS and TTML, and fonts that have a stand-in with the same widths. */
  private static final Map<String, List<String>> STAND_INS =
      Map.of(
          "monospace", MONOSPACE,
          "monospacesansserif", MONOSPACE,
          "monospaceserif", List.of("Courier New", "Liberation Mono", "DejaVu Sans Mono"),
          "couriernew", MONOSPACE,
          "serif", SERIF,
          "proportionalserif", SERIF,
          "timesnewroman", SERIF,
          "arial", List.of("Liberation Sans", "Helvetica"),
          "helvetica", List.of("Liberation Sans", "Arial"),
          "cursive", List.of("Comic Sans MS", "Apple Chancery", "Comic Neue"));

  private static final List<String> JAPANESE =
      List.of("Noto Sans CJK JP", "Noto Sans JP", "Hiragino Sans", "Yu Gothic", "Meiryo");
  private static final List<String> KOREAN =
      List.of("Noto Sans CJK KR", "Noto Sans KR", "Apple SD Gothic Neo", "Malgun Gothic");
  private static final List<String> SIMPLIFIED =
      List.of("Noto Sans CJK SC", "Noto Sans SC", "PingFang SC", "Microsoft YaHei");
  private static final List<String> TRADITIONAL =
      List.of("Noto Sans CJK TC", "Noto Sans TC", "PingFang TC", "Microsoft JhengHei");
  private static final List<String> BROAD =
      List.of("Noto Sans", "Segoe UI", "Arial", "DejaVu Sans", "Nirmala UI", "Segoe UI Symbol");

  private static final Pattern TRADITIONAL_TAG = Pattern.compile("(zh-(hant|tw|hk|mo)|yue)\\b.*");
  private static final Pattern SEPARATORS = Pattern.compile("[ _@-]");

  private FontNames() {}

  /** Returns a name without the differences of case and spacing that files have. */
  static String key(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns whether a name asks for no more than the shipped font is. */
  static boolean meansDefault(String name) {
    return Set.of("default", "sansserif", "proportionalsansserif", "roboto").contains(key(name));
  }

  static List<String> standIns(String name) {
    return STAND_INS.getOrDefault(key(name), List.of());
  }

  /** Returns families to try for a character, the best first. */
  static List<String> suiting(int c, String language) {
    UnicodeScript script = UnicodeScript.of(c);
    boolean widePunctuation = (c >= 0x3000 && c <= 0x30FF) || (c >= 0xFF00 && c <= 0xFFEF);
    List<String> own =
        switch (widePunctuation ? UnicodeScript.HAN : script) {
          case HAN, BOPOMOFO -> regional(language.toLowerCase(Locale.ROOT));
          case HIRAGANA, KATAKANA -> JAPANESE;
          case HANGUL -> KOREAN;
          default -> List.of("Noto Sans " + script.name());
        };
    return Stream.concat(own.stream(), BROAD.stream()).toList();
  }

  private static List<String> regional(String language) {
    if (language.startsWith("ja")) {
      return JAPANESE;
    } else if (language.startsWith("ko")) {
      return KOREAN;
    }
    return TRADITIONAL_TAG.matcher(language).matches() ? TRADITIONAL : SIMPLIFIED;
  }
}

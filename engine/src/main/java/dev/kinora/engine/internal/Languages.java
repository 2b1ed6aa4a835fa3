package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares language tags as containers, manifests and people spell them. */
public final class Languages {
  /**
   * The twenty ISO 639-2 codes that have a bibliographic form, and the withdrawn ISO 639-1 codes.
   */
  private static final String OTHER_SPELLINGS =
      "alb=sq arm=hy baq=eu bur=my chi=zh cze=cs dut=nl fre=fr geo=ka ger=de gre=el ice=is mac=mk"
          + " mao=mi may=ms per=fa rum=ro slo=sk tib=bo wel=cy iw=he in=id ji=yi cmn=zh";

  private static final Map<String, String> SHORTEST = shortestCodes();

  private Languages() {}

  /**
   * Returns how well a track's language meets a wish: 3 if it is the same, 2 if one only adds a
   * region or script to the other, 1 for another variety of the same language, and otherwise 0.
   */
  public static int match(String wanted, @Nullable String offered) {
    if (isUndetermined(offered)) {
      return 0;
    }
    String a = normalize(wanted);
    String b = normalize(requireNonNull(offered));
    if (a.equals(b)) {
      return 3;
    }
    if (a.startsWith(b + "-") || b.startsWith(a + "-")) {
      return 2;
    }
    return family(a).equals(family(b)) ? 1 : 0;
  }

  /**
   * Returns 0 if a language meets none of the wishes, and the more the earlier the one it meets.
   */
  static int priority(List<String> wanted, @Nullable String offered) {
    for (int i = 0; i < wanted.size(); i++) {
      if (match(wanted.get(i), offered) > 0) {
        return wanted.size() - i;
      }
    }
    return 0;
  }

  /** Returns how well a language meets the first wish that it meets at all. */
  static int closeness(List<String> wanted, @Nullable String offered) {
    int priority = priority(wanted, offered);
    return priority == 0 ? 0 : match(wanted.get(wanted.size() - priority), offered);
  }

  /** Returns whether a tag begins with the code of a language that has one of two letters. */
  public static boolean isKnown(String tag) {
    return SHORTEST.containsValue(primary(normalize(tag)));
  }

  static boolean isUndetermined(@Nullable String language) {
    return language == null || language.isBlank() || language.strip().equalsIgnoreCase("und");
  }

  private static String normalize(String tag) {
    String lower = tag.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    String primary = primary(lower);
    return SHORTEST.getOrDefault(primary, primary) + lower.substring(primary.length());
  }

  /** Norwegian is tagged as itself or as either of its written forms. */
  private static String family(String tag) {
    String primary = primary(tag);
    return primary.equals("nb") || primary.equals("nn") ? "no" : primary;
  }

  private static String primary(String tag) {
    int dash = tag.indexOf('-');
    return dash < 0 ? tag : tag.substring(0, dash);
  }

  private static Map<String, String> shortestCodes() {
    Map<String, String> codes = new HashMap<>();
    for (String code : Locale.getISOLanguages()) {
      Locale locale = Locale.forLanguageTag(code);
      codes.put(locale.getISO3Language(), locale.toLanguageTag());
    }
    Pattern.compile("(\\w+)=(\\w+)")
        .matcher(OTHER_SPELLINGS)
        .results()
        .forEach(pair -> codes.put(pair.group(1), pair.group(2)));
    return Map.copyOf(codes);
  }
}

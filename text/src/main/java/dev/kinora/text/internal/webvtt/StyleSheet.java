package dev.kinora.text.internal.webvtt;

import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.markup.CssColors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules of a file's STYLE blocks, over the defaults of 5 and 7.4. */
final class StyleSheet {
  /** The classes that colour text with no style sheet, and with "bg_" its background. */
  static final List<String> COLOR_CLASSES =
      List.of("white", "lime", "cyan", "red", "yellow", "magenta", "blue", "black");

  /** Bounds the work for one span, however many rules there are. */
  private static final int MAX_RULES_FOR_A_KEY = 64;

  private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important$");
  private static final Comparator<Rule> CASCADE =
      Comparator.comparing(Rule::important)
          .thenComparingInt(rule -> rule.selector().specificity())
          .thenComparingInt(Rule::order);

  private final Map<String, List<Rule>> rulesByKey = new HashMap<>();
  private int count;

  /** Adds the rules of a block, and returns false if some were too many to keep. */
  boolean add(String block) {
    String css = CssSyntax.withoutComments(block);
    boolean keptAll = true;
    for (int at = 0; at < css.length(); ) {
      int open = CssSyntax.indexOf(css, "{;", at);
      if (!css.startsWith("{", open)) {
        at = open + 1;
        continue;
      }
      int close = CssSyntax.indexOf(css, "}", open + 1);
      keptAll &= addRule(css.substring(at, open), css.substring(open + 1, close));
      at = close + 1;
    }
    return keptAll;
  }

  private boolean addRule(String selectors, String body) {
    boolean keptAll = true;
    for (boolean important : List.of(false, true)) {
      List<Consumer<Look>> declarations = declarations(body, important);
      for (String text :
          declarations.isEmpty() ? List.<String>of() : CssSyntax.split(selectors, ",")) {
        for (Selector selector : Selector.parse(text)) {
          List<Rule> rules = rulesByKey.computeIfAbsent(selector.key(), key -> new ArrayList<>());
          keptAll &=
              rules.size() < MAX_RULES_FOR_A_KEY
                  && rules.add(new Rule(selector, important, count++, declarations));
        }
      }
    }
    return keptAll;
  }

  /** Returns the last valid declaration of each property. */
  private static List<Consumer<Look>> declarations(String body, boolean important) {
    Map<String, Consumer<Look>> effects = new LinkedHashMap<>();
    for (String declaration : CssSyntax.split(body, ";")) {
      String[] parts = declaration.split(":", 2);
      Matcher mark = IMPORTANT.matcher(parts[parts.length - 1]);
      if (parts.length == 2 && mark.find() == important) {
        String property = parts[0].strip().toLowerCase(Locale.ROOT);
        Consumer<Look> effect = CssProperties.parse(property, mark.replaceFirst("").strip());
        if (effect != null) {
          effects.remove(property);
          effects.put(property, effect);
        }
      }
    }
    return List.copyOf(effects.values());
  }

  /** Styles an element, given the look that it inherits. */
  void apply(Element element, Look look, Allowance allowance) {
    applyDefaults(element, look.style);
    if (!rulesByKey.isEmpty()) {
      element.traits().stream()
          .flatMap(trait -> rulesByKey.getOrDefault(trait, List.of()).stream())
          .filter(rule -> rule.selector().matches(element, allowance))
          .sorted(CASCADE)
          .forEachOrdered(rule -> rule.declarations().forEach(effect -> effect.accept(look)));
    }
  }

  private static void applyDefaults(Element element, TextStyle.Builder style) {
    String annotation = element.annotation().isEmpty() ? null : element.annotation();
    switch (element.name()) {
      case "b" -> style.setBold(true);
      case "i" -> style.setItalic(true);
      case "u" -> style.setUnderline(true);
      case "v" -> style.setVoice(annotation);
      case "lang" -> style.setLanguage(annotation);
      default -> {}
    }
    for (String name : element.classes()) {
      if (COLOR_CLASSES.contains(name)) {
        style.setColor(CssColors.parse(name));
      } else if (name.startsWith("bg_") && COLOR_CLASSES.contains(name.substring(3))) {
        style.setBackgroundColor(CssColors.parse(name.substring(3)));
      }
    }
  }

  private record Rule(
      Selector selector, boolean important, int order, List<Consumer<Look>> declarations) {}
}

package dev.kinora.text.internal.webvtt;

import dev.kinora.text.internal.Allowance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code ::cue} selector (8.2.1).
 *
 * @param steps from the element itself up through its ancestors
 * @param key one of the {@link Element#traits} that a matching element must have
 */
record Selector(List<Step> steps, int specificity, String key) {
  static final String ANY = "*";

  private static final int MAX_LENGTH = 512;
  private static final int MAX_STEPS = 8;

  /** Far deeper than cue text is written, and it bounds the work for one span. */
  private static final int MAX_ANCESTORS = 16;

  private static final int TESTS_PER_STEP = 4;
  private static final int CLASS = 1 << 10;
  private static final int ID = 1 << 20;
  private static final String NAME = "(?:[-\\w[^\\x00-\\x7F]]|\\\\\\p{XDigit}{1,6}\\s?|\\\\.)++";
  private static final Pattern CUE = Pattern.compile("(?is)(?:\\*|video)?::cue(?:\\((.*)\\))?");
  private static final Pattern PART =
      Pattern.compile(
          ("(?<combinator>\\s*+>\\s*+|\\s++)|\\*|(?<root>:root)|(?<sign>[.#]?)(?<name>NAME)"
                  + "|:lang\\(\\s*+[\"']?(?<language>[-\\w]++)[\"']?\\s*+\\)"
                  + "|\\[\\s*+(?<attribute>voice|lang)\\s*+(?:(?<operator>[~|^$*]?)=\\s*+"
                  + "(?<value>\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|NAME)\\s*+)?]")
              .replace("NAME", NAME));

  /** Reads a selector, which gives one for each in its argument that is supported. */
  static List<Selector> parse(String text) {
    Matcher cue = CUE.matcher(text);
    if (!cue.matches()) {
      return List.of();
    } else if (cue.group(1) == null) {
      return List.of(new Selector(List.of(new Step(List.of(Selector::isRoot), false)), 0, ":root"));
    }
    return CssSyntax.split(cue.group(1), ",").stream()
        .filter(argument -> argument.length() <= MAX_LENGTH)
        .map(Selector::parseArgument)
        .filter(Objects::nonNull)
        .toList();
  }

  private static @Nullable Selector parseArgument(String text) {
    List<Step> steps = new ArrayList<>();
    List<Predicate<Element>> tests = new ArrayList<>();
    boolean childOfNext = false;
    int specificity = 0;
    String key = ANY;
    Matcher part = PART.matcher(text);
    for (int at = 0; at < text.length(); at = part.end()) {
      if (!part.region(at, text.length()).lookingAt() || steps.size() >= MAX_STEPS) {
        return null;
      } else if (part.group("combinator") != null) {
        steps.add(0, new Step(tests, childOfNext));
        tests = new ArrayList<>();
        childOfNext = part.group().contains(">");
        key = ANY;
      } else if (!part.group().equals(ANY)) {
        tests.add(testOf(part));
        specificity +=
            "#".equals(part.group("sign")) ? ID : "".equals(part.group("sign")) ? 1 : CLASS;
        key = Objects.requireNonNullElse(traitOf(part), key);
      }
    }
    steps.add(0, new Step(tests, childOfNext));
    return new Selector(steps, specificity, key);
  }

  private static @Nullable String traitOf(Matcher part) {
    if (part.group("name") != null) {
      return part.group("sign") + CssSyntax.unquote(part.group("name"));
    } else if ("voice".equals(part.group("attribute")) && "".equals(part.group("operator"))) {
      return "[voice=" + CssSyntax.unquote(part.group("value"));
    }
    return part.group("attribute") == null ? part.group("root") : "[" + part.group("attribute");
  }

  private static Predicate<Element> testOf(Matcher part) {
    if (part.group("name") != null) {
      String name = CssSyntax.unquote(part.group("name"));
      return switch (part.group("sign")) {
        case "#" -> element -> isRoot(element) && element.annotation().equals(name);
        case "." -> element -> element.classes().contains(name);
        default -> element -> element.name().equals(name);
      };
    } else if (part.group("language") != null) {
      String range = part.group("language") + "-";
      return element -> (element.language() + "-").regionMatches(true, 0, range, 0, range.length());
    } else if (part.group("attribute") == null) {
      return Selector::isRoot;
    }
    String tag = part.group("attribute").equals("voice") ? "v" : "lang";
    Predicate<String> value =
        part.group("value") == null
            ? any -> true
            : valueTest(part.group("operator"), CssSyntax.unquote(part.group("value")));
    return element -> element.name().equals(tag) && value.test(element.annotation());
  }

  private static Predicate<String> valueTest(String operator, String wanted) {
    return switch (operator) {
      case "~" -> value -> (" " + value + " ").contains(" " + wanted + " ");
      case "|" -> value -> (value + "-").startsWith(wanted + "-");
      case "^" -> value -> value.startsWith(wanted);
      case "$" -> value -> value.endsWith(wanted);
      case "*" -> value -> value.contains(wanted);
      default -> wanted::equals;
    };
  }

  private static boolean isRoot(Element element) {
    return element.parent() == null;
  }

  /** Walks up once, keeping a bit for each step that the next ancestor could match. */
  boolean matches(Element element, Allowance allowance) {
    int awaited = 1;
    Element at = element;
    for (int up = 0; at != null && awaited != 0 && up <= MAX_ANCESTORS; up++, at = at.parent()) {
      int next = 0;
      for (int i = 0; i < steps.size(); i++) {
        if ((awaited & 1 << i) != 0) {
          allowance.work(
              1 + steps.get(i).tests().size() / TESTS_PER_STEP,
              "too many style rules apply to too many spans");
          next |= steps.get(i).matches(at) ? 2 << i : 0;
          next |= i > 0 && !steps.get(i - 1).childOfNext() ? 1 << i : 0;
        }
      }
      if (next >> steps.size() != 0) {
        return true;
      }
      awaited = next;
    }
    return false;
  }

  /** What one element must be, and whether the next step must be its very parent. */
  record Step(List<Predicate<Element>> tests, boolean childOfNext) {
    boolean matches(Element element) {
      for (Predicate<Element> test : tests) {
        if (!test.test(element)) {
          return false;
        }
      }
      return true;
    }
  }
}

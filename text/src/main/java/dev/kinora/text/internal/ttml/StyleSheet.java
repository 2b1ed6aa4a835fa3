package dev.kinora.text.internal.ttml;

import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.markup.Labels;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers what an element specifies, from the styles it names and from itself (TTML2 10.4.4.2). */
final class StyleSheet {
  /** No real value is near it, and it bounds the cost of reading one for each element. */
  private static final int MAX_VALUE_LENGTH = 1024;

  private static final int BYTES_PER_PROPERTY = 48;
  private static final Pattern ID = Pattern.compile("\\S+");

  /** Converters from SubRip leave its tags in. */
  private static final Map<String, Map<String, String>> HTML_STYLES =
      Map.of(
          "i",
          Map.of("fontStyle", "italic"),
          "b",
          Map.of("fontWeight", "bold"),
          "u",
          Map.of("textDecoration", "underline"));

  /** The initial values that the document sets. */
  final Map<String, String> initial = new HashMap<>();

  private final Map<String, Element> styles = new HashMap<>();
  private final Map<String, String> agents = new HashMap<>();
  private final Map<String, Map<String, String>> resolved = new HashMap<>();
  private final Set<String> resolving = new HashSet<>();
  private final int maxChain;
  private final Allowance allowance;
  private final Warnings warnings;

  StyleSheet(Element tt, Allowance allowance, Warnings warnings) {
    this.allowance = allowance;
    maxChain = allowance.limits.maxNesting();
    this.warnings = warnings;
    initial.put(Property.LANGUAGE.name(), Labels.shortened(tt.get("lang", "")));
    for (Element head : tt.children("head")) {
      head.descendants("style").forEach(style -> styles.putIfAbsent(style.get("id", ""), style));
      head.descendants("initial").forEach(element -> putAttributes(element, initial));
      for (Element agent : head.descendants("agent")) {
        agent.children("name").stream()
            .flatMap(name -> name.children().stream().map(Element::text).filter(Objects::nonNull))
            .findFirst()
            .ifPresent(name -> agents.put(agent.get("id", ""), Labels.shortened(name.strip())));
      }
    }
  }

  Map<String, String> specified(Element element) {
    Map<String, String> specified =
        new HashMap<>(HTML_STYLES.getOrDefault(element.name(), Map.of()));
    Matcher ids = ID.matcher(element.get("style", ""));
    while (ids.find()) {
      specified.putAll(named(ids.group(), element.line()));
    }
    element.children("style").forEach(nested -> putNested(nested, specified));
    putAttributes(element, specified);
    return specified;
  }

  private void putNested(Element style, Map<String, String> specified) {
    // Without its children, so that chains and nesting cannot multiply the depth of recursion.
    specified.putAll(specified(childless(style)));
  }

  private static Element childless(Element style) {
    return new Element(style.name(), style.attributes(), List.of(), null, style.line());
  }

  private Map<String, String> named(String id, int line) {
    Map<String, String> known = resolved.get(id);
    if (known != null) {
      return known;
    }
    Element style = styles.get(id);
    if (style == null) {
      warnings.once(line, "there is no style " + Warnings.quote(id));
    } else if (resolving.size() >= maxChain) {
      warnings.once(line, "styles are chained deeper than the limit of " + maxChain);
    } else if (!resolving.add(id)) {
      warnings.once(line, "the style " + Warnings.quote(id) + " refers to itself");
    } else {
      Map<String, String> specified = specified(childless(style));
      resolving.remove(id);
      allowance.keep(BYTES_PER_PROPERTY * (3L + specified.size()));
      resolved.put(id, specified);
      return specified;
    }
    return Map.of();
  }

  private void putAttributes(Element element, Map<String, String> specified) {
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      String name = attribute.getKey();
      String value = attribute.getValue();
      if (!Property.exists(name)) {
        continue;
      }
      if (value.length() > MAX_VALUE_LENGTH) {
        warnings.badValue(element.line(), name, value);
      } else {
        boolean isAgent = name.equals(Property.VOICE.name());
        specified.put(name, isAgent ? agents.getOrDefault(value, value) : value);
      }
    }
  }
}

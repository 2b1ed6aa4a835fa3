package dev.kinora.text.internal.webvtt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A span of cue text as selectors see it (8.2.1). The root stands for the whole cue.
 *
 * @param name the tag's name; empty for the root
 * @param annotation the voice of a {@code v}, the language of a {@code lang}, or the cue's
 *     identifier for the root
 * @param language that of the nearest {@code lang}, or empty
 */
record Element(
    @Nullable Element parent,
    String name,
    Set<String> classes,
    String annotation,
    String language) {
  static Element root(String cueId) {
    return new Element(null, "", Set.of(), cueId, "");
  }

  Element child(String name, Set<String> classes, String annotation) {
    return new Element(
        this, name, classes, annotation, name.equals("lang") ? annotation : language);
  }

  /** Returns the simple selectors, in the spelling of {@link Selector}, that match this. */
  List<String> traits() {
    List<String> traits = new ArrayList<>(List.of(Selector.ANY));
    if (parent == null) {
      traits.add(":root");
      traits.add("#" + annotation);
    } else {
      traits.add(name);
    }
    classes.forEach(each -> traits.add("." + each));
    if (name.equals("v") || name.equals("lang")) {
      traits.add("[" + (name.equals("v") ? "voice" : "lang"));
    }
    if (name.equals("v")) {
      traits.add("[voice=" + annotation);
    }
    return traits;
  }
}

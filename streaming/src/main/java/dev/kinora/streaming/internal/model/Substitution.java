package dev.kinora.streaming.internal.model;

import dev.kinora.data.LoadException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in the fields of a template, whose result may be far longer than it and its values. */
public final class Substitution {
  /** The reason to give for a result that is too long. */
  public static final String TOO_LONG =
      "a template expands past the limit of " + ManifestBudget.MAX_VALUE_CHARS + " characters";

  /** Gives what a field stands for. */
  @FunctionalInterface
  public interface Values {
    String of(MatchResult field) throws LoadException;
  }

  private Substitution() {}

  /** Returns the text with each field replaced, or null if that is too long. */
  public static @Nullable String apply(Pattern fields, String text, Values values)
      throws LoadException {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Matcher field = fields.matcher(text); field.find(); copied = field.end()) {
      result.append(text, copied, field.start()).append(values.of(field));
      if (result.length() > ManifestBudget.MAX_VALUE_CHARS) {
        return null;
      }
    }
    return result.append(text, copied, text.length()).toString();
  }
}

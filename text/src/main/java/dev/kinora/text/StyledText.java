package dev.kinora.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Immutable text with styles. As a {@link CharSequence} it is the plain text, with a line feed
 * between rows and without ruby annotations. It never equals a {@link String}.
 */
public final class StyledText implements CharSequence {
  /** They cover the text in order. None is empty, and neighbours differ in style. */
  public final List<Run> runs;

  /** In order of their start. A base can span several runs, and have ruby on both sides. */
  public final List<Ruby> rubies;

  private final String plain;

  private StyledText(Builder builder) {
    plain = builder.plain.toString();
    runs = List.copyOf(builder.runs);
    rubies = builder.rubies.stream().sorted(Comparator.comparingInt(Ruby::start)).toList();
  }

  /** Returns styled text as it is, and any other as one run with nothing set. */
  public static StyledText of(CharSequence text) {
    return text instanceof StyledText styled ? styled : new Builder().append(text).build();
  }

  /** Returns a builder that starts from these values. */
  public Builder buildUpon() {
    return new Builder().append(this);
  }

  @Override
  public int length() {
    return plain.length();
  }

  @Override
  public char charAt(int index) {
    return plain.charAt(index);
  }

  /** Returns a part with its styles, and with the ruby whose base lies wholly inside it. */
  @Override
  public StyledText subSequence(int start, int end) {
    Objects.checkFromToIndex(start, end, length());
    return new Builder().appendPart(this, start, end).build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StyledText that
        && plain.equals(that.plain)
        && runs.equals(that.runs)
        && rubies.equals(that.rubies);
  }

  @Override
  public int hashCode() {
    return Objects.hash(plain, runs, rubies);
  }

  @Override
  public String toString() {
    return plain;
  }

  /** The characters from start up to end, which have one style. */
  public record Run(int start, int end, TextStyle style) {}

  /** Small text, usually a reading, beside the characters from start up to end. */
  public record Ruby(
      int start, int end, StyledText annotation, @Nullable AnnotationPosition position) {}

  /** Builds a {@link StyledText} from its start to its end. */
  public static final class Builder {
    private final StringBuilder plain = new StringBuilder();
    private final List<Run> runs = new ArrayList<>();
    private final List<Ruby> rubies = new ArrayList<>();

    /** Starts from the defaults. */
    public Builder() {}

    /** Returns the index that the next character will have. */
    public int length() {
      return plain.length();
    }

    /** Appends text. A {@link StyledText} keeps its styles and ruby. */
    public Builder append(CharSequence text) {
      return text instanceof StyledText styled
          ? appendPart(styled, 0, styled.length())
          : append(text.toString(), TextStyle.UNSET);
    }

    /** Appends a run in a style. */
    public Builder append(String text, TextStyle style) {
      Objects.requireNonNull(style);
      if (text.isEmpty()) {
        return this;
      }
      int last = runs.size() - 1;
      boolean continues = last >= 0 && runs.get(last).style().equals(style);
      int start = continues ? runs.remove(last).start() : length();
      plain.append(text);
      runs.add(new Run(start, length(), style));
      return this;
    }

    /** Annotates at least one character that has been appended. */
    public Builder addRuby(
        int start, int end, CharSequence annotation, @Nullable AnnotationPosition position) {
      Objects.checkFromToIndex(start, end, length());
      if (start == end) {
        throw new IllegalArgumentException("Ruby needs a base of at least one character");
      }
      rubies.add(new Ruby(start, end, of(annotation), position));
      return this;
    }

    /** Returns the {@link StyledText} that has been described. */
    public StyledText build() {
      return new StyledText(this);
    }

    private Builder appendPart(StyledText text, int start, int end) {
      int shift = length() - start;
      for (Run run : text.runs) {
        int from = Math.max(start, run.start());
        int to = Math.min(end, run.end());
        if (from < to) {
          append(text.plain.substring(from, to), run.style());
        }
      }
      for (Ruby ruby : text.rubies) {
        if (ruby.start() >= start && ruby.end() <= end) {
          addRuby(ruby.start() + shift, ruby.end() + shift, ruby.annotation(), ruby.position());
        }
      }
      return this;
    }
  }
}

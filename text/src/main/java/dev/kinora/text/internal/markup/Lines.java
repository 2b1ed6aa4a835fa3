package dev.kinora.text.internal.markup;

import dev.kinora.text.internal.Allowance;
import org.jspecify.annotations.Nullable;

/** Walks the lines of a file, whatever they end in. */
public final class Lines {
  private final String text;
  private final Allowance allowance;

  /** A file that was given Windows line ends twice has CR CR LF from its first line on. */
  private final boolean doubledReturns;

  private int position;
  private int number;

  public Lines(String text, Allowance allowance) {
    this.allowance = allowance;
    this.text = text;
    doubledReturns = text.startsWith("\r\r\n", endOfLine()) && !text.contains("\r\n\r\n");
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() {
    if (position >= text.length()) {
      return null;
    }
    int end = endOfLine();
    allowance.admitCue(end - position);
    String line = text.substring(position, end);
    if (doubledReturns && text.startsWith("\r\r\n", end)) {
      end++;
    }
    position = end + (text.startsWith("\r\n", end) ? 2 : 1);
    number++;
    return line;
  }

  /** Returns the number of the line last returned, counted from 1. */
  public int number() {
    return number;
  }

  private int endOfLine() {
    int end = position;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}

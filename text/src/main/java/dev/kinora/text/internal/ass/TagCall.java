package dev.kinora.text.internal.ass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tag as it is written, before its name is known. Parentheses do not nest: the first closing one
 * ends the arguments, and so does the end of the block.
 *
 * @param head what follows the backslash: the name, and an argument that has no parentheses
 * @param arguments those in parentheses that are not empty; one with a backslash takes all the rest
 * @param source the whole tag after its backslash, with its parenthesis closed
 */
record TagCall(String head, List<String> arguments, String source) {
  static List<TagCall> split(String block) {
    List<TagCall> calls = new ArrayList<>();
    int backslash = block.indexOf('\\');
    while (backslash >= 0) {
      int end = backslash + 1;
      while (end < block.length() && block.charAt(end) != '(' && block.charAt(end) != '\\') {
        end++;
      }
      String head = block.substring(backslash + 1, end).trim();
      if (block.startsWith("(", end)) {
        int open = end;
        int close = block.indexOf(')', open);
        end = close < 0 ? block.length() : close;
        String inside = block.substring(open + 1, end);
        calls.add(new TagCall(head, arguments(inside), head + "(" + inside + ")"));
      } else if (!head.isEmpty()) {
        calls.add(new TagCall(head, List.of(), head));
      }
      backslash = block.indexOf('\\', end);
    }
    return calls;
  }

  /** Returns the argument of a tag that takes one, or null if it has none. */
  @Nullable String argumentAfter(String name) {
    String argument = arguments.isEmpty() ? head.substring(name.length()).trim() : arguments.get(0);
    return argument.isEmpty() ? null : argument;
  }

  int count() {
    return arguments.size();
  }

  int integer(int index) {
    return Numerals.integer(arguments.get(index));
  }

  Point point(int index) {
    return new Point(
        Numerals.decimal(arguments.get(index)), Numerals.decimal(arguments.get(index + 1)));
  }

  private static List<String> arguments(String inside) {
    int backslash = inside.indexOf('\\');
    int lastComma = inside.lastIndexOf(',', backslash < 0 ? inside.length() : backslash);
    return Stream.concat(
            Arrays.stream(inside.substring(0, lastComma + 1).split(",", -1)),
            Stream.of(inside.substring(lastComma + 1)))
        .map(String::trim)
        .filter(argument -> !argument.isEmpty())
        .toList();
  }
}

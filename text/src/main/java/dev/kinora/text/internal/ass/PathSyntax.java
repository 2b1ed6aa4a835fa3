package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.ass.PathCommand.Verb;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes drawing commands. */
final class PathSyntax {
  private static final List<Verb> VERBS = List.of(Verb.values());

  private PathSyntax() {}

  /** Passes over stray characters, points that make no whole segment, and all before a move. */
  static List<PathCommand> parse(String text) {
    List<PathCommand> path = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      Verb verb = verb(text.charAt(at++));
      if (verb != null) {
        List<Point> points = new ArrayList<>();
        at = readPoints(text, at, points);
        int usable = usable(verb, points.size());
        boolean begun = !path.isEmpty() || verb == Verb.MOVE || verb == Verb.MOVE_OPEN;
        if (begun && (usable > 0 || verb == Verb.CLOSE_SPLINE)) {
          path.add(new PathCommand(verb, points.subList(0, usable)));
        }
      }
    }
    return path;
  }

  /** An empty path is a move to no point, as an empty argument would not count as one. */
  static String format(List<PathCommand> path) {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("m");
    for (PathCommand command : path) {
      text.add(String.valueOf(command.verb().letter));
      command.points().forEach(point -> text.add(Numerals.join(" ", point.x(), point.y())));
    }
    return text.toString();
  }

  private static @Nullable Verb verb(char letter) {
    for (Verb verb : VERBS) {
      if (verb.letter == letter) {
        return verb;
      }
    }
    return null;
  }

  private static int readPoints(String text, int from, List<Point> points) {
    int at = from;
    Double x = null;
    while (at < text.length() && verb(text.charAt(at)) == null) {
      int end = Numerals.endOfDecimal(text, at);
      if (end == at) {
        // Anything but a space parts the two halves of a point for good.
        x = text.charAt(at) <= ' ' ? x : null;
        at++;
        continue;
      }
      double value = Numerals.decimal(text.substring(at, end));
      if (x == null) {
        x = value;
      } else {
        points.add(new Point(x, value));
        x = null;
      }
      at = end;
    }
    return at;
  }

  private static int usable(Verb verb, int points) {
    return switch (verb) {
      case MOVE, MOVE_OPEN, LINE, EXTEND_SPLINE -> points;
      case BEZIER -> points - points % 3;
      case SPLINE -> points < 3 ? 0 : points;
      case CLOSE_SPLINE -> 0;
    };
  }
}

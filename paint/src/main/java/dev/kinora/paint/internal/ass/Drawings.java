package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.Part;
import dev.kinora.text.internal.ass.PathCommand;
import dev.kinora.text.internal.ass.Point;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;

/** Follows the commands of a drawing or a vector clip. */
final class Drawings {
  private static final int MAX_SCALE = 31;

  private final Path2D path = new Path2D.Double();
  private final List<Point> spline = new ArrayList<>();
  private final List<Point> moves = new ArrayList<>();
  private Point start = new Point(0, 0);
  private Point last = start;
  private boolean begun;

  private record Key(List<PathCommand> commands) implements Cache.Key<Figure> {
    @Override
    public long bytes(Figure figure) {
      // The key may outlive its script.
      return 4 * figure.bytes();
    }
  }

  private Drawings() {}

  static Figure figure(Part.Drawing drawing, Cache cache) {
    return cache.get(
        new Key(drawing.path()),
        () -> {
          Drawings pen = new Drawings();
          drawing.path().forEach(pen::follow);
          // A move draws nothing, but it counts for the drawing's size.
          pen.moves.forEach(
              point -> {
                pen.path.moveTo(point.x(), point.y());
                pen.path.closePath();
              });
          return new Figure(pen.path);
        });
  }

  /** Returns the script's pixels for each unit of a drawing. */
  static double unit(Part.Drawing drawing) {
    return drawing.scale() < 1 || drawing.scale() > MAX_SCALE
        ? 0
        : Math.scalb(1.0, 1 - drawing.scale());
  }

  private void follow(PathCommand command) {
    List<Point> points = command.points();
    switch (command.verb()) {
      case MOVE, MOVE_OPEN -> {
        start = points.get(points.size() - 1);
        moves.addAll(points);
        begun &= command.verb() == PathCommand.Verb.MOVE_OPEN;
      }
      case LINE -> {
        begin(start);
        points.forEach(point -> path.lineTo(point.x(), point.y()));
      }
      case BEZIER -> {
        begin(start);
        for (int i = 0; i + 2 < points.size(); i += 3) {
          curve(points.get(i), points.get(i + 1), points.get(i + 2));
        }
      }
      case SPLINE -> {
        spline.clear();
        spline.add(last);
        points.forEach(this::extendSpline);
      }
      case EXTEND_SPLINE -> {
        if (!spline.isEmpty()) {
          points.forEach(this::extendSpline);
        }
      }
      case CLOSE_SPLINE -> {
        List.copyOf(spline.subList(0, Math.min(3, spline.size()))).forEach(this::extendSpline);
        spline.clear();
      }
    }
    last = points.isEmpty() ? last : points.get(points.size() - 1);
  }

  private void begin(Point point) {
    if (!begun) {
      path.moveTo(point.x(), point.y());
      begun = true;
    }
  }

  /** Each four control points in a row make one Bézier curve. */
  private void extendSpline(Point point) {
    spline.add(point);
    int count = spline.size();
    if (count >= 4) {
      Point second = spline.get(count - 3);
      Point third = spline.get(count - 2);
      Point out = towards(second, third, 1 / 3.0);
      Point in = towards(third, second, 1 / 3.0);
      begin(towards(out, towards(second, spline.get(count - 4), 1 / 3.0), 0.5));
      curve(out, in, towards(in, towards(third, point, 1 / 3.0), 0.5));
    }
  }

  private void curve(Point first, Point second, Point end) {
    path.curveTo(first.x(), first.y(), second.x(), second.y(), end.x(), end.y());
  }

  private static Point towards(Point from, Point to, double part) {
    return new Point(
        Timing.between(from.x(), to.x(), part), Timing.between(from.y(), to.y(), part));
  }
}

package dev.kinora.paint.internal;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way that a cue moves to get clear of others. */
public enum Escape {
  /** The cue's place is part of its meaning, as with a sign. */
  NONE(0, 0),
  UP(0, -1),
  DOWN(0, 1),
  LEFT(-1, 0),
  RIGHT(1, 0);

  private final int x;
  private final int y;

  Escape(int x, int y) {
    this.x = x;
    this.y = y;
  }

  Escape opposite() {
    return switch (this) {
      case NONE -> NONE;
      case UP -> DOWN;
      case DOWN -> UP;
      case LEFT -> RIGHT;
      case RIGHT -> LEFT;
    };
  }

  /**
   * Returns the least move this way that clears all the others, or null if that leaves the area.
   */
  @Nullable Point clear(Rectangle box, List<Rectangle> others, Rectangle area) {
    Point move = clear(box, others);
    int distance = along(move.x, move.y);
    return distance == 0 || front(box) + distance <= front(area) ? move : null;
  }

  /** Returns the least move this way that clears all the others. */
  Point clear(Rectangle box, List<Rectangle> others) {
    Rectangle moved = new Rectangle(box);
    // Taken in the order in which they are met, one that has been passed is never met again.
    List<Rectangle> ahead = new ArrayList<>(others);
    ahead.sort(Comparator.comparingInt(this::back));
    for (Rectangle other : ahead) {
      if (other.intersects(moved)) {
        int distance = front(other) - back(moved);
        moved.translate(x * distance, y * distance);
      }
    }
    return new Point(moved.x - box.x, moved.y - box.y);
  }

  private int back(Rectangle box) {
    return Math.min(along(box.x, box.y), along(box.x + box.width, box.y + box.height));
  }

  private int front(Rectangle box) {
    return Math.max(along(box.x, box.y), along(box.x + box.width, box.y + box.height));
  }

  private int along(int pointX, int pointY) {
    return x * pointX + y * pointY;
  }
}

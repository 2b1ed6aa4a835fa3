package dev.kinora.paint.internal;

import dev.kinora.paint.internal.raster.Raster;
import dev.kinora.text.Cue;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cues on show. Each is rasterised once, and keeps the place that it got when it came. */
public final class Stage {
  /**
   * Cues beyond any of these limits are left out, which bounds the time and memory for one picture.
   */
  private static final int MAX_CUES = 10_000;

  private static final int MAX_EFFORT = 20_000;
  private static final int MAX_SCREENS_OF_PIXELS = 16;

  /** In a small heap the pixels get only an eighth of it, but always room for this many screens. */
  private static final int MIN_SCREENS_OF_PIXELS = 2;

  private final CueRasterizer rasterizer;
  private List<Entry> entries = List.of();
  private @Nullable Screen screen;
  private int coveredHeight;

  public Stage(CueRasterizer rasterizer) {
    this.rasterizer = rasterizer;
  }

  public void clear() {
    entries = List.of();
  }

  /** Keeps the cues that stack up from the bottom clear of so many rows there. Signs stay. */
  public void setCoveredHeight(int pixels) {
    coveredHeight = pixels;
  }

  /** Replaces the cues on show, and returns what to draw, from the lowest to the topmost. */
  public List<Raster> show(List<Cue> cues, Screen screen, long timeUs) {
    if (!screen.equals(this.screen)) {
      this.screen = screen;
      clear();
    }
    entries = carryOver(cues.subList(0, Math.min(cues.size(), MAX_CUES)));
    long screenPixels = (long) screen.width() * screen.height();
    long pixelsLeft =
        Math.max(
            MIN_SCREENS_OF_PIXELS * screenPixels,
            Math.min(
                MAX_SCREENS_OF_PIXELS * screenPixels,
                Runtime.getRuntime().maxMemory() / 8 / Integer.BYTES));
    long effortLeft = MAX_EFFORT;
    rasterizer.beginPicture(screen);
    for (Entry entry : entries) {
      if (pixelsLeft <= 0 || effortLeft <= 0) {
        entry.sprite = null;
        entry.phase = null;
        continue;
      }
      long phase = rasterizer.phase(entry.cue, timeUs);
      if (entry.phase == null || entry.phase != phase) {
        entry.sprite = rasterizer.rasterize(entry.cue, screen, timeUs);
        entry.phase = phase;
      }
      effortLeft -= rasterizer.effort(entry.cue);
      pixelsLeft -= entry.sprite == null ? 0 : entry.sprite.raster().pixelCount();
    }
    placeNewcomers(screen.bounds());
    int rise =
        coveredHeight == 0
            ? 0
            : entries.stream()
                .mapToInt(entry -> entry.overhang(screen.height() - coveredHeight))
                .max()
                .orElse(0);
    return entries.stream()
        .sorted(
            Comparator.comparingInt(Entry::level)
                .thenComparingInt(entry -> rasterizer.order(entry.cue)))
        .flatMap(entry -> Stream.ofNullable(entry.raster(rise)))
        .toList();
  }

  private List<Entry> carryOver(List<Cue> cues) {
    Map<Cue, Deque<Entry>> old = new HashMap<>();
    for (Entry entry : entries) {
      old.computeIfAbsent(entry.cue, cue -> new ArrayDeque<>()).add(entry);
    }
    List<Entry> next = new ArrayList<>();
    for (Cue cue : cues) {
      Deque<Entry> equal = old.get(cue);
      next.add(equal == null || equal.isEmpty() ? new Entry(cue) : equal.remove());
    }
    return next;
  }

  private void placeNewcomers(Rectangle area) {
    for (Entry entry : entries) {
      if (entry.sprite != null && entry.sprite.escape() == Escape.NONE) {
        entry.move = new Point();
      }
    }
    List<Entry> inOrder = new ArrayList<>(entries);
    inOrder.sort(Comparator.comparingInt(entry -> rasterizer.order(entry.cue)));
    for (Entry entry : inOrder) {
      Sprite sprite = entry.sprite;
      if (sprite != null && entry.move == null && sprite.layered()) {
        entry.move = sprite.escape().clear(sprite.box(), obstacles(entry, false));
      } else if (sprite != null && entry.move == null) {
        // A cue whose author chose its place was meant to lie where it does among the signs.
        Point move =
            entry.cue.lineType == Cue.LineType.FRACTION
                ? null
                : sprite.escape().clear(sprite.box(), obstacles(entry, true), area);
        if (move == null) {
          // A sign or an image may fill the screen. Dialogue must still not cover dialogue.
          move = sprite.escape().clear(sprite.box(), obstacles(entry, false), area);
        }
        if (move == null) {
          move = sprite.escape().opposite().clear(sprite.box(), obstacles(entry, false), area);
        }
        entry.move = move == null ? new Point() : move;
      }
    }
  }

  private List<Rectangle> obstacles(Entry newcomer, boolean withFixed) {
    List<Rectangle> boxes = new ArrayList<>();
    for (Entry other : entries) {
      if (other.sprite != null
          && other.move != null
          && (withFixed || other.sprite.escape() != Escape.NONE)
          && !other.isLayerOf(newcomer)) {
        Rectangle box = new Rectangle(other.sprite.box());
        box.translate(other.move.x, other.move.y);
        boxes.add(box);
      }
    }
    return boxes;
  }

  private static final class Entry {
    final Cue cue;
    @Nullable Long phase;
    @Nullable Sprite sprite;
    @Nullable Point move;

    Entry(Cue cue) {
      this.cue = cue;
    }

    int level() {
      return cue.zIndex == null ? 0 : cue.zIndex;
    }

    /** The same words on two levels are one line, built up of a glow, a border and a fill. */
    boolean isLayerOf(Entry other) {
      return level() != other.level()
          && ((isLayered() && other.isLayered()) || cue.toString().equals(other.cue.toString()));
    }

    private boolean isLayered() {
      return sprite != null && sprite.layered();
    }

    /** Returns how far a cue that may rise reaches below a height. */
    int overhang(int floor) {
      return sprite == null || move == null || sprite.escape() != Escape.UP
          ? 0
          : Math.max(0, (int) sprite.box().getMaxY() + move.y - floor);
    }

    @Nullable Raster raster(int rise) {
      return sprite == null || move == null
          ? null
          : sprite.raster().movedBy(move.x, move.y - (sprite.escape() == Escape.UP ? rise : 0));
    }
  }
}

package dev.kinora.paint.internal.ass;

import dev.kinora.paint.internal.raster.Filler;
import dev.kinora.paint.internal.raster.Mask;
import dev.kinora.text.internal.ass.AssStyle;
import dev.kinora.text.internal.ass.Tag;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Colours the stretches of one event: all the shadows, over them the borders, then the letters. */
final class Painting {
  /** What a glyph costs before any of its pixels. */
  private static final int STEPS_PER_CELL = 300;

  private static final long MAX_MASK_BYTES =
      Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 8);

  private final Moment moment;
  private final Layout layout;
  private final Scales scales;
  private final Rectangle screen;
  private final Cache cache;
  private final Filler filler;
  private final Budget budget;
  private final List<Coat> shadows = new ArrayList<>();
  private final List<Coat> borders = new ArrayList<>();
  private final List<Coat> fills = new ArrayList<>();
  private long heldPixels;

  Painting(
      Moment moment,
      Layout layout,
      Scales scales,
      Rectangle screen,
      Cache cache,
      Filler filler,
      Budget budget) {
    this.moment = moment;
    this.layout = layout;
    this.scales = scales;
    this.screen = screen;
    this.cache = cache;
    this.filler = filler;
    this.budget = budget;
  }

  /** Returns the event's pixels, or null if it has none on the screen. */
  @Nullable Painted paint(@Nullable Painted before) {
    Clip clip = new Clip(moment, scales, screen, cache, filler, budget);
    if (clip.area().isEmpty()) {
      return null;
    }
    addEventBox();
    for (Layout.Stretch stretch : layout.stretches) {
      if (heldPixels < MAX_MASK_BYTES) {
        add(stretch);
      }
    }
    List<Coat> coats = new ArrayList<>(shadows);
    coats.addAll(borders);
    coats.addAll(fills);
    Rectangle area = new Rectangle(-1, -1);
    for (Coat coat : coats) {
      Rectangle visible = coat.area().intersection(clip.area());
      if (!visible.isEmpty()) {
        budget.spend((long) visible.width * visible.height);
        area.add(visible);
      }
    }
    return area.isEmpty() ? null : Painted.of(coats, clip, area, before);
  }

  private void addEventBox() {
    Look look = moment.look();
    if (look.borderStyle() == AssStyle.BorderStyle.EVENT_BOX) {
      Rectangle box = layout.space();
      box.grow(
          Pixels.of(Math.max(0, look.shadowX()) * scales.borderX() + 0.5),
          Pixels.of(Math.max(0, look.shadowY()) * scales.borderY() + 0.5));
      coat(shadows, Mask.solid(box.intersection(screen)), look.back());
    }
  }

  private void add(Layout.Stretch stretch) {
    Look look = stretch.look();
    if (moment.faded(look.primary() | look.secondary() | look.outline() | look.back()) >>> 24
        == 0) {
      return;
    }
    budget.spend((long) STEPS_PER_CELL * stretch.cells().size());
    Song.Syllable syllable = stretch.syllable();
    Ink.Finish finish =
        Ink.Finish.of(
            look,
            syllable != null && syllable.highlight() != Tag.Highlight.INSTANT,
            moment,
            scales);
    Projection projection = new Projection(look, layout, scales);
    Rectangle reach = finish.reach(screen);
    double borderX = look.borderX() * scales.borderX() / scales.stretch();
    double borderY = look.borderY() * scales.borderY();
    List<Stamp.Placed> letters = new ArrayList<>();
    List<Stamp.Placed> boxes = new ArrayList<>();
    for (Cell cell : stretch.cells()) {
      for (Cell.Piece piece : cell.pieces) {
        letters.add(
            Stamp.of(
                cell,
                piece,
                projection,
                look.isBoxed() ? 0 : borderX,
                look.isBoxed() ? 0 : borderY,
                reach));
      }
      if (look.isBoxed() && (finish.bordered() || finish.shadowed())) {
        boxes.add(Stamp.of(cell, box(cell, borderX, borderY), projection, 0, 0, reach));
      }
    }
    letters.removeIf(Objects::isNull);
    boxes.removeIf(Objects::isNull);
    if (letters.isEmpty() && boxes.isEmpty()) {
      return;
    }
    Stamp.Placed first = (letters.isEmpty() ? boxes : letters).get(0);
    Ink ink = new Ink(from(first, letters), from(first, boxes), finish);
    Ink.Masks masks = cache.get(ink, () -> ink.make(cache, filler, budget));
    double sung = syllable == null ? 1 : moment.timing.elapsed(syllable.change());
    coat(shadows, masks.shadow().movedBy(first.x(), first.y()), look.back());
    if (syllable == null || syllable.highlight() != Tag.Highlight.OUTLINE || sung > 0) {
      coat(borders, masks.border().movedBy(first.x(), first.y()), look.outline());
    }
    Mask fill = masks.fill().movedBy(first.x(), first.y());
    if (sung == 0 || sung == 1) {
      coat(fills, fill, sung == 0 ? look.secondary() : look.primary());
    } else {
      sweep(stretch, projection, fill, sung);
    }
  }

  /** As in VSFilter, the scale of the text applies to the box a second time. */
  private static Cell.Piece box(Cell cell, double borderX, double borderY) {
    Look look = cell.run.look();
    double sides = Math.max(1, borderX * look.scaleX());
    double ends = Math.max(1, borderY * look.scaleY());
    return new Cell.Piece(
        Figure.SQUARE,
        cell.advance * look.scaleX() + 2 * sides,
        (cell.ascent + cell.descent) * look.scaleY() + 2 * ends,
        -sides,
        -cell.ascent - ends);
  }

  private static List<Stamp.Placed> from(Stamp.Placed origin, List<Stamp.Placed> stamps) {
    stamps.replaceAll(
        each -> new Stamp.Placed(each.stamp(), each.x() - origin.x(), each.y() - origin.y()));
    return stamps;
  }

  /**
   * The edge is upright whatever the rotation, and runs backwards over text that is upside down.
   */
  private void sweep(Layout.Stretch stretch, Projection projection, Mask fill, double sung) {
    Look look = stretch.look();
    double width = 0;
    double left = Double.POSITIVE_INFINITY;
    for (Cell cell : stretch.cells()) {
      width += cell.advance * scales.stretch();
      for (Cell.Piece piece : cell.pieces) {
        Rectangle2D ink = piece.figure().bounds;
        left =
            Math.min(
                left,
                projection
                    .from(
                        cell,
                        piece.x() + ink.getCenterX() * piece.scaleX(),
                        piece.y() + ink.getCenterY() * piece.scaleY())
                    .bounds(
                        ink.getWidth() * piece.scaleX() / 2, ink.getHeight() * piece.scaleY() / 2)
                    .getMinX());
      }
    }
    double angle = look.pose().aboutZ() % 360;
    boolean backwards = angle > 90 && angle < 270;
    int edge = Pixels.of(left + width * (backwards ? 1 - sung : sung) + 0.5);
    coat(
        fills,
        fill,
        backwards ? look.secondary() : look.primary(),
        new Rectangle(0, 0, edge, screen.height));
    coat(
        fills,
        fill,
        backwards ? look.primary() : look.secondary(),
        new Rectangle(edge, 0, screen.width - edge, screen.height));
  }

  private void coat(List<Coat> coats, Mask mask, int argb) {
    coat(coats, mask, argb, screen);
  }

  private void coat(List<Coat> coats, Mask mask, int argb, Rectangle within) {
    int faded = moment.faded(argb);
    if (faded >>> 24 != 0 && mask.pixelCount() > 0) {
      coats.add(new Coat(mask, faded, mask.bounds().intersection(within)));
      heldPixels += mask.pixelCount();
    }
  }
}

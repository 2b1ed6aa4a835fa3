package dev.kinora.view.internal;

import dev.kinora.Size;
import dev.kinora.paint.internal.Overlay;
import dev.kinora.view.internal.control.Controls;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/**
 * Stacks what lies over the picture: cover art, the controls' shades, subtitles, and the controls.
 */
final class Overlays {
  /**
   * The view as it is now.
   *
   * @param size in logical pixels; the area and the viewport are in device pixels
   * @param viewport the part of the picture that is in sight, or the whole area if there is none
   */
  record Ground(
      Size size, double scale, Size area, Rectangle viewport, @Nullable Controls controls) {
    int coveredHeight() {
      return controls == null ? 0 : controls.coveredHeight();
    }
  }

  private final CueLayer cues;
  private final Cover cover;
  private Overlay paintedCues = Overlay.EMPTY;
  private Rectangle paintedViewport = new Rectangle();

  Overlays(CueLayer cues, Cover cover) {
    this.cues = cues;
    this.cover = cover;
  }

  Rectangle bounds(Ground ground) {
    Rectangle whole = new Rectangle(ground.area.width(), ground.area.height());
    Rectangle bounds = cuesOn(ground).bounds(ground.viewport);
    if (cover.isShown()) {
      return whole;
    }
    Controls controls = ground.controls;
    if (controls != null && !controls.isBlank()) {
      int top = (int) (controls.paintedTop() * ground.scale);
      Rectangle band = new Rectangle(0, top, whole.width, whole.height - top);
      bounds = bounds.isEmpty() ? band : bounds.union(band);
    }
    return bounds.isEmpty() ? new Rectangle() : bounds.intersection(whole);
  }

  boolean hasNewCues(Ground ground) {
    return !cuesOn(ground).equals(paintedCues) || !ground.viewport.equals(paintedViewport);
  }

  void paint(Graphics2D device, Ground ground) {
    Graphics2D logical = (Graphics2D) device.create();
    try {
      logical.scale(ground.scale, ground.scale);
      Controls controls = ground.controls;
      if (cover.isShown()) {
        cover.paint(logical, ground.size, ground.coveredHeight(), ground.scale);
      }
      if (controls != null) {
        controls.paintShades(logical);
      }
      paintedViewport = ground.viewport;
      paintedCues = cuesOn(ground);
      paintedCues.draw(device, paintedViewport);
      if (controls != null && !controls.isBlank()) {
        controls.paint(logical);
      }
    } finally {
      logical.dispose();
    }
  }

  /**
   * How much of the picture the controls cover depends on its shape, so on each new picture too.
   */
  void keepCuesClear(Ground ground) {
    double coveredFromY = ground.area.height() - ground.coveredHeight() * ground.scale;
    cues.setCoveredHeight((int) Math.max(0, ground.viewport.getMaxY() - coveredFromY));
  }

  private Overlay cuesOn(Ground ground) {
    return cues.overlay(new Size(ground.viewport.width, ground.viewport.height), ground.scale);
  }
}

package dev.kinora.view.internal.control;

import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Paints the seek bar, and the preview over it. */
final class SeekBarPainter {
  private static final double CHAPTER_GAP = 2;
  private static final int MARGIN = 8;
  private static final int MIN_PREVIEW_HEIGHT = 48;

  private SeekBarPainter() {}

  static void paint(Graphics2D graphics, Widget bar, Course course, boolean active) {
    Rectangle box = bar.bounds();
    double thickness = active ? 6 : 4;
    Color played = course.inAd() ? Ink.AD : course.live() ? Ink.LIVE : Ink.ACCENT;
    double from = 0;
    for (double to : stops(course, box.width)) {
      double gap = to < box.width ? CHAPTER_GAP : 0;
      stretch(graphics, Ink.TRACK, box, from, to - gap, thickness);
      stretch(
          graphics,
          Ink.BUFFERED,
          box,
          from,
          Math.min(to - gap, course.fraction(course.bufferedMs()) * box.width),
          thickness);
      stretch(graphics, played, box, from, Math.min(to - gap, bar.value() * box.width), thickness);
      from = to;
    }
    for (long timeMs : course.adBreaksMs()) {
      double at = course.fraction(timeMs) * (box.width - 6);
      stretch(graphics, Ink.AD, box, at, at + 6, thickness);
    }
    if (bar.enabled()) {
      Ink.fill(
          graphics,
          played,
          Ink.circle(box.x + bar.value() * box.width, box.getCenterY(), active ? 8 : 6));
    }
  }

  static void paintPreview(Graphics2D graphics, Scene scene, Scene.Preview preview, Rectangle bar) {
    Course course = scene.course();
    String chapter = course.chapterAt(preview.timeMs());
    String text =
        Type.BODY.fitted(
            course.timeText(preview.timeMs()) + (chapter.isEmpty() ? "" : "  " + chapter),
            Math.min(300, bar.width - 2 * MARGIN));
    double x = bar.x + course.fraction(preview.timeMs()) * bar.width;
    double bottom = bar.y - 4;
    BufferedImage image = preview.image();
    Rectangle2D tip = ScenePainter.tip(graphics, scene, text, x, bottom);
    double room = tip.getY() - 2 * MARGIN;
    if (image != null && room >= MIN_PREVIEW_HEIGHT) {
      double zoom = Math.min(1 / preview.scale(), room / image.getHeight());
      double width = image.getWidth() * zoom;
      double height = image.getHeight() * zoom;
      double left =
          Math.rint(
              Math.max(MARGIN, Math.min(scene.size().width() - MARGIN - width, x - width / 2)));
      double top = Math.rint(tip.getY() - 6 - height);
      Ink.fill(
          graphics,
          Ink.TEXT,
          Ink.rounded(new Rectangle2D.Double(left - 2, top - 2, width + 4, height + 4), 4));
      graphics.drawImage(image, new AffineTransform(zoom, 0, 0, zoom, left, top), null);
    }
  }

  /**
   * Returns where the chapters end, in pixels along the bar, leaving out those too short to see.
   */
  private static List<Double> stops(Course course, int width) {
    List<Double> stops = new ArrayList<>();
    double last = 0;
    for (double stop :
        course.chapters().stream()
            .mapToDouble(chapter -> Math.rint(course.fraction(chapter.startMs()) * width))
            .sorted()
            .toArray()) {
      if (stop - last >= 3 * CHAPTER_GAP && width - stop >= 3 * CHAPTER_GAP) {
        stops.add(stop);
        last = stop;
      }
    }
    stops.add((double) width);
    return stops;
  }

  static void stretch(
      Graphics2D graphics, Color color, Rectangle box, double from, double to, double thickness) {
    if (to > from) {
      Ink.fill(
          graphics,
          color,
          Ink.rounded(
              new Rectangle2D.Double(
                  box.x + from, box.getCenterY() - thickness / 2, to - from, thickness),
              thickness / 2));
    }
  }
}

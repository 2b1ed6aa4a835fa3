package dev.kinora.view.internal.skin;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;

/**
 * The icons, as paths on a grid of 24. Each has a part that is filled and one that is drawn with a
 * round pen. A path is M, L, Q and Z with absolute coordinates, and O for a circle's centre and
 * radius.
 */
public enum Icon {
  PLAY("M 7 5 L 19 12 L 7 19 Z", "M 7 5 L 19 12 L 7 19 Z"),
  PAUSE(
      "M 7 5 L 9 5 L 9 19 L 7 19 Z M 15 5 L 17 5 L 17 19 L 15 19 Z",
      "M 7 5 L 9 5 L 9 19 L 7 19 Z M 15 5 L 17 5 L 17 19 L 15 19 Z"),
  REPLAY(
      "",
      "M 5 8.5 Q 7.3 4.5 12 4.5 Q 19 5 19.5 12 Q 19 19 12 19.5 Q 6.3 19.2 4.8 14 M 4.5 4 L 4.5 9 L 9.5 9"),
  PREVIOUS("M 17.5 7 L 10 12 L 17.5 17 Z", "M 17.5 7 L 10 12 L 17.5 17 Z M 6.5 7 L 6.5 17"),
  NEXT("M 6.5 7 L 14 12 L 6.5 17 Z", "M 6.5 7 L 14 12 L 6.5 17 Z M 17.5 7 L 17.5 17"),
  LOUD(Paths.SPEAKER, Paths.SPEAKER + " M 15 9.5 Q 16.8 12 15 14.5 M 17.8 6.5 Q 22.4 12 17.8 17.5"),
  QUIET(Paths.SPEAKER, Paths.SPEAKER + " M 15 9.5 Q 16.8 12 15 14.5"),
  MUTED(Paths.SPEAKER, Paths.SPEAKER + " M 15.5 9.5 L 20.5 14.5 M 20.5 9.5 L 15.5 14.5"),
  SUBTITLES(
      "",
      "M 5.5 5 L 18.5 5 Q 21 5 21 7.5 L 21 16.5 Q 21 19 18.5 19 L 5.5 19 Q 3 19 3 16.5 L 3 7.5 Q 3 5 5.5 5 Z M 7 11.5 L 9 11.5 M 12.5 11.5 L 17 11.5 M 7 15 L 12 15 M 15.5 15 L 17 15"),
  AUDIO("", "M 4 10.5 L 4 13.5 M 8 7 L 8 17 M 12 4 L 12 20 M 16 8.5 L 16 15.5 M 20 10.5 L 20 13.5"),
  SETTINGS("", "M 4 8 L 12 8 M 18 8 L 20 8 O 15 8 2.6 M 4 16 L 6 16 M 12 16 L 20 16 O 9 16 2.6"),
  FULL_SCREEN(
      "",
      "M 5 9.5 L 5 5 L 9.5 5 M 14.5 5 L 19 5 L 19 9.5 M 19 14.5 L 19 19 L 14.5 19 M 9.5 19 L 5 19 L 5 14.5"),
  WINDOWED(
      "",
      "M 5 9.5 L 9.5 9.5 L 9.5 5 M 14.5 5 L 14.5 9.5 L 19 9.5 M 19 14.5 L 14.5 14.5 L 14.5 19 M 9.5 19 L 9.5 14.5 L 5 14.5"),
  CHECK("", "M 6 12.5 L 10 16.5 L 18 8"),
  MORE("", "M 10 7.5 L 14.5 12 L 10 16.5"),
  WARNING("O 12 16 1.2", "O 12 12 9.5 M 12 7.5 L 12 12.5"),
  NOTE("O 6.5 17.5 3 O 17 15.5 3", "M 8.6 17.5 L 8.6 6 L 19.1 4 L 19.1 15.5");

  private static final float PEN = 1.8f;
  private static final double GRID = 24;
  private static final Map<Icon, Shape> OUTLINES = new ConcurrentHashMap<>();

  private final String filled;
  private final String drawn;

  Icon(String filled, String drawn) {
    this.filled = filled;
    this.drawn = drawn;
  }

  /** Paints the icon around a centre, in the graphics' colour. */
  public void paint(Graphics2D graphics, double x, double y, double size) {
    Graphics2D grid = (Graphics2D) graphics.create();
    grid.translate(x - size / 2, y - size / 2);
    grid.scale(size / GRID, size / GRID);
    grid.fill(OUTLINES.computeIfAbsent(this, Icon::outline));
    grid.dispose();
  }

  /** As one area, the parts of a translucent icon do not show through each other. */
  private Shape outline() {
    Area area = new Area(Paths.parse(filled));
    area.add(
        new Area(
            new BasicStroke(PEN, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
                .createStrokedShape(Paths.parse(drawn))));
    return new Path2D.Double(area);
  }

  private static final class Paths {
    static final String SPEAKER = "M 4 10 L 7 10 L 11 6 L 11 18 L 7 14 L 4 14 Z";

    static Path2D parse(String text) {
      Path2D path = new Path2D.Double();
      Iterator<String> words = List.of(text.split(" ", -1)).iterator();
      DoubleSupplier number = () -> Double.parseDouble(words.next());
      while (words.hasNext()) {
        switch (words.next()) {
          case "M" -> path.moveTo(number.getAsDouble(), number.getAsDouble());
          case "L" -> path.lineTo(number.getAsDouble(), number.getAsDouble());
          case "Q" ->
              path.quadTo(
                  number.getAsDouble(),
                  number.getAsDouble(),
                  number.getAsDouble(),
                  number.getAsDouble());
          case "O" ->
              path.append(
                  Ink.circle(number.getAsDouble(), number.getAsDouble(), number.getAsDouble()),
                  false);
          case "Z" -> path.closePath();
          default -> {}
        }
      }
      return path;
    }
  }
}

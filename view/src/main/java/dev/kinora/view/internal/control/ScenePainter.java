package dev.kinora.view.internal.control;

import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Composite;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Consumer;

/** Paints the controls. */
final class ScenePainter {
  private static final int ICON = 24;
  private static final int SHADE_HEIGHT = 140;
  private static final int TIP_HEIGHT = 26;
  private static final int MARGIN = 8;

  private final Graphics2D graphics;
  private final Scene scene;
  private final int width;
  private final int height;

  private ScenePainter(Graphics2D graphics, Scene scene) {
    this.graphics = graphics;
    this.scene = scene;
    width = scene.size().width();
    height = scene.size().height();
  }

  /**
   * Returns a height above which nothing is painted. Mostly there is only the bar and its shade.
   */
  static int top(Scene scene) {
    boolean barOnly =
        scene.menu() == null
            && scene.preview() == null
            && scene.spinner() < 0
            && scene.title().isEmpty()
            && scene.message().isEmpty()
            && scene.widgets().stream()
                .noneMatch(widget -> widget.id().equals(ControlLayout.ERROR));
    return barOnly ? Math.max(0, scene.size().height() - SHADE_HEIGHT) : 0;
  }

  /** Darkens the picture behind the controls. Subtitles go over that, and under the controls. */
  static void paintShades(Graphics2D target, Scene scene) {
    paint(target, scene, ScenePainter::shades);
  }

  static void paint(Graphics2D target, Scene scene) {
    paint(target, scene, ScenePainter::paintAll);
  }

  private static void paint(Graphics2D target, Scene scene, Consumer<ScenePainter> part) {
    Graphics2D graphics = Ink.smooth(target);
    try {
      part.accept(new ScenePainter(graphics, scene));
    } finally {
      graphics.dispose();
    }
  }

  /** Paints a short text that stands on a point, within the view, and returns its box. */
  static Rectangle2D tip(Graphics2D graphics, Scene scene, String text, double x, double bottom) {
    double width = Type.BODY.width(text) + 2 * MARGIN;
    double left = Math.max(MARGIN, Math.min(scene.size().width() - MARGIN - width, x - width / 2));
    Rectangle2D box = new Rectangle2D.Double(left, bottom - TIP_HEIGHT, width, TIP_HEIGHT);
    Ink.fill(graphics, Ink.PANEL, Ink.rounded(box, 6));
    Type.BODY.drawCentred(graphics, Ink.TEXT, text, box.getCenterX(), box.getCenterY());
    return box;
  }

  private void paintAll() {
    for (Widget widget : scene.widgets()) {
      if (widget.id().equals(ControlLayout.ERROR)) {
        error(widget);
      }
    }
    if (scene.spinner() >= 0) {
      spinner();
    }
    Composite solid = graphics.getComposite();
    if (scene.opacity() > 0) {
      graphics.setComposite(AlphaComposite.SrcOver.derive((float) scene.opacity()));
      all(Widget.Kind.SLIDER, this::slider);
      all(Widget.Kind.BUTTON, this::button);
      all(Widget.Kind.LABEL, this::label);
      graphics.setComposite(solid);
    }
    all(Widget.Kind.CALL, this::call);
    Scene.OpenMenu menu = scene.menu();
    if (menu != null) {
      menu(menu);
    } else if (scene.opacity() > 0) {
      scene.widgets().stream()
          .filter(widget -> widget.id().equals(scene.hoveredId()))
          .forEach(this::hint);
    }
    if (!scene.message().isEmpty()) {
      tip(
          graphics,
          scene,
          Type.BODY.fitted(scene.message(), width - 4 * MARGIN),
          width / 2.0,
          Math.max(TIP_HEIGHT + MARGIN, height / 8.0));
    }
  }

  private void all(Widget.Kind kind, Consumer<Widget> painter) {
    for (Widget widget : scene.widgets()) {
      if (widget.kind() == kind) {
        painter.accept(widget);
        if (widget.id().equals(scene.focusedId())) {
          Rectangle ring = new Rectangle(widget.bounds());
          ring.grow(
              kind == Widget.Kind.SLIDER ? 8 : kind == Widget.Kind.CALL ? 3 : -1,
              kind == Widget.Kind.CALL ? 3 : -1);
          Ink.fill(
              graphics, Ink.ACCENT, new BasicStroke(2).createStrokedShape(Ink.rounded(ring, 8)));
        }
      }
    }
  }

  private void shades() {
    graphics.setComposite(AlphaComposite.SrcOver.derive((float) scene.opacity()));
    // A smooth fill is sent to the screen in many small tiles.
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    int shade = Math.max(1, Math.min(SHADE_HEIGHT, height * 3 / 5));
    graphics.setPaint(Ink.shade(height - shade, height));
    graphics.fillRect(0, height - shade, width, shade);
    if (!scene.title().isEmpty()) {
      graphics.setPaint(Ink.shade(shade * 0.75f, 0));
      graphics.fillRect(0, 0, width, shade);
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      Type.HEADLINE.draw(
          graphics, Ink.TEXT, Type.HEADLINE.fitted(scene.title(), width - 40), 20, 30);
    }
  }

  private void slider(Widget widget) {
    Rectangle box = widget.bounds();
    if (widget.id().equals(ControlLayout.SEEK_BAR)) {
      SeekBarPainter.paint(graphics, widget, scene.course(), scene.isActive(widget));
      return;
    }
    SeekBarPainter.stretch(graphics, Ink.TRACK, box, 0, box.width, 4);
    SeekBarPainter.stretch(graphics, Ink.TEXT, box, 0, widget.value() * box.width, 4);
    Ink.fill(
        graphics,
        Ink.TEXT,
        Ink.circle(
            box.x + widget.value() * box.width, box.getCenterY(), scene.isActive(widget) ? 7 : 6));
  }

  private void button(Widget widget) {
    Rectangle box = widget.bounds();
    if (scene.isActive(widget)) {
      Ink.fill(graphics, Ink.HOVER, Ink.rounded(box, 8));
    }
    Color color = widget.enabled() ? Ink.TEXT : Ink.DISABLED;
    Icon icon = widget.icon();
    if (widget.id().equals(ControlLayout.LIVE)) {
      Ink.fill(
          graphics,
          widget.selected() ? Ink.LIVE : Ink.FAINT,
          Ink.circle(box.x + 12, box.getCenterY(), 4));
      Type.STRONG.draw(
          graphics,
          widget.selected() ? color : Ink.FAINT,
          widget.text(),
          box.x + 22,
          box.getCenterY());
    } else if (icon != null) {
      graphics.setColor(widget.selected() ? Ink.ACCENT : color);
      icon.paint(graphics, box.getCenterX(), box.getCenterY(), ICON);
    } else {
      Type.STRONG.drawCentred(graphics, color, widget.text(), box.getCenterX(), box.getCenterY());
    }
  }

  private void label(Widget widget) {
    Rectangle box = widget.bounds();
    if (widget.id().equals(ControlLayout.AD)) {
      Ink.fill(
          graphics,
          Ink.AD,
          Ink.rounded(
              new Rectangle2D.Double(box.x - 5, box.getCenterY() - 10, box.width + 10, 20), 4));
      Type.STRONG.drawCentred(
          graphics, Color.BLACK, widget.text(), box.getCenterX(), box.getCenterY());
    } else if (widget.icon() == null) {
      Type.BODY.draw(graphics, Ink.TEXT, widget.text(), box.x, box.getCenterY());
    }
  }

  private void call(Widget widget) {
    Rectangle box = widget.bounds();
    Ink.fill(
        graphics,
        !widget.enabled() ? Ink.PANEL : scene.isActive(widget) ? Ink.FAINT : Ink.TEXT,
        Ink.rounded(box, 7));
    Type.STRONG.drawCentred(
        graphics,
        widget.enabled() ? Color.BLACK : Ink.FAINT,
        widget.text(),
        box.getCenterX(),
        box.getCenterY());
  }

  private void hint(Widget widget) {
    Scene.Preview preview = scene.preview();
    if (preview != null) {
      SeekBarPainter.paintPreview(graphics, scene, preview, widget.bounds());
    } else if (widget.kind() == Widget.Kind.BUTTON) {
      tip(
          graphics,
          scene,
          widget.name(),
          widget.bounds().getCenterX(),
          height - ControlLayout.BAR_HEIGHT - 2);
    }
  }

  private void menu(Scene.OpenMenu menu) {
    Rectangle box = menu.bounds();
    Ink.fill(graphics, Ink.PANEL, Ink.rounded(box, 10));
    Type.STRONG.draw(
        graphics, Ink.FAINT, menu.title(), box.x + 15, box.y + MenuPanel.HEADER / 2.0 + 2);
    all(Widget.Kind.MENU_ITEM, this::row);
    int rowsHeight = box.height - MenuPanel.HEADER - MenuPanel.PADDING;
    double perRow = (double) rowsHeight / menu.rowCount();
    if (perRow < MenuPanel.ROW) {
      Rectangle2D thumb =
          new Rectangle2D.Double(
              box.getMaxX() - 5,
              box.y + MenuPanel.HEADER + menu.firstRow() * perRow,
              3,
              rowsHeight * perRow / MenuPanel.ROW);
      Ink.fill(graphics, Ink.BUFFERED, Ink.rounded(thumb, 1.5));
    }
  }

  private void row(Widget widget) {
    Rectangle box = widget.bounds();
    if (scene.isActive(widget)) {
      Ink.fill(graphics, Ink.HOVER, Ink.rounded(box, 6));
    }
    Icon icon = widget.icon();
    boolean leadsOn = icon == Icon.MORE;
    if (icon != null) {
      graphics.setColor(leadsOn ? Ink.FAINT : Ink.ACCENT);
      icon.paint(graphics, leadsOn ? box.getMaxX() - 12 : box.x + 17, box.getCenterY(), 20);
    }
    Type.BODY.draw(
        graphics,
        Ink.TEXT,
        Type.BODY.fitted(widget.text(), box.width - MenuPanel.TEXT_LEFT - MARGIN),
        box.x + (leadsOn ? 9 : MenuPanel.TEXT_LEFT),
        box.getCenterY());
  }

  /** What does not fit is left out: first the icon, then rows of the detail. */
  private void error(Widget widget) {
    Ink.fill(graphics, Ink.SHADE, new Rectangle(width, height));
    Rectangle box = widget.bounds();
    Type headline = Type.HEADLINE.width(widget.name()) <= box.width ? Type.HEADLINE : Type.STRONG;
    int line = Type.BODY.lineHeight();
    int maxRows = Math.min(3, (box.height - headline.lineHeight() - MARGIN) / line);
    List<String> rows =
        maxRows < 1 ? List.of() : Type.BODY.wrapped(widget.text(), box.width, maxRows);
    double y = box.getMaxY() - MARGIN - rows.size() * line - headline.lineHeight() / 2.0;
    if (y - box.y > 56) {
      graphics.setColor(Ink.FAINT);
      Icon.WARNING.paint(graphics, box.getCenterX(), y - 40, 36);
    }
    headline.drawCentred(
        graphics, Ink.TEXT, headline.fitted(widget.name(), box.width), box.getCenterX(), y);
    y += (headline.lineHeight() - line) / 2.0 + 2;
    for (String row : rows) {
      y += line;
      Type.BODY.drawCentred(graphics, Ink.FAINT, row, box.getCenterX(), y);
    }
  }

  private void spinner() {
    double radius = 22;
    Ink.fill(
        graphics, new Color(0x70000000, true), Ink.circle(width / 2.0, height / 2.0, radius + 12));
    Shape arc =
        new Arc2D.Double(
            width / 2.0 - radius,
            height / 2.0 - radius,
            2 * radius,
            2 * radius,
            -scene.spinner(),
            250,
            Arc2D.OPEN);
    Ink.fill(
        graphics,
        Ink.TEXT,
        new BasicStroke(4, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND).createStrokedShape(arc));
  }
}

package dev.kinora.app.internal.window;

import dev.kinora.view.internal.control.Shortcut;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.KeyStroke;

/** Lists every key over the window, in as many columns as fit. The rest is scrolled to. */
final class KeysOverlay extends JPanel {
  private static final int COLUMN = 330;
  private static final int NARROWEST_COLUMN = 300;
  private static final int ROW = 25;
  private static final int MARGIN = 16;
  private static final int HEAD = 44;
  private static final Color BACKDROP = new Color(0xF2111216, true);

  private record Row(String action, List<String> keys) {}

  private final List<Row> rows = new ArrayList<>();
  private int scrolled;

  KeysOverlay(Runnable dismissed) {
    for (Shortcut shortcut : Shortcut.values()) {
      rows.add(
          new Row(
              shortcut.description,
              shortcut == Shortcut.JUMP ? List.of("0 to 9") : shortcut.keys()));
    }
    for (AppCommand command : AppCommand.values()) {
      rows.add(new Row(command.label.replace("…", ""), command.keys()));
    }
    rows.add(new Row("Playlist: play", List.of("Enter")));
    rows.add(new Row("Playlist: move", List.of("Alt+Up", "Alt+Down")));
    rows.add(new Row("Playlist: remove", List.of("Delete")));
    setOpaque(false);
    setFocusable(true);
    Theme.named(this, "Keys")
        .getAccessibleContext()
        .setAccessibleDescription(
            rows.stream()
                .map(row -> row.action + ": " + String.join(" or ", row.keys))
                .collect(Collectors.joining(". ")));
    addMouseWheelListener(event -> scroll(2 * event.getWheelRotation()));
    addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            dismissed.run();
          }
        });
    Map.of("UP", -1, "DOWN", 1, "PAGE_UP", -5, "PAGE_DOWN", 5)
        .forEach(
            (key, count) ->
                registerKeyboardAction(
                    event -> scroll(count), KeyStroke.getKeyStroke(key), WHEN_FOCUSED));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D smooth = Ink.smooth(graphics);
    Ink.fill(smooth, BACKDROP, new Rectangle(getSize()));
    int width = Math.min(COLUMN, getWidth() / columns());
    int left = (getWidth() - columns() * width) / 2 + MARGIN;
    int top = Math.max(0, (getHeight() - HEAD - MARGIN - depth() * ROW) / 2);
    Type.HEADLINE.draw(smooth, Ink.TEXT, "Keys", left, top + HEAD / 2.0);
    String hint = hiddenRows() > 0 ? "Up and Down scroll, Esc closes" : "Esc closes";
    Type.BODY.draw(smooth, Ink.FAINT, hint, left + 58, top + HEAD / 2.0 + 2);
    smooth.clipRect(0, top + HEAD, getWidth(), getHeight());
    for (int i = 0; i < rows.size(); i++) {
      int y = top + HEAD + (i % depth() - Math.min(scrolled, hiddenRows())) * ROW + ROW / 2;
      paintRow(smooth, rows.get(i), left + i / depth() * width, y, width - 2 * MARGIN);
    }
    smooth.dispose();
  }

  private static void paintRow(Graphics2D graphics, Row row, int left, int middle, int width) {
    int end = left + width;
    for (int i = row.keys.size() - 1; i >= 0; i--) {
      String key = row.keys.get(i);
      int cap = Math.max(21, Type.STRONG.width(key) + 12);
      Ink.fill(graphics, Ink.HOVER, Ink.rounded(new Rectangle(end - cap, middle - 10, cap, 21), 5));
      Type.STRONG.drawCentred(graphics, Ink.TEXT, key, end - cap / 2.0, middle);
      end -= cap + 4;
    }
    Type.BODY.draw(graphics, Ink.FAINT, Type.BODY.fitted(row.action, end - left), left, middle);
  }

  private void scroll(int count) {
    scrolled = Math.max(0, Math.min(hiddenRows(), scrolled + count));
    repaint();
  }

  private int columns() {
    return Math.max(1, Math.min(3, getWidth() / NARROWEST_COLUMN));
  }

  private int depth() {
    return (rows.size() + columns() - 1) / columns();
  }

  private int hiddenRows() {
    return Math.max(0, depth() - (getHeight() - HEAD) / ROW);
  }
}

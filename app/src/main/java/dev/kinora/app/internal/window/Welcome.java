package dev.kinora.app.internal.window;

import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.skin.Type;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JPanel;

/** What the window shows while the playlist is empty. */
final class Welcome extends JPanel {
  private static final String INVITATION = "Drop a file, a folder or a link here";
  private static final String HINT = "Right-click for the menu, or press ? for the keys";
  private static final int LOGO = 72;

  private final JPanel buttons = new JPanel(new FlowLayout(FlowLayout.CENTER, 8, 0));
  private String note = HINT;

  Welcome(Consumer<AppCommand> commands) {
    super(null);
    setBackground(new Color(0x111216));
    Theme.named(this, INVITATION);
    buttons.setOpaque(false);
    for (AppCommand command : List.of(AppCommand.OPEN, AppCommand.OPEN_URL)) {
      JButton button = Theme.button(command.label, () -> commands.accept(command));
      button.setMargin(new Insets(7, 14, 7, 14));
      button.setToolTipText(command.keys().get(0));
      buttons.add(button);
    }
    add(buttons);
  }

  /** Shows a message in place of the hint. */
  void say(String message) {
    note = Theme.plain(message);
    getAccessibleContext().setAccessibleDescription(note);
    repaint();
  }

  void takeFocus() {
    buttons.getComponent(0).requestFocusInWindow();
  }

  @Override
  public void doLayout() {
    buttons.setBounds(0, headlineY() + 26, getWidth(), buttons.getPreferredSize().height);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D smooth = Ink.smooth(graphics);
    int middle = getWidth() / 2;
    int room = getWidth() - 24;
    if (isRoomy()) {
      Logo.paint(smooth, middle - LOGO / 2, headlineY() - LOGO - 34, LOGO);
    }
    Type.HEADLINE.drawCentred(
        smooth, Ink.TEXT, Type.HEADLINE.fitted(INVITATION, room), middle, headlineY());
    int y = buttons.getY() + buttons.getHeight() + 26;
    for (String row : Type.BODY.wrapped(note, room, 3)) {
      Type.BODY.drawCentred(smooth, note.equals(HINT) ? Ink.FAINT : Ink.AD, row, middle, y);
      y += Type.BODY.lineHeight();
    }
    smooth.dispose();
  }

  private boolean isRoomy() {
    return getHeight() >= 260;
  }

  private int headlineY() {
    return getHeight() / 2 + (isRoomy() ? 4 : -42);
  }
}

package dev.kinora.app.internal.window;

import dev.kinora.KinoraPlayer;
import dev.kinora.app.internal.settings.Setting;
import dev.kinora.app.internal.settings.Settings;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JTextField;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** The windows that ask the viewer something. Playback goes on behind them. */
final class Dialogs {
  private final JFrame owner;
  private final Settings settings;
  private @Nullable JDialog subtitles;

  Dialogs(JFrame owner, Settings settings) {
    this.owner = owner;
    this.settings = settings;
  }

  /** Returns the chosen paths, which are none after Cancel. The mode is one of a chooser's. */
  List<String> choose(AppCommand purpose, int mode) {
    Theme.install();
    JFileChooser chooser = chooserIn(settings.get(Setting.LAST_FOLDER));
    chooser.setDialogTitle(purpose.label.replace("…", ""));
    chooser.setFileSelectionMode(mode);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    settings.set(Setting.LAST_FOLDER, chooser.getCurrentDirectory().getAbsolutePath());
    return Stream.of(chooser.getSelectedFiles()).map(File::getAbsolutePath).toList();
  }

  static JFileChooser chooserIn(String folder) {
    JFileChooser chooser =
        new JFileChooser(folder.isEmpty() ? null : folder) {
          @Override
          public String getName(File file) {
            return Theme.plain(Objects.toString(super.getName(file), ""));
          }
        };
    chooser.setMultiSelectionEnabled(true);
    chooser.setPreferredSize(new Dimension(700, 440));
    return chooser;
  }

  /** Returns what was typed, or nothing. A bare host name is taken for an HTTPS address. */
  List<String> askForUrl() {
    Theme.install();
    JTextField field = Theme.named(new JTextField(38), "URL");
    field.putClientProperty("JTextField.placeholderText", "https://example.com/film.m3u8");
    JOptionPane pane =
        new JOptionPane(
            new Object[] {"The address of a file, a stream or a list", field},
            JOptionPane.PLAIN_MESSAGE,
            JOptionPane.OK_CANCEL_OPTION) {
          @Override
          public void selectInitialValue() {
            super.selectInitialValue();
            field.requestFocusInWindow();
          }
        };
    JDialog dialog = pane.createDialog(owner, "Open a URL");
    dialog.setVisible(true);
    dialog.dispose();
    String text = field.getText().strip();
    if (!Objects.equals(pane.getValue(), JOptionPane.OK_OPTION) || text.isEmpty()) {
      return List.of();
    }
    List<String> locations = Locations.in(text);
    return locations.isEmpty()
        ? List.of(text.contains("://") ? text : "https://" + text)
        : locations;
  }

  /** Opens the form in the window's top corner, clear of the subtitles that it changes. */
  void showSubtitleForm(KinoraPlayer player, Runnable changed) {
    Theme.install();
    if (subtitles != null) {
      subtitles.dispose();
    }
    JDialog dialog = new JDialog(owner, "Subtitle style and delay");
    subtitles = dialog;
    dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    dialog.setContentPane(new SubtitleForm(player, settings, changed, dialog::dispose));
    dialog
        .getRootPane()
        .registerKeyboardAction(
            event -> dialog.dispose(),
            AppCommand.BACK.strokes().get(0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    dialog.setResizable(false);
    dialog.pack();
    Rectangle screen = owner.getGraphicsConfiguration().getBounds();
    // Over a small window it would hide them, so there it goes alongside.
    int overhang = owner.getHeight() < 2 * dialog.getHeight() ? dialog.getWidth() : 0;
    int right = Math.min(screen.x + screen.width, owner.getX() + owner.getWidth() + overhang);
    dialog.setLocation(
        right - dialog.getWidth(),
        Math.max(
            screen.y,
            Math.min(
                owner.getY() + owner.getInsets().top,
                screen.y + screen.height - dialog.getHeight())));
    dialog.setVisible(true);
  }
}

package dev.kinora.app.internal.window;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import dev.kinora.view.internal.skin.Ink;
import dev.kinora.view.internal.words.PlainText;
import java.awt.Color;
import java.util.Locale;
import java.util.Map;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicHTML;

/** The look of menus, dialogs and panels. It is slow to load, so it waits for the first of them. */
final class Theme {
  static final Color SURFACE = new Color(Ink.PANEL.getRGB());

  private static final int MAX_TEXT = 300;

  private Theme() {}

  static void install() {
    if (UIManager.getLookAndFeel() instanceof FlatLaf) {
      return;
    }
    System.setProperty("flatlaf.useNativeLibrary", "false");
    FlatLaf.setGlobalExtraDefaults(
        Map.of(
            "@accentColor",
            hex(Ink.ACCENT),
            "@background",
            hex(SURFACE),
            "@foreground",
            "#E8EAEE",
            "@selectionBackground",
            "#2B4A70",
            "@selectionInactiveBackground",
            "#30343E",
            "Button.arc",
            "10",
            "Component.arc",
            "8",
            "TextComponent.arc",
            "8",
            "ScrollBar.thumbArc",
            "999",
            "MenuItem.margin",
            "4,8,4,10"));
    FlatDarkLaf.setup();
    UIManager.put("FileChooser.readOnly", true);
  }

  /**
   * Returns text from outside as one line that Swing shows as it is. Swing renders a text that
   * starts with an html tag, and fetches the images that it names.
   */
  static String plain(String text) {
    String line = PlainText.line(text, MAX_TEXT);
    return BasicHTML.isHTMLString(line) ? " " + line : line;
  }

  static <C extends JComponent> C named(C component, String name) {
    component.getAccessibleContext().setAccessibleName(name);
    return component;
  }

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  private static String hex(Color color) {
    return String.format(Locale.ROOT, "#%06X", color.getRGB() & 0xFFFFFF);
  }
}

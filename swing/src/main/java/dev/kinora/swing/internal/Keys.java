package dev.kinora.swing.internal;

import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Map;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** Translates between Swing's keys and the names that the controls know. */
public final class Keys {
  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(KeyEvent.VK_SPACE, "Space"),
          Map.entry(KeyEvent.VK_ENTER, "Enter"),
          Map.entry(KeyEvent.VK_ESCAPE, "Escape"),
          Map.entry(KeyEvent.VK_BACK_SPACE, "Backspace"),
          Map.entry(KeyEvent.VK_HOME, "Home"),
          Map.entry(KeyEvent.VK_END, "End"),
          Map.entry(KeyEvent.VK_PAGE_UP, "PageUp"),
          Map.entry(KeyEvent.VK_PAGE_DOWN, "PageDown"),
          Map.entry(KeyEvent.VK_LEFT, "Left"),
          Map.entry(KeyEvent.VK_KP_LEFT, "Left"),
          Map.entry(KeyEvent.VK_RIGHT, "Right"),
          Map.entry(KeyEvent.VK_KP_RIGHT, "Right"),
          Map.entry(KeyEvent.VK_UP, "Up"),
          Map.entry(KeyEvent.VK_KP_UP, "Up"),
          Map.entry(KeyEvent.VK_DOWN, "Down"),
          Map.entry(KeyEvent.VK_KP_DOWN, "Down"));

  private Keys() {}

  /** Returns the name of a key that is pressed without a modifier, or null if it has none. */
  static @Nullable String nameOf(KeyEvent event) {
    return event.getModifiersEx() == 0 ? NAMES.get(event.getKeyCode()) : null;
  }

  /**
   * Returns whether a character came with a menu's accelerator. Control with Alt is how Windows
   * reports AltGr.
   */
  public static boolean isAccelerator(ActionEvent event) {
    int held =
        event.getModifiers()
            & (ActionEvent.CTRL_MASK | ActionEvent.ALT_MASK | ActionEvent.META_MASK);
    return held != 0 && held != (ActionEvent.CTRL_MASK | ActionEvent.ALT_MASK);
  }

  /** Returns the strokes that make a key, given as its name or its character. */
  public static List<KeyStroke> strokesOf(String key) {
    return key.length() == 1
        ? List.of(KeyStroke.getKeyStroke(key.charAt(0)))
        : NAMES.entrySet().stream()
            .filter(entry -> entry.getValue().equals(key))
            .map(entry -> KeyStroke.getKeyStroke(entry.getKey(), 0))
            .toList();
  }
}

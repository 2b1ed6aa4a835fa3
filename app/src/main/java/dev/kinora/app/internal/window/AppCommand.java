package dev.kinora.app.internal.window;

import java.util.List;
import javax.swing.KeyStroke;

/** What the app does beyond the view's own keys. */
enum AppCommand {
  OPEN("Open files…", "Ctrl+O"),
  OPEN_FOLDER("Open a folder…", "Ctrl+Shift+O"),
  OPEN_URL("Open a URL…", "Ctrl+U"),
  PASTE("Open from the clipboard", "Ctrl+V"),
  ADD_FILES("Add to the playlist…", "Ctrl+E"),
  ADD_SUBTITLES("Add subtitles…", "Ctrl+T"),
  SUBTITLE_STYLE("Subtitle style and delay…", "t"),
  PLAYLIST("Playlist", "Ctrl+L", "F8"),
  SHUFFLE("Shuffle", "r"),
  PICTURE("Fit, fill or zoom", "a"),
  SCREENSHOT("Save a screenshot", "s"),
  STATISTICS("Statistics", "i"),
  MENU("Menu", "Shift+F10", "Menu"),
  KEYS("Keys", "?", "F1"),
  BACK("Close a panel, or full screen", "Esc"),
  QUIT("Quit", "q", "Ctrl+Q", "Ctrl+W");

  private static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

  final String label;
  private final String keys;

  AppCommand(String label, String... keys) {
    this.label = label;
    this.keys = String.join(" ", keys);
  }

  /** Returns the keys as a help page writes them. */
  List<String> keys() {
    return List.of((MAC ? keys.replace("Ctrl", "Cmd") : keys).split(" "));
  }

  List<KeyStroke> strokes() {
    return keys().stream().map(AppCommand::strokeOf).toList();
  }

  private static KeyStroke strokeOf(String key) {
    return key.length() == 1
        ? KeyStroke.getKeyStroke(key.charAt(0))
        : KeyStroke.getKeyStroke(
            key.replace("Ctrl+", "ctrl ")
                .replace("Cmd+", "meta ")
                .replace("Shift+", "shift ")
                .replace("Esc", "ESCAPE")
                .replace("Menu", "CONTEXT_MENU"));
  }
}

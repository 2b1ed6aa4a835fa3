package dev.kinora.app.internal.window;

import dev.kinora.swing.PlayerView;
import dev.kinora.view.ResizeMode;
import dev.kinora.view.internal.control.Shortcut;
import java.util.EnumSet;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.JRadioButtonMenuItem;
import javax.swing.KeyStroke;

/** The menu of everything that the app and the view can do. */
final class ContextMenu {
  private final PlayerView view;
  private final Consumer<AppCommand> commands;
  private final Predicate<AppCommand> isOn;

  private ContextMenu(PlayerView view, Consumer<AppCommand> commands, Predicate<AppCommand> isOn) {
    this.view = view;
    this.commands = commands;
    this.isOn = isOn;
  }

  static JPopupMenu of(PlayerView view, Consumer<AppCommand> commands, Predicate<AppCommand> isOn) {
    Theme.install();
    return new ContextMenu(view, commands, isOn).build();
  }

  static String nameOf(ResizeMode mode) {
    return switch (mode) {
      case FIT -> "Fit in the window";
      case FILL -> "Stretch to fill";
      case ZOOM -> "Zoom to fill";
    };
  }

  private JPopupMenu build() {
    JPopupMenu menu = Theme.named(new JPopupMenu(), "Menu");
    // A menu inside the window would be painted again with every frame.
    menu.setLightWeightPopupEnabled(false);
    EnumSet.range(AppCommand.OPEN, AppCommand.ADD_FILES)
        .forEach(command -> menu.add(item(command)));
    menu.addSeparator();
    menu.add(item(Shortcut.PLAY_PAUSE));
    menu.add(
        group(
            "Go",
            Shortcut.SEEK_BACK,
            Shortcut.SEEK_FORWARD,
            Shortcut.START,
            Shortcut.END,
            Shortcut.PREVIOUS_FRAME,
            Shortcut.NEXT_FRAME,
            Shortcut.PREVIOUS_CHAPTER,
            Shortcut.NEXT_CHAPTER,
            Shortcut.PREVIOUS,
            Shortcut.NEXT));
    JMenu playback =
        group("Playback", Shortcut.SLOWER, Shortcut.FASTER, Shortcut.NORMAL_SPEED, Shortcut.REPEAT);
    playback.add(toggle(AppCommand.SHUFFLE));
    menu.add(playback);
    menu.add(group("Sound", Shortcut.LOUDER, Shortcut.QUIETER, Shortcut.MUTE, Shortcut.NEXT_AUDIO));
    JMenu subtitles =
        group(
            "Subtitles",
            Shortcut.SUBTITLES,
            Shortcut.NEXT_SUBTITLES,
            Shortcut.SUBTITLES_EARLIER,
            Shortcut.SUBTITLES_LATER);
    subtitles.addSeparator();
    subtitles.add(item(AppCommand.ADD_SUBTITLES));
    subtitles.add(item(AppCommand.SUBTITLE_STYLE));
    menu.add(subtitles);
    JMenu picture = group("Picture", Shortcut.FULL_SCREEN);
    picture.add(item(AppCommand.SCREENSHOT));
    picture.addSeparator();
    for (ResizeMode mode : ResizeMode.values()) {
      picture
          .add(new JRadioButtonMenuItem(nameOf(mode), view.getResizeMode() == mode))
          .addActionListener(event -> view.setResizeMode(mode));
    }
    menu.add(picture);
    menu.addSeparator();
    menu.add(toggle(AppCommand.PLAYLIST));
    menu.add(toggle(AppCommand.STATISTICS));
    menu.add(item(AppCommand.KEYS));
    menu.add(item(AppCommand.QUIT));
    return menu;
  }

  private JMenu group(String name, Shortcut... shortcuts) {
    JMenu group = new JMenu(name);
    Stream.of(shortcuts).map(this::item).forEach(group::add);
    return group;
  }

  private JMenuItem item(Shortcut shortcut) {
    javax.swing.Action action = view.getActionMap().get(shortcut.name());
    JMenuItem item = new JMenuItem(shortcut.description);
    item.setEnabled(action.isEnabled());
    item.addActionListener(action);
    String key = shortcut.keys().get(0);
    item.setAccelerator(
        key.length() == 1
            ? KeyStroke.getKeyStroke(key.charAt(0))
            : KeyStroke.getKeyStroke(
                key.replaceFirst("^(Page|Back)", "$1_").toUpperCase(Locale.ROOT)));
    return item;
  }

  private JMenuItem item(AppCommand command) {
    return wired(new JMenuItem(command.label), command);
  }

  private JMenuItem toggle(AppCommand command) {
    return wired(new JCheckBoxMenuItem(command.label, isOn.test(command)), command);
  }

  private JMenuItem wired(JMenuItem item, AppCommand command) {
    item.setAccelerator(command.strokes().get(0));
    item.addActionListener(event -> commands.accept(command));
    return item;
  }
}

package dev.kinora.app.internal.window;

import dev.kinora.KinoraPlayer;
import dev.kinora.swing.PlayerView;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.AbstractAction;
import javax.swing.InputMap;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** The window's content: the view, what lies over it, and the playlist beside it. */
final class Stage extends JPanel {
  private final PlayerView view;
  private final KinoraPlayer player;
  private final Statistics statistics;
  private final Opener opener;
  private final Consumer<AppCommand> commands;

  /** Each is as large as the view. */
  private final List<JComponent> layers = new ArrayList<>();

  private @Nullable Welcome welcome;
  private @Nullable KeysOverlay keys;
  private @Nullable StatisticsOverlay figures;
  private @Nullable PlaylistPanel playlist;

  Stage(PlayerView view, KinoraPlayer player, Opener opener, Consumer<AppCommand> commands) {
    super(new BorderLayout());
    this.view = view;
    this.player = player;
    this.opener = opener;
    this.commands = commands;
    statistics = Statistics.of(player);
    setBackground(Color.BLACK);
    add(view);
    view.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            layers.forEach(Stage.this::fit);
          }
        });
    // The view's keys work wherever in the window the focus is.
    InputMap strokes = getInputMap(WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
    strokes.setParent(view.getInputMap(WHEN_ANCESTOR_OF_FOCUSED_COMPONENT));
    getActionMap().setParent(view.getActionMap());
    for (AppCommand command : AppCommand.values()) {
      command.strokes().forEach(stroke -> strokes.put(stroke, command));
      getActionMap()
          .put(
              command,
              new AbstractAction() {
                @Override
                public void actionPerformed(ActionEvent event) {
                  if ((event.getModifiers() & ActionEvent.ALT_MASK) == 0
                      && !isTypedWithMeta(event)) {
                    commands.accept(command);
                  }
                }

                private boolean isTypedWithMeta(ActionEvent event) {
                  return (event.getModifiers() & ActionEvent.META_MASK) != 0
                      && EventQueue.getCurrentEvent() instanceof KeyEvent key
                      && key.getID() == KeyEvent.KEY_TYPED;
                }
              });
    }
  }

  /** Brings the parts in line with the player. */
  void refresh() {
    boolean empty = player.getMediaItemCount() == 0;
    if (empty && welcome == null) {
      Theme.install();
      welcome = lay(new Welcome(commands));
      view.setUseController(false);
      takeFocus();
    } else if (!empty && welcome != null) {
      lift(welcome);
      welcome = null;
      view.setUseController(true);
      takeFocus();
    }
    if (playlist != null) {
      playlist.refresh();
    }
  }

  void say(String message) {
    refresh();
    if (welcome != null) {
      welcome.say(message);
    } else {
      view.showMessage(message);
    }
  }

  void takeFocus() {
    if (welcome != null) {
      welcome.takeFocus();
    } else {
      view.requestFocusInWindow();
    }
  }

  boolean showsPlaylist() {
    return playlist != null;
  }

  boolean showsStatistics() {
    return figures != null;
  }

  void toggleKeys() {
    if (keys == null) {
      keys = lay(new KeysOverlay(this::toggleKeys));
      keys.requestFocusInWindow();
    } else {
      takeFocus();
      lift(keys);
      keys = null;
    }
  }

  void toggleStatistics() {
    if (figures == null) {
      figures = lay(new StatisticsOverlay(player, statistics));
    } else {
      lift(figures);
      figures = null;
    }
  }

  void togglePlaylist() {
    if (playlist == null) {
      Theme.install();
      playlist = new PlaylistPanel(player, opener, commands);
      add(playlist, BorderLayout.LINE_END);
      validate();
      playlist.takeFocus();
    } else {
      takeFocus();
      remove(playlist);
      playlist = null;
      validate();
    }
  }

  /** Closes the part that is most in the way, and returns whether there was one. */
  boolean closeOne() {
    if (keys != null) {
      toggleKeys();
    } else if (playlist != null) {
      togglePlaylist();
    } else if (figures != null) {
      toggleStatistics();
    } else {
      return false;
    }
    return true;
  }

  private <C extends JComponent> C lay(C layer) {
    layers.add(layer);
    view.add(layer, 0);
    fit(layer);
    return layer;
  }

  private void lift(JComponent layer) {
    layers.remove(layer);
    view.remove(layer);
    view.repaint();
  }

  private void fit(JComponent layer) {
    layer.setSize(view.getSize());
    layer.validate();
    layer.repaint();
  }
}

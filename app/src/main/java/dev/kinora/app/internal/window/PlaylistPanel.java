package dev.kinora.app.internal.window;

import dev.kinora.Player;
import dev.kinora.RepeatMode;
import dev.kinora.view.internal.skin.Icon;
import dev.kinora.view.internal.skin.Ink;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Insets;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.DefaultListCellRenderer;
import javax.swing.DropMode;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;

/** The playlist, beside the picture. */
final class PlaylistPanel extends JPanel {
  private static final int BREADTH = 300;

  private static final DataFlavor ROWS =
      new DataFlavor(PlaylistPanel.class, "Rows of the playlist");

  private final Player player;
  private final PlaylistModel model;
  private final JList<String> list;
  private final JLabel count = new JLabel();
  private final JToggleButton shuffle = new JToggleButton("Shuffle");
  private final JButton repeat;
  private int followed = -1;

  PlaylistPanel(Player player, Opener opener, Consumer<AppCommand> commands) {
    super(new BorderLayout());
    this.player = player;
    model = new PlaylistModel(player);
    list =
        new JList<>(model) {
          /** Letters are the player's keys here too, and start no search through every row. */
          @Override
          public int getNextMatch(String prefix, int start, javax.swing.text.Position.Bias bias) {
            return -1;
          }
        };
    setUpList(opener);
    shuffle.addActionListener(event -> player.setShuffleModeEnabled(shuffle.isSelected()));
    repeat =
        Theme.button(
            "",
            () ->
                player.setRepeatMode(
                    switch (player.getRepeatMode()) {
                      case OFF -> RepeatMode.ALL;
                      case ALL -> RepeatMode.ONE;
                      case ONE -> RepeatMode.OFF;
                    }));
    JLabel title = new JLabel("Playlist");
    title.putClientProperty("FlatLaf.styleClass", "h3");
    count.setForeground(Ink.FAINT);
    JButton close =
        Theme.named(
            Theme.button("×", () -> commands.accept(AppCommand.PLAYLIST)), "Close the playlist");
    add(
        bar(
            Box.createHorizontalStrut(8),
            title,
            Box.createHorizontalStrut(10),
            count,
            Box.createHorizontalGlue(),
            close),
        BorderLayout.NORTH);
    JScrollPane rows =
        new JScrollPane(
            list,
            ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
            ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    rows.setBorder(BorderFactory.createEmptyBorder());
    // Its own arrow keys would scroll sideways instead of seeking.
    SwingUtilities.replaceUIInputMap(rows, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, null);
    add(rows);
    add(
        bar(
            Theme.button("Add…", () -> commands.accept(AppCommand.ADD_FILES)),
            Theme.button("Remove", this::removeSelected),
            Box.createHorizontalGlue(),
            shuffle,
            repeat),
        BorderLayout.SOUTH);
    setPreferredSize(new Dimension(BREADTH, 0));
    Theme.named(this, "Playlist panel");
  }

  void refresh() {
    model.refresh();
    count.setText(
        String.format(
            Locale.ENGLISH, model.getSize() == 1 ? "%d item" : "%,d items", model.getSize()));
    shuffle.setSelected(player.getShuffleModeEnabled());
    repeat.setText("Repeat " + player.getRepeatMode().name().toLowerCase(Locale.ROOT));
    if (followed != model.current() && !list.isFocusOwner()) {
      list.ensureIndexIsVisible(model.current());
    }
    followed = model.current();
  }

  /** Puts the keyboard on the playing item. */
  void takeFocus() {
    refresh();
    select(model.current(), 1);
    list.requestFocusInWindow();
  }

  private void setUpList(Opener opener) {
    Theme.named(list, "Playlist");
    list.setBackground(Theme.SURFACE);
    list.putClientProperty(
        "FlatLaf.style", "selectionArc: 8; selectionInsets: 1,6,1,6; cellMargins: 0,12,0,12");
    // With both sizes fixed, the list never looks at rows that are out of sight.
    list.setFixedCellHeight(32);
    list.setFixedCellWidth(1);
    list.setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
    list.setCellRenderer(new Row());
    list.setDropMode(DropMode.INSERT);
    list.setDragEnabled(!GraphicsEnvironment.isHeadless());
    list.setTransferHandler(new Dragging(opener));
    list.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            if (event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
              playSelected();
            }
          }
        });
    for (String playersKey : List.of("SPACE", "LEFT", "RIGHT", "ctrl V", "meta V")) {
      list.getInputMap().put(KeyStroke.getKeyStroke(playersKey), "none");
    }
    Map.<String, Runnable>of(
            "ENTER",
            this::playSelected,
            "DELETE",
            this::removeSelected,
            "alt UP",
            () -> moveSelected(list.getMinSelectionIndex() - 1),
            "alt DOWN",
            () -> moveSelected(list.getMinSelectionIndex() + 1))
        .forEach(
            (key, action) ->
                list.registerKeyboardAction(
                    event -> action.run(), KeyStroke.getKeyStroke(key), WHEN_FOCUSED));
  }

  private void playSelected() {
    if (!list.isSelectionEmpty()) {
      model.play(list.getMinSelectionIndex());
    }
  }

  private void removeSelected() {
    if (!list.isSelectionEmpty()) {
      int from = list.getMinSelectionIndex();
      model.remove(from, from + selectedCount());
      select(Math.min(from, model.getSize() - 1), 1);
    }
  }

  private void moveSelected(int place) {
    if (!list.isSelectionEmpty()) {
      int from = list.getMinSelectionIndex();
      int rows = selectedCount();
      select(model.move(from, from + rows, place), rows);
    }
  }

  private int selectedCount() {
    return list.getMaxSelectionIndex() + 1 - list.getMinSelectionIndex();
  }

  private void select(int from, int rows) {
    if (from >= 0 && from < model.getSize()) {
      list.setSelectionInterval(from, from + rows - 1);
      list.ensureIndexIsVisible(from);
    }
  }

  private static Box bar(Component... parts) {
    Box bar = Box.createHorizontalBox();
    bar.setBorder(BorderFactory.createEmptyBorder(8, 6, 8, 6));
    for (Component part : parts) {
      if (part instanceof AbstractButton button) {
        button.putClientProperty("JButton.buttonType", "borderless");
        button.setMargin(new Insets(4, 5, 4, 5));
      }
      bar.add(part);
    }
    return bar;
  }

  private final class Row extends DefaultListCellRenderer {
    private boolean playing;

    @Override
    public Component getListCellRendererComponent(
        JList<?> owner, Object title, int index, boolean selected, boolean focused) {
      super.getListCellRendererComponent(owner, title, index, selected, false);
      playing = index == model.current();
      setBorder(BorderFactory.createEmptyBorder(0, 34, 0, 12));
      if (playing && !selected) {
        setForeground(Ink.ACCENT);
      }
      getAccessibleContext().setAccessibleDescription(playing ? "Playing" : null);
      return this;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      super.paintComponent(graphics);
      if (playing) {
        Graphics2D smooth = Ink.smooth(graphics);
        smooth.setColor(Ink.ACCENT);
        Icon.PLAY.paint(smooth, 20, getHeight() / 2.0, 14);
        smooth.dispose();
      }
    }
  }

  /** Rows are dragged to another place, and files are dropped at one. */
  private final class Dragging extends TransferHandler implements Transferable {
    private final Opener opener;

    Dragging(Opener opener) {
      this.opener = opener;
    }

    @Override
    public int getSourceActions(JComponent source) {
      return COPY;
    }

    @Override
    protected Transferable createTransferable(JComponent source) {
      return this;
    }

    @Override
    public boolean canImport(TransferSupport drop) {
      return drop.isDrop() && (drop.isDataFlavorSupported(ROWS) || Drops.accepts(drop));
    }

    @Override
    public boolean importData(TransferSupport drop) {
      if (!canImport(drop)) {
        return false;
      }
      int index = Math.max(0, ((JList.DropLocation) drop.getDropLocation()).getIndex());
      if (drop.isDataFlavorSupported(ROWS)) {
        int from = list.getMinSelectionIndex();
        moveSelected(index <= from ? index : Math.max(from, index - selectedCount()));
      } else {
        opener.open(Locations.in(drop.getTransferable()), index);
      }
      return true;
    }

    @Override
    public DataFlavor[] getTransferDataFlavors() {
      return new DataFlavor[] {ROWS};
    }

    @Override
    public boolean isDataFlavorSupported(DataFlavor flavor) {
      return ROWS.equals(flavor);
    }

    @Override
    public Object getTransferData(DataFlavor flavor) {
      return PlaylistPanel.this;
    }
  }
}
